package org.sddip.internal.cuts;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.DualModel;
import org.sddip.spi.Kink;
import org.sddip.spi.Parameter;
import org.sddip.spi.Subproblem;

/**
 * Normalised Lagrangian cuts: the cut that is deepest, rather than highest, at the trial state.
 * Depth is the lift over the earlier cuts, divided by a weighted 1-norm of the cut's coefficients.
 * That ratio is maximised by Dinkelbach's method: the best depth so far is the price of slope.
 */
public record NormalizedCuts(double weight, int solves) implements CutFamily {
  private static final double LEAST_PRICE = 1e-5;
  private static final double ENOUGH_DEPTH = 0.95;

  public NormalizedCuts() {
    this(100, 30);
  }

  @Override
  public String name() {
    return "normalized";
  }

  @Override
  public String description() {
    return "Lagrangian cuts of the greatest depth under a 1-norm on their coefficients";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter("weight", weight, 0.001, 1e6, "of the value in the norm; more is steeper"),
        DualSearch.solves(solves));
  }

  @Override
  public NormalizedCuts with(Map<String, Double> values) {
    return new NormalizedCuts(
        values.getOrDefault("weight", weight),
        values.getOrDefault("solves", (double) solves).intValue());
  }

  @Override
  public @Nullable Cut generate(Subproblem subproblem) {
    return generate(subproblem, false);
  }

  /** Takes whether the cut may bend at the trial state. */
  @Nullable Cut generate(Subproblem subproblem, boolean kinked) {
    DualSearch search = new DualSearch(subproblem, 1);
    search.startAt(search.trial);
    Cut deepest = search.result();
    double gap = search.ceiling - search.known;
    if (!Double.isFinite(gap) || gap <= subproblem.tolerance()) {
      return deepest;
    }
    DualModel model = subproblem.dualModel();
    for (int solve = 1; solve < solves; solve++) {
      double depth = depth(search, deepest);
      double[] flat = new double[search.trial.length];
      double price = Math.max(LEAST_PRICE, depth);
      Cut proposed =
          kinked
              ? model.proposeKinked(flat, search.ceiling, price)
              : model.propose(flat, search.ceiling, price);
      if (proposed == null || ENOUGH_DEPTH * depth(search, proposed) <= depth) {
        break;
      }
      Cut cut = search.evaluate(proposed);
      if (cut == null) {
        break;
      }
      deepest = depth(search, cut) > depth ? cut : deepest;
    }
    return deepest;
  }

  /** A lift within the tolerance counts for nothing, so that such cuts cannot stall the solve. */
  private double depth(DualSearch search, @Nullable Cut cut) {
    if (cut == null) {
      return 0;
    }
    double lift = cut.at(search.trial) - search.known;
    double[] ranges = search.ranges();
    double[] slopes = search.slopes(cut);
    double steepness = 0;
    for (Kink kink : cut.kinks()) {
      slopes[kink.state()] += kink.slope() / 2;
      steepness += Math.abs(kink.slope() / 2) * ranges[kink.state()];
    }
    steepness +=
        IntStream.range(0, slopes.length).mapToDouble(s -> Math.abs(slopes[s]) * ranges[s]).sum();
    return lift <= search.subproblem.tolerance()
        ? 0
        : lift / (weight * (search.ceiling - search.known) + steepness);
  }
}
