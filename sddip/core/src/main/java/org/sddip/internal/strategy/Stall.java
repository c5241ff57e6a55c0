package org.sddip.internal.strategy;

import java.util.List;
import java.util.Map;
import org.sddip.Bounds;
import org.sddip.Progress;
import org.sddip.spi.Parameter;
import org.sddip.spi.StoppingRule;

/** Stops when the bounds have hardly moved for a number of iterations. */
public record Stall(int iterations, double share) implements StoppingRule {
  /** Stands in for the gap, relative to the bound, while only one bound exists. */
  private static final double NOMINAL_GAP = 1e-3;

  public Stall() {
    this(20, 0.01);
  }

  @Override
  public String name() {
    return "stall";
  }

  @Override
  public String description() {
    return "Stops when some iterations have closed less than a share of the gap.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter("iterations", iterations, 1, 1e9, "iterations to look back"),
        new Parameter("share", share, 0, 1, "share of the gap that they must close"));
  }

  @Override
  public StoppingRule with(Map<String, Double> values) {
    return new Stall(
        values.getOrDefault("iterations", (double) iterations).intValue(),
        values.getOrDefault("share", share));
  }

  @Override
  public boolean shouldStop(List<Progress> history) {
    if (history.size() <= iterations) {
      return false;
    }
    Bounds then = history.get(history.size() - 1 - iterations).bounds();
    Bounds now = history.get(history.size() - 1).bounds();
    double moved = moved(then.lower(), now.lower()) + moved(then.upper(), now.upper());
    double gap =
        Double.isFinite(now.gap())
            ? now.upper() - now.lower()
            : NOMINAL_GAP * Math.min(Math.abs(now.lower()), Math.abs(now.upper()));
    return Double.isFinite(moved) && moved <= share * gap;
  }

  private static double moved(double then, double now) {
    return then == now ? 0 : Math.abs(now - then);
  }
}
