package org.sddip.internal.extensive;

import java.util.HashMap;
import java.util.Map;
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
      GraphTwoStage.solve(run);
    }
  }

  /** Refuses a problem that has no two-stage model. */
  public static void requireApplicable(Problem problem) {
    ExtensiveForm.requireFinite(problem);
    if (problem.nodes().stream().allMatch(node -> node.model().hereAndNow().length == 0)) {
      throw new InputException(
          "The two-stage and rolling-horizon methods need decisions that are taken in advance, and"
              + " this problem marks none. Use --method sddip or extensive, or mark them with"
              + " StageBuilder.hereAndNow().");
    }
    Map<Integer, Node> firstOfStage = new HashMap<>();
    for (Node node : problem.nodes()) {
      Node first = firstOfStage.computeIfAbsent(node.stage(), unused -> node);
      if (first.model().hereAndNow().length != node.model().hereAndNow().length) {
        throw InputException.of(
            "'%s' has %d here-and-now decisions, but '%s' has %d. Mark the same ones in every node of a stage.",
            first.name(),
            first.model().hereAndNow().length,
            node.name(),
            node.model().hereAndNow().length);
      }
    }
  }
}
