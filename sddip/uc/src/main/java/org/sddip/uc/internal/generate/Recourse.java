package org.sddip.uc.internal.generate;

import java.util.stream.IntStream;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Initial;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Penalties;

/** Keeps an instance feasible under a tree that its fleet was not made for. */
public final class Recourse {
  private static final double ENERGY_PRICE = 2000;
  private static final double RESERVE_PRICE = 1000;

  private Recourse() {}

  /** Prices each miss that the instance forbids, unless running flat out surely avoids it. */
  public static Instance ensured(Instance instance) {
    Penalties given = instance.penalties();
    boolean onlyCapacityMatters =
        instance.hasOnlyNetLoad()
            && instance.generators().stream().noneMatch(unit -> unit.service().fixesStatus());
    return instance.withPenalties(
        new Penalties(
            given.allowsShedding() || (onlyCapacityMatters && flatOutMeetsEveryLoad(instance))
                ? given.shedding()
                : ENERGY_PRICE,
            given.allowsSurplus() ? given.surplus() : ENERGY_PRICE,
            given.allowsReserveShortfall() || !instance.hasReserves()
                ? given.reserveShortfall()
                : RESERVE_PRICE));
  }

  private static boolean flatOutMeetsEveryLoad(Instance instance) {
    double[] reach =
        IntStream.range(0, instance.periods())
            .mapToDouble(
                t -> instance.generators().stream().mapToDouble(unit -> flatOut(unit, t)).sum())
            .toArray();
    for (int s = 0; s < instance.stages().size(); s++) {
      int first = instance.firstPeriod(s);
      for (int k = 0; k < instance.stages().get(s).outcomes().size(); k++) {
        double[] load = instance.load(s, k);
        double[] renewables = instance.renewableMax(s, k);
        if (IntStream.range(0, load.length)
            .anyMatch(i -> load[i] > renewables[i] + reach[first + i])) {
          return false;
        }
      }
    }
    return true;
  }

  private static double flatOut(Generator unit, int period) {
    Initial initial = unit.initial();
    if (initial == null) {
      return unit.maxOutput();
    }
    if (initial.on()) {
      return Math.min(unit.maxOutput(), initial.output() + (period + 1) * unit.ramps().up());
    }
    int age = period - Math.max(0, unit.minDown() - initial.hours());
    return age < 0 || unit.laterStartupLimit() < unit.minOutput()
        ? 0
        : Math.min(unit.maxOutput(), unit.laterStartupLimit() + age * unit.ramps().up());
  }
}
