package org.sddip.internal.simplex;

import java.util.Arrays;

/** The variables that may lie beyond a bound, so that choosing one needs no look at the others. */
final class Infeasibilities {
  /** In a very large program, only the latest this many are compared. */
  static int MOST_COMPARED = Integer.getInteger("cmp", 500);

  private int[] variables = new int[0];
  private boolean[] listed = new boolean[0];
  private int size;

  void reserve(int length) {
    variables = Arrays.copyOf(variables, length);
    listed = Arrays.copyOf(listed, length);
  }

  void clear() {
    while (size > 0) {
      listed[variables[--size]] = false;
    }
  }

  int size() {
    return Math.min(size, MOST_COMPARED);
  }

  /** Lists a variable if it lies beyond a bound. */
  void check(int variable, ScaledProgram program, double[] values) {
    if (excess(variable, program, values) > 0 && !listed[variable]) {
      listed[variable] = true;
      variables[size++] = variable;
    }
  }

  /** Takes a variable off the list until its value changes. */
  void overlook(int variable) {
    for (int k = 0; k < size; k++) {
      if (variables[k] == variable) {
        drop(k);
      }
    }
  }

  /**
   * Returns the variable whose excess is largest for its weight, or -1 if all are within bounds.
   */
  int steepest(ScaledProgram program, double[] values, double[] weights) {
    int best = -1;
    double highest = -1;
    for (int k = size - 1, compared = 0; k >= 0 && compared < MOST_COMPARED; k--) {
      int variable = variables[k];
      double excess = excess(variable, program, values);
      if (excess == 0) {
        drop(k);
        continue;
      }
      compared++;
      if (excess * excess > highest * weights[variable]) {
        highest = excess * excess / weights[variable];
        best = variable;
      }
    }
    return best;
  }

  private void drop(int position) {
    listed[variables[position]] = false;
    variables[position] = variables[--size];
  }

  private static double excess(int variable, ScaledProgram program, double[] values) {
    double value = values[variable];
    double below = program.lower[variable] - value;
    double above = value - program.upper[variable];
    double excess = below > above ? below : above;
    return excess > 0 && excess > program.tolerance[variable] + 1e-13 * Math.abs(value)
        ? excess
        : 0;
  }
}
