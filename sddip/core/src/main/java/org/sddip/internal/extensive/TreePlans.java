package org.sddip.internal.extensive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sddip.Plan;
import org.sddip.internal.lp.Plans;
import org.sddip.internal.run.Decisions;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/** Converts between the points of a tree's program and plans. */
final class TreePlans {
  private final Problem problem;
  private final TreeProgram tree;
  private final Map<Integer, List<TreeNode>> stages = new TreeMap<>();

  TreePlans(Problem problem, TreeProgram tree) {
    this.problem = problem;
    this.tree = tree;
    for (TreeNode visit : tree.visits) {
      stages.computeIfAbsent(visit.node.stage(), unused -> new ArrayList<>()).add(visit);
    }
  }

  /** Returns a plan's decisions as a point, with zero in the risk measure's columns. */
  double[] point(Plan plan) {
    double[] point = new double[tree.program.columns()];
    Plan.Step[] steps = new Plan.Step[tree.visits.size()];
    for (TreeNode visit : tree.visits) {
      TreeNode parent = visit.parent;
      int first = (parent == null ? tree.roots : parent.children).get(0).index;
      steps[visit.index] =
          (parent == null ? plan : steps[parent.index].next()).steps().get(visit.index - first);
      // The step's own incoming state may be another that it serves.
      double[] state = before(visit, from -> from.values(point));
      double[] values = visit.node.model().startingFrom(state, steps[visit.index].values());
      IntStream.range(0, visit.columns.length).forEach(j -> point[visit.columns[j]] = values[j]);
    }
    return point;
  }

  private double[] before(TreeNode visit, Function<TreeNode, double[]> decision) {
    TreeNode parent = visit.parent;
    return parent == null
        ? tree.subtree.state()
        : parent.node.model().outgoingState(decision.apply(parent));
  }

  /** Returns the plan of a point, priced anew; nothing if it breaks a row once rounded. */
  Optional<Plan> plan(double[] point) {
    double[][] decisions = new double[tree.visits.size()][];
    for (List<TreeNode> stage : stages.values()) {
      if (!settle(stage, point, decisions)
          || (tree.subtree.twoStage() && !restoreShared(stage, point, decisions))) {
        return Optional.empty();
      }
    }
    Plan[] plans = new Plan[decisions.length];
    for (int v = plans.length - 1; v >= 0; v--) {
      plans[v] = join(tree.visits.get(v).children, decisions, plans);
    }
    return Optional.of(join(tree.roots, decisions, plans));
  }

  private boolean settle(List<TreeNode> stage, double[] point, double[][] decisions) {
    for (TreeNode visit : stage) {
      double[] state = before(visit, parent -> decisions[parent.index]);
      double[] settled = Decisions.settle(problem, original(visit), state, visit.values(point));
      if (settled == null) {
        return false;
      }
      decisions[visit.index] = settled;
    }
    return true;
  }

  /**
   * Pricing sees one node, and drops what that node does not need. A shared decision that some
   * other node needs must still be taken, and paid for, in all.
   */
  private boolean restoreShared(List<TreeNode> stage, double[] point, double[][] decisions) {
    TreeNode first = stage.get(0);
    boolean changed = false;
    for (int d = 0; d < first.node.model().hereAndNow().length; d++) {
      int position = d;
      if (stage.stream().map(v -> decisions[v.index][shared(v, position)]).distinct().count() > 1) {
        int column = first.columns[shared(first, d)];
        double value =
            tree.program.isInteger(column) ? Math.rint(point[column]) + 0.0 : point[column];
        stage.forEach(visit -> decisions[visit.index][shared(visit, position)] = value);
        changed = true;
      }
    }
    return !changed
        || stage.stream()
            .allMatch(v -> Decisions.isFeasible(original(v).model(), decisions[v.index]));
  }

  private static int shared(TreeNode visit, int position) {
    return visit.node.model().hereAndNow()[position];
  }

  private Plan join(List<TreeNode> siblings, double[][] decisions, Plan[] plans) {
    List<Plan.Step> steps = new ArrayList<>();
    for (TreeNode visit : siblings) {
      steps.add(
          Plans.step(visit.node, visit.probability, decisions[visit.index], plans[visit.index]));
    }
    return Plan.of(problem.risk(), steps);
  }

  private Node original(TreeNode visit) {
    return problem.node(visit.node.index());
  }
}
