package org.sddip.internal.extensive;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.sddip.internal.lp.Programs;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.StageModel;

/**
 * The part of a scenario tree that one program covers.
 *
 * @param nodes the node to use for each index: the problem's own, or a variant with more rows or
 *     another branching
 * @param root the branching into the first nodes
 * @param state the state before them; empty to leave it free
 * @param twoStage whether the nodes of a stage share their here-and-now decisions
 */
public record Subtree(IntFunction<Node> nodes, Branching root, double[] state, boolean twoStage) {
  private static final Branching END = new Branching(-1, new int[0], new double[0]);

  /** Returns a problem's whole tree. */
  public static Subtree whole(Problem problem) {
    return new Subtree(problem::node, problem.root(), problem.initialState(), false);
  }

  /** Returns a node, reached in a state, and all that follows it. */
  public static Subtree from(Problem problem, int node, double[] state) {
    return new Subtree(problem::node, certain(node), state, false);
  }

  /** Returns a chain of nodes, each certain to follow the one before, and nothing after it. */
  public static Subtree chain(List<Node> path, double[] state) {
    Map<Integer, Node> linked = new HashMap<>();
    Branching next = END;
    for (int k = path.size() - 1; k >= 0; k--) {
      Node node = path.get(k);
      linked.put(node.index(), Programs.variant(node, node.model(), next));
      next = certain(node.index());
    }
    return new Subtree(index -> Objects.requireNonNull(linked.get(index)), next, state, false);
  }

  /** Returns this tree with the here-and-now decisions shared. */
  public Subtree asTwoStage() {
    return new Subtree(nodes, root, state, true);
  }

  /** Returns this tree with other stage problems, which keep each node's variables in place. */
  public Subtree withModels(Function<Node, StageModel> models) {
    Map<Integer, Node> changed = new HashMap<>();
    Function<Node, Node> change = node -> Programs.variant(node, models.apply(node), node.next());
    IntFunction<Node> own = index -> changed.computeIfAbsent(index, change.compose(nodes::apply));
    return new Subtree(own, root, state, twoStage);
  }

  private static Branching certain(int node) {
    return new Branching(-1, new int[] {node}, new double[] {1});
  }
}
