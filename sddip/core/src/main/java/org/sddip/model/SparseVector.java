package org.sddip.model;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A vector that lists only its non-zero entries. The arrays are shared, and must not be changed.
 *
 * @param indices positions, ascending and distinct
 * @param values the entry at each position
 */
public record SparseVector(int[] indices, double[] values) implements Serializable {
  /** The zero vector. */
  public static final SparseVector ZERO = new SparseVector(new int[0], new double[0]);

  /** Keeps the non-zero entries of a dense vector. */
  public static SparseVector of(double[] dense) {
    int size = 0;
    for (double value : dense) {
      size += value == 0 ? 0 : 1;
    }
    int[] indices = new int[size];
    double[] values = new double[size];
    for (int i = 0, k = 0; k < size; i++) {
      if (dense[i] != 0) {
        indices[k] = i;
        values[k++] = dense[i];
      }
    }
    return new SparseVector(indices, values);
  }

  /** Returns the vector that is 1 at one position. */
  public static SparseVector unit(int index) {
    return new SparseVector(new int[] {index}, new double[] {1});
  }

  /** Starts a vector whose entries may come in any order. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the number of listed entries. */
  public int size() {
    return indices.length;
  }

  /** Returns the entry at a position, which is 0 unless it is listed. */
  public double get(int index) {
    int at = Arrays.binarySearch(indices, index);
    return at < 0 ? 0 : values[at];
  }

  /** Returns the inner product with a dense vector. */
  public double dot(double[] dense) {
    double sum = 0;
    for (int k = 0; k < indices.length; k++) {
      sum += values[k] * dense[indices[k]];
    }
    return sum;
  }

  /** Returns a multiple of this vector. */
  public SparseVector times(double factor) {
    return builder().add(this, factor).build();
  }

  /** Returns this vector plus a multiple of another. */
  public SparseVector plus(double factor, SparseVector other) {
    return builder().add(this, 1).add(other, factor).build();
  }

  /** Returns this vector as an array of the given length. */
  public double[] toDense(int length) {
    double[] dense = new double[length];
    for (int k = 0; k < indices.length; k++) {
      dense[indices[k]] = values[k];
    }
    return dense;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SparseVector that
        && Arrays.equals(indices, that.indices)
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(indices) + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(indices) + "=" + Arrays.toString(values);
  }

  /** Sums entries by position. */
  public static final class Builder {
    /**
     * Each entry's position, with its place in {@link #added} as the low half, so that it sorts.
     */
    private long[] keys = new long[8];

    private double[] added = new double[8];
    private int count;

    private Builder() {}

    /** Adds to the entry at a position. */
    public Builder add(int index, double value) {
      if (count == keys.length) {
        keys = Arrays.copyOf(keys, 2 * count);
        added = Arrays.copyOf(added, 2 * count);
      }
      keys[count] = (long) index << Integer.SIZE | count;
      added[count++] = value;
      return this;
    }

    /** Adds a multiple of a vector. */
    public Builder add(SparseVector vector, double factor) {
      for (int k = 0; k < vector.size(); k++) {
        add(vector.indices[k], factor * vector.values[k]);
      }
      return this;
    }

    /** Returns the sum so far, without its zeros. */
    public SparseVector build() {
      Arrays.sort(keys, 0, count);
      int[] indices = new int[count];
      double[] values = new double[count];
      int size = 0;
      for (int k = 0; k < count; k++) {
        indices[size] = (int) (keys[k] >> Integer.SIZE);
        values[size] += added[(int) keys[k]];
        boolean last = k + 1 == count || keys[k + 1] >> Integer.SIZE != indices[size];
        size += last && values[size] != 0 ? 1 : 0;
      }
      return new SparseVector(Arrays.copyOf(indices, size), Arrays.copyOf(values, size));
    }
  }
}
