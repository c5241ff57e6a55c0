package org.sddip.uc.internal.instance;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cost of a start, by the hours that the unit has been off.
 *
 * @param steps at least one, with rising hours and costs that never fall; the first also prices any
 *     shorter time off
 * @param windows present where pglib-uc's rule chooses among the steps instead
 */
public record StartupCosts(List<Step> steps, @Nullable StartupWindows windows) {
  /** The cost of a start after at least this many hours off. */
  public record Step(int hoursOff, double cost) {}

  public StartupCosts {
    steps = List.copyOf(steps);
  }

  public StartupCosts(List<Step> steps) {
    this(steps, null);
  }

  public static StartupCosts flat(double cost) {
    return new StartupCosts(List.of(new Step(1, cost)));
  }

  public StartupCosts byWindows(int initialHoursOff) {
    return new StartupCosts(steps, new StartupWindows(steps, initialHoursOff));
  }

  public double after(int hoursOff) {
    double cost = hottest();
    for (Step step : steps) {
      if (step.hoursOff() <= hoursOff) {
        cost = step.cost();
      }
    }
    return cost;
  }

  public double hottest() {
    return steps.get(0).cost();
  }

  public double coldest() {
    return steps.get(steps.size() - 1).cost();
  }

  /** Returns the hours off at which the cost can rise. */
  public int[] rises() {
    return IntStream.range(1, steps.size())
        .filter(k -> windows != null || steps.get(k).cost() > steps.get(k - 1).cost())
        .map(k -> steps.get(k).hoursOff())
        .toArray();
  }
}
