package org.sddip.model;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rows that are too many to state, and of which few bind. They are numbered, and the solver asks
 * for one only once a solution has violated it. Every plan satisfies them all. They must not name a
 * variable that holds an incoming state. Methods are called
 * from several threads at once.
 */
public interface LazyConstraints extends Serializable {
  /** No rows. */
  @SuppressWarnings("ClassInitializationDeadlock") // None is made only here.
  LazyConstraints NONE = new None();

  /** Returns the number of rows. */
  int size();

  /** Returns a row by its number. */
  Row row(int number);

  /**
   * Returns the numbers of some rows that a point violates by more than a tolerance: the most
   * violated of each group of like rows is a good choice. It is empty only if there is none.
   *
   * @param values the stage's variables, possibly followed by other columns
   */
  int[] violated(double[] values, double tolerance);

  /**
   * Returns the data that settle the rows' coefficients, without their bounds. Outcomes that agree
   * in it share the rows that either has needed. The array is shared, and must not be changed.
   */
  double[] termData();

  /** Returns the further data that settle the rows' bounds. */
  double[] boundData();

  /** Lists every row, for a file or a small problem. */
  default List<Row> all() {
    return IntStream.range(0, size()).mapToObj(this::row).toList();
  }

  /** The type of {@link #NONE}. */
  record None() implements LazyConstraints {
    @Override
    public int size() {
      return 0;
    }

    @Override
    public Row row(int number) {
      throw new IndexOutOfBoundsException(number);
    }

    @Override
    public int[] violated(double[] values, double tolerance) {
      return new int[0];
    }

    @Override
    public double[] termData() {
      return new double[0];
    }

    @Override
    public double[] boundData() {
      return new double[0];
    }
  }
}
