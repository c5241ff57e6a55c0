package org.sddip.internal.approximation;

import java.util.Arrays;
import java.util.BitSet;
import org.sddip.model.Pricing;
import org.sddip.model.Problem;
import org.sddip.model.StageModel;
import org.sddip.model.State;

/** Tells which futures are linear programs all the way, so that their value is convex. */
public final class Convexity {
  /** Cells and single points cover a space of few states only. */
  private static final int MOST_STATES_WITH_INTEGERS = 3;

  private Convexity() {}

  /**
   * Returns whether a problem is to get an inner approximation.
   *
   * @param leastRatio of the tree's nodes to the graph's; a smaller tree is better listed
   */
  static boolean suitsInnerApproximation(Problem problem, BitSet convex, int leastRatio) {
    boolean fewStates =
        problem.states().size() <= MOST_STATES_WITH_INTEGERS
            && !problem.states().stream().allMatch(State::integer);
    return problem.isCyclic()
        || (leastRatio > 0
            && problem.pricing() == Pricing.AS_SOLVED
            && problem.sumOverTree(node -> 1) >= (double) leastRatio * problem.nodes().size()
            && (fewStates || holdsAfterTheFirstStage(problem, convex)));
  }

  static boolean holdsAfterTheFirstStage(Problem problem, BitSet convex) {
    return problem.nodes().stream().allMatch(node -> convex.get(node.next().index()));
  }

  /** Returns those branchings, by index. */
  static BitSet of(Problem problem) {
    BitSet integer = new BitSet();
    problem.nodes().forEach(node -> integer.set(node.index(), !isLinear(node.model())));
    BitSet convex = new BitSet();
    convex.set(0, problem.branchings().size());
    for (int before = -1; before != convex.cardinality(); ) {
      before = convex.cardinality();
      for (int b = problem.branchings().size() - 1; b >= 0; b--) {
        if (Arrays.stream(problem.branchings().get(b).nodes())
            .anyMatch(n -> integer.get(n) || !convex.get(problem.node(n).next().index()))) {
          convex.clear(b);
        }
      }
    }
    return convex;
  }

  /** Returns whether a stage decides no integer. It may read one. */
  public static boolean isLinear(StageModel model) {
    BitSet incoming = new BitSet();
    Arrays.stream(model.incoming()).filter(j -> j >= 0).forEach(incoming::set);
    return model.variables().stream()
        .allMatch(variable -> !variable.integer() || incoming.get(variable.index()));
  }
}
