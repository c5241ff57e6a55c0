package org.sddip.benchmarks.jmh;

import org.sddip.internal.task.Lane;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.Policy;
import org.sddip.SolveOptions;
import org.sddip.internal.engine.Decomposition;
import org.sddip.internal.highs.HighsFactory;
import org.sddip.internal.knowledge.Knowledge;
import org.sddip.internal.run.Run;
import org.sddip.internal.task.ThreadExecutor;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.uc.UnitCommitment;

/**
 * The third stage of {@code wide-64}, early in a real solve. Run from the checkout's top folder.
 *
 * @param states distinct states that the policy hands to the node
 */
record MiddleStage(Knowledge knowledge, Policy policy, Node node, List<double[]> states) {
  /** Far below the gap at this point, in the subproblems' unit of cost. */
  static final double TOLERANCE = 1e-3;

  private static final int ITERATIONS = 10;

  static MiddleStage reach() {
    Problem problem = UnitCommitment.read(Path.of("instances", "wide-64.json")).problem();
    Run run =
        new Run(
            problem,
            SolveOptions.builder().gap(0).iterations(ITERATIONS).build(),
            new HighsFactory());
    Knowledge knowledge =
        Decomposition.solve(run, known -> new ThreadExecutor(known, 1), history -> false);
    Node first = problem.node(problem.root().nodes()[0]);
    double[] afterFirst = decide(knowledge, first, problem.initialState());
    List<Node> second = IntStream.of(first.next().nodes()).mapToObj(problem::node).toList();
    Node third = problem.node(second.get(0).next().nodes()[1]);
    return new MiddleStage(
        knowledge,
        Decomposition.policy(run, knowledge),
        third,
        second.stream()
            .map(node -> knowledge.seenBy(third, decide(knowledge, node, afterFirst)))
            .toList());
  }

  /** Returns a new copy of the node's subproblem. */
  Lane lane(Knowledge known) {
    return lane(known, node);
  }

  private static Lane lane(Knowledge known, Node node) {
    Lane lane = new Lane(known, node, known.setup().boxes().get(node.index()));
    lane.begin(() -> Double.POSITIVE_INFINITY);
    return lane;
  }

  private static double[] decide(Knowledge knowledge, Node node, double[] state) {
    try (Lane lane = lane(knowledge, node)) {
      return lane.decide(knowledge.seenBy(node, state), TOLERANCE).outgoing();
    }
  }
}
