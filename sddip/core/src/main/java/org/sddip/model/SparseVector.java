package org.sddip.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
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

  /** Starts a vector whose entries may come in any order. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the number of listed entries. */
  public int size() {
    return indices.length;
  }

  /** Returns the inner product with a dense vector. */
  public double dot(double[] dense) {
    double sum = 0;
    for (int k = 0; k < indices.length; k++) {
      sum += values[k] * dense[indices[k]];
    }
    return sum;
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
    private final TreeMap<Integer, Double> entries = new TreeMap<>();

    private Builder() {}

    /** Adds to the entry at a position. */
    public Builder add(int index, double value) {
      entries.merge(index, value, Double::sum);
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
      int[] indices = new int[entries.size()];
      double[] values = new double[indices.length];
      int size = 0;
      for (Map.Entry<Integer, Double> entry : entries.entrySet()) {
        if (entry.getValue() != 0) {
          indices[size] = entry.getKey();
          values[size++] = entry.getValue();
        }
      }
      return new SparseVector(Arrays.copyOf(indices, size), Arrays.copyOf(values, size));
    }
  }
}
