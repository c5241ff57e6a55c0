package org.sddip.uc.internal.generate;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import org.sddip.uc.internal.instance.Cost;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Ramps;
import org.sddip.uc.internal.instance.StartupCosts;

/** Typical units, around which a fleet is drawn. Shares are of the maximum output. */
enum UnitKind {
  BASE(600, 0.35, 0.55, 1.6, 17, 7.5, 8),
  MID_MERIT(200, 0.17, 0.28, 3, 18.5, 3.2, 5),
  CYCLING(125, 0.27, 0.48, 3.4, 25, 1.7, 3),
  PEAKING(80, 0.18, 0.33, 8, 27, 0.4, 1);

  /** Any first part of this order is a balanced fleet. */
  private static final List<UnitKind> MIX =
      List.of(
          BASE, MID_MERIT, PEAKING, CYCLING, MID_MERIT, BASE, PEAKING, MID_MERIT, CYCLING, PEAKING);

  private final double size;
  private final double minimumShare;
  private final double rampShare;
  private final double fixedCostPerMw;
  private final double linearCost;
  private final double startupCostPerMw;
  private final int minimumHours;

  UnitKind(
      double size,
      double minimumShare,
      double rampShare,
      double fixedCostPerMw,
      double linearCost,
      double startupCostPerMw,
      int minimumHours) {
    this.size = size;
    this.minimumShare = minimumShare;
    this.rampShare = rampShare;
    this.fixedCostPerMw = fixedCostPerMw;
    this.linearCost = linearCost;
    this.startupCostPerMw = startupCostPerMw;
    this.minimumHours = minimumHours;
  }

  static List<Generator> fleet(int units, Random random) {
    return IntStream.range(0, units)
        .mapToObj(g -> MIX.get(g % MIX.size()).draw("g" + (g + 1), random))
        .toList();
  }

  private Generator draw(String name, Random random) {
    double max = near(size, 0.25, 0, random);
    double min = near(minimumShare * max, 0.2, 0, random);
    double ramp = near(rampShare * max, 0.25, 0, random);
    double edge = near(1.5 * min, 0.2, 0, random);
    Cost cost =
        new Cost.Quadratic(
            near(fixedCostPerMw * max, 0.25, 0, random),
            near(linearCost, 0.1, 2, random),
            near(0.45 / max, 0.7, 5, random),
            4);
    StartupCosts startup = StartupCosts.flat(near(startupCostPerMw * max, 0.3, 0, random));
    return new Generator(
        name,
        min,
        max,
        cost,
        startup,
        0,
        new Ramps(ramp, ramp, edge, edge, false),
        (int) near(minimumHours, 0.3, 0, random),
        (int) near(minimumHours, 0.3, 0, random),
        false,
        null);
  }

  private static double near(double typical, double variation, int decimals, Random random) {
    return Precision.round(typical * (1 + variation * (2 * random.nextDouble() - 1)), decimals);
  }
}
