package org.sddip.internal.cuts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.Parameter;
import org.sddip.spi.Point;
import org.sddip.spi.Subproblem;

/**
 * Lagrangian cuts by subgradient ascent with Polyak's step, aimed at the value at the trial state.
 * That value may be out of the dual's reach, so the step is halved whenever progress stops.
 */
public record SubgradientCuts(double step, int patience, int solves) implements CutFamily {
  public SubgradientCuts() {
    this(1.5, 4, 50);
  }

  @Override
  public String name() {
    return "subgradient";
  }

  @Override
  public String description() {
    return "Lagrangian cuts, with the dual solved by subgradient ascent";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter("step", step, 0.01, 2, "the first multiple of Polyak's step"),
        new Parameter("patience", patience, 1, 1000, "idle steps before the step is halved"),
        DualSearch.solves(solves));
  }

  @Override
  public CutFamily with(Map<String, Double> values) {
    return new SubgradientCuts(
        values.getOrDefault("step", step),
        values.getOrDefault("patience", (double) patience).intValue(),
        values.getOrDefault("solves", (double) solves).intValue());
  }

  @Override
  public @Nullable Cut generate(Subproblem subproblem) {
    DualSearch search = new DualSearch(subproblem, solves);
    Cut current = search.startAt(search.trial);
    double multiple = step;
    int idle = 0;
    while (current != null && search.isOpen()) {
      double before = search.height();
      current = move(search, current, multiple);
      idle = search.height() > before ? 0 : idle + 1;
      if (idle == patience) {
        multiple /= 2;
        idle = 0;
      }
    }
    return search.result();
  }

  /** The subgradient leads from the state where the cut touches the value to the trial state. */
  private static @Nullable Cut move(DualSearch search, Cut cut, double multiple) {
    double[] touching =
        search.subproblem.points().stream()
            .min(Comparator.comparingDouble(point -> point.value() - cut.at(point.state())))
            .map(Point::state)
            .orElse(search.trial);
    double[] ranges = search.ranges();
    double[] direction = new double[ranges.length];
    Arrays.setAll(direction, s -> ranges[s] == 0 ? 0 : (search.trial[s] - touching[s]) / ranges[s]);
    double squaredNorm = Arrays.stream(direction).map(entry -> entry * entry).sum();
    if (squaredNorm < 1e-12) {
      return null;
    }
    double length = multiple * (search.ceiling - cut.at(search.trial)) / squaredNorm;
    double[] slopes = search.slopes(cut);
    Arrays.setAll(
        slopes, s -> ranges[s] == 0 ? slopes[s] : slopes[s] + length * direction[s] / ranges[s]);
    return search.evaluate(slopes);
  }
}
