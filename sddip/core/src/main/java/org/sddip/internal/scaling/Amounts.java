package org.sddip.internal.scaling;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/**
 * What the numbers of some linked quantities say of their size, as logarithms. Any one kind may
 * mislead, as limits do that stand for infinity, so a unit changes only as far as all kinds agree.
 */
final class Amounts {
  /** Where an amount stands. */
  enum Kind {
    /** An initial state, or a bound that zero does not satisfy. */
    REQUIRED,
    /** A bound that zero satisfies. */
    LIMIT,
    /** The coefficient of an integer. */
    STEP
  }

  /** Sizes between these powers of two suit the solver's tolerances as they are. */
  static final int LARGEST_ORDINARY = 15;

  static final int LEAST_ORDINARY = -7;

  private static final int LARGE_AIM = 7;
  private static final int SMALL_AIM = 3;

  /** The smallest tenth of the amounts may come down to this power of two. */
  private static final int LEAST_SCALED = -4;

  private final Map<Kind, Set<Long>> logs = new EnumMap<>(Kind.class);

  /** How often an amount recurs says nothing, so each counts once. */
  void add(Kind kind, double log) {
    logs.computeIfAbsent(kind, unused -> new TreeSet<>()).add(Math.round(16 * log));
  }

  /** Returns the rule for the quantities' units. */
  Level level() {
    return new Level(
        quantiles(0.1).min().orElse(Double.NEGATIVE_INFINITY),
        quantiles(0.5).min().orElse(Double.NEGATIVE_INFINITY),
        quantiles(0.5).max().orElse(Double.POSITIVE_INFINITY));
  }

  private DoubleStream quantiles(double share) {
    return logs.values().stream()
        .mapToDouble(own -> List.copyOf(own).get((int) (share * (own.size() - 1))) / 16.0);
  }

  /** The small amounts, and the least and the largest that the typical ones may be. */
  record Level(double small, double least, double largest) {
    /** Returns a unit, given the size beside the others and that which the own bounds allow. */
    double unit(double relative, double bounded) {
      double atLeast = Math.min(least + relative, bounded);
      double atMost = Math.min(largest + relative, bounded);
      if (atLeast > LARGEST_ORDINARY) {
        return Math.scalb(
            1.0, (int) Math.max(0, Math.min(atLeast - LARGE_AIM, small + relative - LEAST_SCALED)));
      }
      return atMost < LEAST_ORDINARY ? Math.scalb(1.0, (int) atMost - SMALL_AIM) : 1;
    }
  }
}
