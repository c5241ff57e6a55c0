package org.sddip.internal.engine.twostage;

import java.util.List;
import org.sddip.internal.approximation.Approximation;
import org.sddip.internal.approximation.Convexity;
import org.sddip.internal.approximation.StateUse;
import org.sddip.internal.engine.context.Context;
import org.sddip.internal.engine.context.Stopping;
import org.sddip.internal.plan.PathRelaxation;
import org.sddip.internal.stage.StageSolver;
import org.sddip.model.Node;
import org.sddip.model.Pricing;
import org.sddip.model.Problem;

/**
 * Solves two stages from one warm copy of the first: their relaxation in a trust region, and then
 * their integers in a single tree.
 */
public final class LShaped {
  private LShaped() {}

  /**
   * Returns whether integer cuts or tangents are tight at every state that the first stage hands
   * on.
   */
  public static boolean suits(Context context) {
    Problem problem = context.problem();
    Node first = problem.node(0);
    return context.settings().forward().singleTree()
        && problem.stageCount() == 2
        && problem.root().size() == 1
        && !context.approximation().setup().bracketed()
        && problem.pricing() == Pricing.AS_SOLVED
        && context.approximation().splits().isEmpty()
        && (context.approximation().setup().isConvex(first.next())
            || (!Convexity.isLinear(first.model())
                && StateUse.readAfter(problem, first.next()).stream()
                    .mapToObj(problem.states()::get)
                    .allMatch(state -> state.integer() && state.upper() - state.lower() <= 1)));
  }

  /** Takes the relaxed scenarios, the mean one first. */
  public static void solve(Context context, Stopping stopping, List<PathRelaxation> guides) {
    Approximation approximation = context.approximation();
    Node first = context.problem().node(0);
    SecondStage second = new SecondStage(context);
    try (StageSolver stage =
        new StageSolver(approximation, first, approximation.setup().boxes().get(0))) {
      TrustRegion region =
          new TrustRegion(
              context,
              stage,
              second,
              guides.isEmpty() ? new double[0] : guides.get(0).states().get(1));
      for (boolean open = true; open && stopping.allowsMore(); ) {
        open = context.run().during("relaxed", region::iterate);
        stopping.endIteration("relaxed");
      }
      if (!Convexity.isLinear(first.model())) {
        new SingleTree(context, stopping, stage, second).run();
      }
    }
  }
}
