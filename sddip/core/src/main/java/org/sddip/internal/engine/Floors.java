package org.sddip.internal.engine;

import java.util.Arrays;
import java.util.List;
import org.sddip.InputException;
import org.sddip.internal.knowledge.Knowledge;
import org.sddip.internal.knowledge.Update;
import org.sddip.internal.task.Task;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/**
 * Bounds every node's value from any state, last stage first, so that no subproblem is unbounded.
 */
final class Floors {
  private Floors() {}

  /**
   * Returns whether every node got its floor; if not, time ran out or the problem is infeasible.
   */
  static boolean derive(Context context) {
    Problem problem = context.problem();
    List<List<Node>> stages = context.levels().lists();
    problem.nodes().forEach(node -> stages.get(node.stage()).add(node));
    for (int stage = stages.size() - 1; stage >= 0; stage--) {
      List<Node> nodes = stages.get(stage);
      nodes.stream().map(Node::next).distinct().forEach(next -> boundFuture(context, next));
      List<Double> floors =
          context
              .dispatcher()
              .run(
                  nodes.stream()
                      .map(node -> new Task.Floor(node.index(), problem.initialState()))
                      .toList());
      if (floors.contains(Double.POSITIVE_INFINITY)) {
        context.run().draft().lowerBound = Double.POSITIVE_INFINITY;
        return false;
      }
      if (context.run().mustStop()) {
        return false;
      }
      for (int n = 0; n < nodes.size(); n++) {
        context.knowledge().apply(new Update.Floor(nodes.get(n).index(), floors.get(n)));
      }
    }
    context.raiseLowerBound(floors(context.knowledge(), problem.root()));
    return true;
  }

  private static void boundFuture(Context context, Branching future) {
    Knowledge knowledge = context.knowledge();
    if (knowledge.needsFutureFloor(future)
        && knowledge.setup().futureFloor() == Double.NEGATIVE_INFINITY) {
      throw new InputException(
          "No bound on the cost-to-go from "
              + context.problem().node(future.nodes()[0]).name()
              + " could be derived. Give one with --bound (from above when maximising), or bound the states.");
    }
    if (!future.isEnd()) {
      knowledge.apply(
          new Update.Floor(
              knowledge.target(future), knowledge.risk(future, floors(knowledge, future))));
    }
  }

  private static double[] floors(Knowledge knowledge, Branching branching) {
    return Arrays.stream(branching.nodes())
        .mapToDouble(node -> knowledge.optimality(node).floor())
        .toArray();
  }
}
