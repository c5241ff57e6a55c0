package org.sddip.uc.internal.fit;

import java.util.List;
import org.sddip.uc.history.Moments;
import org.sddip.uc.internal.series.Day;
import org.sddip.uc.internal.series.History;

/** Weighted sums over values, and over pairs of neighbours. */
public final class MomentSums {
  private final Spread all = new Spread();
  private final Spread earlier = new Spread();
  private final Spread later = new Spread();
  private double products;

  void run(double weight, double[] values) {
    for (int t = 0; t < values.length; t++) {
      value(weight, values[t]);
      if (t > 0) {
        pair(weight, values[t - 1], values[t]);
      }
    }
  }

  void value(double weight, double value) {
    all.add(weight, value);
  }

  void pair(double weight, double first, double second) {
    earlier.add(weight, first);
    later.add(weight, second);
    products += weight * first * second;
  }

  Moments moments() {
    double covariance = products / earlier.weight - earlier.mean() * later.mean();
    double scale = earlier.deviation() * later.deviation();
    return new Moments(all.mean(), all.deviation(), scale > 0 ? covariance / scale : Double.NaN);
  }

  /** Returns the statistics of a history's errors. Hours across a gap are no pair. */
  public static Moments of(History history) {
    MomentSums sums = new MomentSums();
    history
        .hours()
        .forEach(
            (hour, point) -> {
              sums.value(1, point.error());
              var before = history.hours().lowerEntry(hour);
              if (before != null && hour.missingSince(before.getKey()) == 0) {
                sums.pair(1, before.getValue().error(), point.error());
              }
            });
    return sums.moments();
  }

  /** Returns the statistics of equally likely days. */
  static Moments of(List<Day> days) {
    MomentSums sums = new MomentSums();
    days.forEach(day -> sums.run(1, day.values()));
    return sums.moments();
  }

  private static final class Spread {
    double weight;
    double sum;
    double squares;

    void add(double share, double value) {
      weight += share;
      sum += share * value;
      squares += share * value * value;
    }

    double mean() {
      return sum / weight;
    }

    double deviation() {
      return Math.sqrt(Math.max(0, squares / weight - mean() * mean()));
    }
  }
}
