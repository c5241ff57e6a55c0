package org.sddip.benchmarks.jmh;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.Policy;
import org.sddip.SolveOptions;
import org.sddip.internal.method.Decomposition;
import org.sddip.internal.node.NodeSolver;
import org.sddip.internal.policy.PolicyData;
import org.sddip.internal.run.Run;
import org.sddip.internal.schedule.HandOver;
import org.sddip.internal.simplex.Solvers;
import org.sddip.internal.store.Store;
import org.sddip.internal.task.ThreadExecutor;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.uc.UnitCommitment;

/**
 * The third stage of {@code wide-64}, early in a real solve. Run from the checkout's top folder.
 *
 * @param states distinct states that the policy hands to the node
 */
record MiddleStage(Store store, Policy policy, Node node, List<double[]> states) {
  /** Far below the gap at this point, in the subproblems' unit of cost. */
  static final double TOLERANCE = 1e-3;

  private static final int ITERATIONS = 10;

  static MiddleStage reach() {
    Problem problem = UnitCommitment.read(Path.of("instances", "wide-64.json")).problem();
    Run run =
        new Run(
            problem, SolveOptions.builder().gap(0).iterations(ITERATIONS).build(), Solvers.SIMPLEX);
    Store store = Decomposition.recall(run, null);
    Decomposition.iterate(run, store, ThreadExecutor::new, HandOver.NEVER);
    Node first = problem.node(problem.root().nodes()[0]);
    double[] afterFirst = decide(store, first, problem.initialState());
    List<Node> second = IntStream.of(first.next().nodes()).mapToObj(problem::node).toList();
    Node third = problem.node(second.get(0).next().nodes()[1]);
    return new MiddleStage(
        store,
        PolicyData.snapshot(store, run.draft),
        third,
        second.stream().map(node -> store.seenBy(third, decide(store, node, afterFirst))).toList());
  }

  /** Returns a new copy of the node's subproblem. */
  NodeSolver solver(Store known) {
    return solver(known, node);
  }

  private static NodeSolver solver(Store known, Node node) {
    return new NodeSolver(known, node.index(), node.index() + 1);
  }

  static double[] decide(Store store, Node node, double[] state) {
    try (NodeSolver solver = solver(store, node)) {
      return solver.decide(store.seenBy(node, state), TOLERANCE, Long.MAX_VALUE).outgoing();
    }
  }
}
