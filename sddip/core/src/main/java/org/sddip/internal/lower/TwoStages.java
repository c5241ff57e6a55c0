package org.sddip.internal.lower;

import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.node.NodeSolver;
import org.sddip.internal.run.Setting;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.Guides;
import org.sddip.internal.store.Siblings;
import org.sddip.model.Node;
import org.sddip.model.Pricing;
import org.sddip.model.Problem;

/** What the two methods for two stages share: one warm copy of the first stage, and the second. */
public final class TwoStages {
  private final Context context;
  private final Guides guides;
  final SecondStage second;
  final NodeSolver first;

  public TwoStages(Context context, Guides guides) {
    this.context = context;
    this.guides = guides;
    second = new SecondStage(context);
    first = new NodeSolver(context.store, 0, 1);
  }

  /** Returns whether integer cuts or tangents are tight at every state after the first stage. */
  public static boolean suits(Context context) {
    Problem problem = context.problem;
    Node first = problem.node(0);
    return context.isOn(Setting.FORWARD_SINGLE_TREE)
        && problem.stageCount() == 2
        && problem.root().size() == 1
        && !context.setup.hasInnerApproximation
        && problem.pricing() == Pricing.AS_SOLVED
        && (context.setup.isConvex(first.next())
            || (!Programs.isLinear(first.model())
                && context.setup.readBy(first.next()).stream()
                    .mapToObj(problem.states()::get)
                    .allMatch(state -> state.integer() && state.upper() - state.lower() <= 1)));
  }

  /**
   * Returns whether a first trial state gives cuts sooner than the guides' prices do, at which each
   * of some large and unlike outcomes would be solved from scratch.
   */
  public static boolean cutsSooner(Context context) {
    return suits(context)
        && context.largestStage >= FeasibilityFirst.LEAST_SIZE
        && Siblings.of(context.problem).runs().length > 2;
  }

  public boolean isConvex() {
    return context.setup.isConvex(context.node(0).next());
  }

  /** Neither method knows added states. */
  boolean mayRun() {
    return context.store.splits().isEmpty() && !context.owesForwardPlugIn();
  }

  /** Returns the state that the mean scenario hands on; empty for none. */
  double[] meanState() {
    return guides.solved.isEmpty() ? new double[0] : guides.meanStates().get(1);
  }

  /** Returns the first stage's bounds at the initial state. */
  Box whole() {
    double[] initial = context.problem.initialState();
    return first.layout().boxAt(initial, initial.length);
  }

  /** Returns a solution of the first stage as a decision, or null. */
  double @Nullable [] settle(Solution solution) {
    return first.settle(context.problem.initialState(), solution.values());
  }
}
