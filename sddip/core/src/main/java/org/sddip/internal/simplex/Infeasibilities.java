package org.sddip.internal.simplex;

import java.util.Arrays;

/**
 * The variables that may lie beyond a bound. They are listed by the order of magnitude of their
 * score, so that choosing one needs no look at most others. A listed score may since have fallen.
 */
final class Infeasibilities {
  private static final int RANKS = 128;
  private static final int MOST_COMPARED = 40;

  private final Tableau tableau;
  private final ScaledProgram program;
  private final CountBuckets byRank = new CountBuckets();

  /** By variable; 0 where it is not listed. */
  private byte[] ranks = new byte[0];

  private int highest;

  Infeasibilities(Tableau tableau) {
    this.tableau = tableau;
    program = tableau.program;
    byRank.clear(0, RANKS);
  }

  void reserve(int length) {
    ranks = Arrays.copyOf(ranks, length);
    byRank.reserve(length);
  }

  void clear() {
    Arrays.fill(ranks, (byte) 0);
    byRank.clear(0, RANKS);
    highest = 0;
  }

  /** Lists a variable if it lies beyond a bound. */
  void check(int variable) {
    double score = score(variable);
    if (score > 0 && rank(score) > ranks[variable]) {
      list(variable, rank(score));
    }
  }

  /** Takes a variable off the list until its value changes. */
  void overlook(int variable) {
    list(variable, 0);
  }

  /** Returns a variable whose excess is about the largest for its weight; -1 for none. */
  int steepest() {
    for (; highest > 0; highest--) {
      int best = -1;
      double most = 0;
      int top = highest;
      for (int variable = byRank.first[top], compared = 0;
          variable >= 0 && compared < MOST_COMPARED; ) {
        int next = byRank.next[variable];
        double score = score(variable);
        int rank = score > 0 ? rank(score) : 0;
        if (rank < top) {
          list(variable, rank);
        } else {
          compared++;
          best = score > most ? variable : best;
          most = Math.max(most, score);
        }
        variable = next;
        tableau.factor.work += 4;
      }
      if (best >= 0) {
        return best;
      }
    }
    return -1;
  }

  private void list(int variable, int rank) {
    if (ranks[variable] > 0) {
      byRank.remove(variable);
    }
    ranks[variable] = (byte) rank;
    if (rank > 0) {
      byRank.add(variable, rank);
      highest = Math.max(highest, rank);
    }
  }

  private static int rank(double score) {
    return Math.max(1, Math.min(RANKS - 1, Math.getExponent(score) + 80));
  }

  private double score(int variable) {
    double value = tableau.values[variable];
    double below = program.lower[variable] - value;
    double above = value - program.upper[variable];
    double excess = below > above ? below : above;
    return excess > 0 && excess > program.tolerance[variable] + 1e-13 * Math.abs(value)
        ? Math.max(Double.MIN_NORMAL, excess * excess / Math.min(1e100, tableau.weights[variable]))
        : 0;
  }
}
