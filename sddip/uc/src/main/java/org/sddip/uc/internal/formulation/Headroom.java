package org.sddip.uc.internal.formulation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * What the units could give in one period beyond their output, and the binaries that bear on
 * nothing else in the stage: bought ramp, and readiness to stop. Pricing moves each of those to its
 * better value wherever the outputs and the reserve allow.
 */
final class Headroom implements Serializable {
  private static final double TOLERANCE = 1e-7;

  /** Output and reserve together are {@code available}, which is at most each of the limits. */
  private record Offer(Linear output, Linear available, List<Linear> limits)
      implements Serializable {
    double room(double[] values) {
      double least = Double.POSITIVE_INFINITY;
      for (Linear limit : limits) {
        least = Math.min(least, limit.value(values));
      }
      return Math.max(0, least - output.value(values));
    }
  }

  private record Preference(int column, double value, List<Linear> conditions)
      implements Serializable {}

  private final double required;
  private final List<Offer> offers = new ArrayList<>();
  private final List<Preference> preferences = new ArrayList<>();

  Headroom(double required) {
    this.required = required;
  }

  /** Returns the reserve that the period requires. */
  double required() {
    return required;
  }

  /** Adds the next unit's offer. With a single limit, that limit itself is what is available. */
  void offer(Linear output, Linear available, List<Linear> limits) {
    offers.add(new Offer(output, available, List.copyOf(limits)));
  }

  /** Lets a binary take a value wherever no condition is negative. */
  void prefer(Linear binary, double value, List<Linear> conditions) {
    preferences.add(new Preference(binary.index(), value, conditions));
  }

  /** Returns the output and reserve of all units together. */
  Linear available() {
    return Linear.sum(offers.stream().map(Offer::available).toList());
  }

  /** Returns every limit on what a unit can give. */
  List<Linear> limits() {
    return offers.stream().flatMap(offer -> offer.limits().stream()).toList();
  }

  /** Returns the reserve that a unit holds, which is 0 where none is required. */
  double reserve(int unit, double[] values) {
    return offers.isEmpty() ? 0 : offers.get(unit).room(values);
  }

  double shortfall(double[] values) {
    return Math.max(0, required - offers.stream().mapToDouble(offer -> offer.room(values)).sum());
  }

  void settle(double[] values) {
    double tolerated = shortfall(values);
    for (Preference preference : preferences) {
      double solved = values[preference.column()];
      if (solved != preference.value()
          && preference.conditions().stream().allMatch(condition -> condition.value(values) >= 0)) {
        values[preference.column()] = preference.value();
        if (shortfall(values) > tolerated + TOLERANCE) {
          values[preference.column()] = solved;
        }
      }
    }
    for (Offer offer : offers) {
      if (offer.limits().size() > 1) {
        values[offer.available().index()] = offer.output().value(values) + offer.room(values);
      }
    }
  }
}
