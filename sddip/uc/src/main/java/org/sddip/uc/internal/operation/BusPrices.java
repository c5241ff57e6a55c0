package org.sddip.uc.internal.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sddip.Plan;
import org.sddip.internal.lp.Solution;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;
import org.sddip.uc.internal.formulation.Formulation;
import org.sddip.uc.internal.formulation.LineLimits;
import org.sddip.uc.internal.formulation.StageLayout;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Penalties;

/** What a MW more of load costs at each bus, in the best dispatch of a scenario's commitment. */
public final class BusPrices {
  /** Line limits that the plan comes this near to are likely to bind again. */
  private static final double NEAR = 1e-3;

  private BusPrices() {}

  /** Returns the prices by period and bus, or nothing if the dispatch could not be solved. */
  public static Optional<double[][]> of(
      Instance instance, Formulation formulation, List<Plan.Step> scenario) {
    StageChain chain = new StageChain(Penalties.FORBIDDEN);
    List<StageChain.Part> parts = new ArrayList<>();
    for (Plan.Step step : scenario) {
      StageModel model = formulation.problem().node(step.node()).model();
      StageChain.Part part = chain.append(model, Map.of());
      model.variables().stream()
          .filter(Variable::integer)
          .forEach(each -> chain.fix(each.index(), step.values()[each.index()]));
      chain.addViolated(part, step.values(), -NEAR);
      parts.add(part);
    }
    Solution solution = chain.solveLp();
    if (!solution.isOptimal()) {
      return Optional.empty();
    }
    double[][] prices =
        new double[instance.periods()][Math.max(1, instance.network().buses().size())];
    for (int s = 0; s < parts.size(); s++) {
      addStage(
          prices,
          parts.get(s),
          formulation.layouts().get(s),
          instance.stages().get(s).periods(),
          solution.rowDuals());
    }
    // The limit on shedding rises with the load, so more load never costs more than shedding it.
    for (double[] period : prices) {
      Arrays.setAll(period, b -> Math.min(period[b], instance.penalties().shedding()) + 0.0);
    }
    return Optional.of(prices);
  }

  private static void addStage(
      double[][] prices, StageChain.Part part, StageLayout layout, int periods, double[] duals) {
    for (int k = 0; k < periods; k++) {
      Arrays.fill(
          prices[layout.firstPeriod() + k],
          Arrays.stream(layout.loadRows(part.model(), k))
              .mapToDouble(row -> duals[part.firstRow() + row])
              .sum());
    }
    if (part.model().lazy() instanceof LineLimits limits) {
      part.lazyRows().forEach((number, row) -> limits.addCongestion(number, duals[row], prices));
    }
  }
}
