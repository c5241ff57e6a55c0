package org.sddip.internal.upper;

import java.util.List;
import java.util.Optional;
import org.sddip.Component;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.plan.Continuation;
import org.sddip.internal.plan.LatticePlan;
import org.sddip.internal.run.Setting;
import org.sddip.internal.schedule.Batch;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.Guides;
import org.sddip.internal.schedule.PathRelaxation;
import org.sddip.internal.schedule.Step;
import org.sddip.internal.task.Question;
import org.sddip.model.Branching;

/** Finds a plan with one decision for each node of the graph. */
public final class FirstPlan extends Step.Once {
  /** It takes at least about this share of the work of the guiding scenarios. */
  private static final double EXPECTED_WORK = 0.5;

  /** The other side never runs ahead of it by more, since the plan may close the gap. */
  private static final double MOST_EXPECTED = 2e8;

  private final Guides guides;
  private final PlanSearch plans;

  public FirstPlan(Context context, Guides guides, PlanSearch plans) {
    super(context, Side.UPPER);
    this.guides = guides;
    this.plans = plans;
    exclusive = false;
  }

  @Override
  protected boolean isDue() {
    return super.isDue() && context.needsFirstSteps();
  }

  @Override
  protected void runOnce() {
    List<Branching> branchings = context.problem.branchings();
    List<double[]> weights = branchings.stream().map(guides::weights).toList();
    List<double[]> thinned =
        branchings.stream().map(each -> thin(each, weights.get(each.index()))).toList();
    List<List<double[]>> solved = guides.solved.stream().map(PathRelaxation::hereAndNow).toList();
    double expected = EXPECTED_WORK * context.workOf(Component.GUIDES);
    Batch batch = new Batch().expecting(Math.min(MOST_EXPECTED, expected));
    Question.Cold<double[][]> lattice =
        (setup, solver, clock) ->
            new LatticePlan(setup.problem, solver, clock).solve(weights, thinned, solved);
    batch.add(0, lattice, this::offer);
    context.solve(batch);
  }

  private void offer(double[][] solutions) {
    boolean inAdvance = context.run.decidesInAdvance();
    Optional<Continuation> priced = LatticePlan.price(context.linkage, solutions, inAdvance);
    priced.ifPresent(plans::adopt);
    priced.ifPresent(unused -> context.run.report("first plan"));
  }

  /** Moves each weight to the nearest of a few outcomes, evenly spaced by their cost. */
  private double[] thin(Branching branching, double[] weights) {
    int most = (int) context.value(Setting.START_OUTCOMES);
    if (weights.length <= most) {
      return weights;
    }
    double[] least = context.store.bounds(branching);
    int[] ranked = Vectors.ascending(least.length, k -> least[k]);
    double spacing = (weights.length - 1.0) / (most - 1);
    double[] thinned = new double[weights.length];
    for (int rank = 0; rank < weights.length; rank++) {
      thinned[ranked[(int) Math.round(spacing * Math.round(rank / spacing))]] +=
          weights[ranked[rank]];
    }
    return thinned;
  }
}
