package org.sddip.internal.store;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import org.sddip.model.Problem;
import org.sddip.model.StageModel;

/**
 * Tells where the cost-to-go is that of linear programs all the way, and so is convex.
 *
 * @param integerNodes the nodes that decide an integer
 * @param branchings those from which on none is decided
 */
public record Convexity(BitSet integerNodes, BitSet branchings) implements Serializable {

  static Convexity of(Problem problem) {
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
    return new Convexity(integer, convex);
  }

  /** Returns whether a stage decides no integer. It may read one. */
  public static boolean isLinear(StageModel model) {
    BitSet incoming = new BitSet();
    Arrays.stream(model.incoming()).filter(j -> j >= 0).forEach(incoming::set);
    return model.variables().stream()
        .allMatch(variable -> !variable.integer() || incoming.get(variable.index()));
  }
}
