package org.sddip.uc.internal.formulation;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The outputs among which a unit's cheapest policy stays, at any prices: the corners of its costs
 * and limits, plus or minus whole ramps. To keep them few, the ramps are widened to multiples of
 * one step, which only lowers a cost.
 *
 * @param outputs ascending; none where no ramp is left that binds
 */
record OutputLevels(double[] outputs, double rise, double fall) {
  /** Outputs this near to a limit count as within it. */
  static final double TOLERANCE = 1e-6;

  private static final int MOST = 48;
  private static final double SAME = 1e-9;

  static OutputLevels of(Unit unit, DoubleStream corners) {
    double range = unit.max - unit.min;
    double[] seeds = distinct(corners.map(each -> Math.max(unit.min, Math.min(unit.max, each))));
    double rise = unit.up.reach();
    double fall = unit.down.reach();
    double step = rise > 0 && unit.binds(rise) ? rise : fall > 0 ? fall : range;
    while (unit.binds(step) && seeds.length * range / step > 8 * MOST) {
      step *= 2;
    }
    double[] outputs = closure(unit, seeds, step);
    while (unit.binds(step) && outputs.length > MOST) {
      step *= 2;
      outputs = closure(unit, seeds, step);
    }
    rise = widened(rise, step);
    fall = widened(fall, step);
    boolean tracked = (unit.binds(rise) || unit.binds(fall)) && outputs.length <= MOST;
    return tracked
        ? new OutputLevels(outputs, rise, fall)
        : new OutputLevels(new double[0], Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns the first level from an output on. */
  int from(double output) {
    int at = Arrays.binarySearch(outputs, output - TOLERANCE);
    return at < 0 ? -at - 1 : at;
  }

  /** Returns the last level up to an output. */
  int upTo(double output) {
    return from(output + 2 * TOLERANCE) - 1;
  }

  int nearest(double output) {
    int best = from(output);
    while (best + 1 < outputs.length && outputs[best] < output - 2 * SAME) {
      best++;
    }
    return best;
  }

  private static double widened(double ramp, double step) {
    return step > 0 ? step * Math.ceil(ramp / step - 1e-12) : ramp;
  }

  private static double[] closure(Unit unit, double[] seeds, double step) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (double seed : seeds) {
      all.add(seed);
      for (int k = 1; unit.binds(step) && seed + k * step < unit.max; k++) {
        all.add(seed + k * step);
      }
      for (int k = 1; unit.binds(step) && seed - k * step > unit.min; k++) {
        all.add(seed - k * step);
      }
    }
    return distinct(all.build());
  }

  private static double[] distinct(DoubleStream outputs) {
    double[] sorted = outputs.sorted().toArray();
    int size = 0;
    for (double output : sorted) {
      if (size == 0 || output > sorted[size - 1] + SAME) {
        sorted[size++] = output;
      }
    }
    return Arrays.copyOf(sorted, size);
  }
}
