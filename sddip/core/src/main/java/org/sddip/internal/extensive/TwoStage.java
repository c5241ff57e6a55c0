package org.sddip.internal.extensive;

import org.sddip.InputException;
import org.sddip.internal.run.Run;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/** The model whose here-and-now decisions are the same in every scenario. */
public final class TwoStage {
  private TwoStage() {}

  /** Solves it. A plan already in the draft must be a two-stage plan, and is the start. */
  public static void solve(Run run) {
    requireApplicable(run.problem());
    if (ExtensiveForm.isSmall(run.problem())) {
      TreeSolve.solve(run, Subtree.whole(run.problem()).asTwoStage());
    } else {
      new GraphTwoStage(run).search();
    }
  }

  /** Refuses a problem that has no two-stage model. */
  public static void requireApplicable(Problem problem) {
    ExtensiveForm.requireFinite(problem);
    if (problem.nodes().stream().allMatch(node -> node.model().hereAndNow().length == 0)) {
      throw new InputException(
          "The two-stage and rolling-horizon methods need decisions that are taken in advance, and this problem marks none. Use --method sddip or extensive, or mark them with StageBuilder.hereAndNow().");
    }
    for (int n = 1; n < problem.nodes().size(); n++) {
      Node before = problem.node(n - 1);
      Node node = problem.node(n);
      int one = before.model().hereAndNow().length;
      int other = node.model().hereAndNow().length;
      if (before.stage() == node.stage() && one != other) {
        throw InputException.of(
            "'%s' has %d here-and-now decisions, but '%s' has %d. Mark the same ones in every node of a stage.",
            before.name(), one, node.name(), other);
      }
    }
  }
}
