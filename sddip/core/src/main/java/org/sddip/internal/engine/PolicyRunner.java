package org.sddip.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.Policy;
import org.sddip.Settings;
import org.sddip.SolveOptions;
import org.sddip.internal.approximation.Approximation;
import org.sddip.internal.approximation.Setup;
import org.sddip.internal.approximation.Update;
import org.sddip.internal.lp.Box;
import org.sddip.internal.simplex.SimplexFactory;
import org.sddip.internal.stage.StageSolver;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.StageModel;

/** Takes decisions by a policy's cuts, also for stage problems outside the tree. Thread-safe. */
public final class PolicyRunner {
  /** Of the policy's value, for each decision. */
  private static final double RELATIVE_TOLERANCE = 1e-5;

  private final Approximation cautious;
  private final Approximation bold;
  private final double tolerance;

  public PolicyRunner(Problem problem, Policy policy) {
    // Where no floor was derived, any bound far enough below does for taking decisions.
    double size =
        Double.isFinite(policy.data().lowerBound()) ? Math.abs(policy.data().lowerBound()) : 0;
    double farBelow = (problem.maximize() ? 1e3 : -1e3) * (1 + size);
    Setup setup =
        Setup.of(
                problem,
                SolveOptions.builder()
                    .futureBound(farBelow)
                    .settings(Settings.standard().with("stage.single-cut-from", 0))
                    .build(),
                new SimplexFactory())
            .beyondTheTree();
    cautious = new Approximation(setup);
    bold = new Approximation(setup);
    tolerance = Math.max(1e-7, RELATIVE_TOLERANCE * size / setup.unit());
    for (Update update : Policies.updates(policy.data(), setup.unit())) {
      // Inequalities hold for the tree's own stage problems alone.
      if (!(update instanceof Update.Inequality)) {
        cautious.apply(update);
        if (!(update instanceof Update.NewCut made && made.cut().feasibility())) {
          bold.apply(update);
        }
      }
    }
  }

  /**
   * Returns the best solution of a stage problem under a node's cost-to-go. If no solution is safe
   * in every scenario of the tree, it returns one that is feasible now; if there is none, null.
   *
   * @param model the node's own, or another that hands on the same states
   */
  public double @Nullable [] decide(Node node, StageModel model, double[] state) {
    StageModel anywhere =
        new StageModel(
            model.variables(),
            model.costs(),
            model.constant(),
            model.rows(),
            List.of(),
            model.demands(),
            model.incoming(),
            model.outgoing(),
            model.hereAndNow(),
            model.lazy());
    Node actual =
        new Node(node.index(), node.name(), node.stage(), node.outcome(), anywhere, node.next());
    double[] safe = decide(cautious, actual, state);
    return safe != null ? safe : decide(bold, actual, state);
  }

  private double @Nullable [] decide(Approximation approximation, Node node, double[] state) {
    try (StageSolver stage = new StageSolver(approximation, node, Box.of(node.model()))) {
      return stage.decide(state, tolerance, Long.MAX_VALUE).values();
    }
  }
}
