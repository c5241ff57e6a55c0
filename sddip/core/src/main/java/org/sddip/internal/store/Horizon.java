package org.sddip.internal.store;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.sddip.InputException;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/** How many stages are still to come, as the risk measure weighs them. */
public final class Horizon {
  private static final int LONGEST = 100_000;

  private Horizon() {}

  /**
   * Returns for each branching a number that is at least 1 plus the risk of those of the branchings
   * after it, and 0 at the end. So if each stage costs at most c, a cost-to-go costs at most c
   * times it.
   *
   * @throws InputException if the risk measure gives no weight to leaving some cycle
   */
  public static double[] of(Problem problem) {
    List<Branching> branchings = problem.branchings();
    double[] lasting = branchings.stream().mapToDouble(each -> each.isEnd() ? 0 : 1).toArray();
    double[] sum = new double[lasting.length];
    for (int stages = 0; stages < LONGEST + problem.stageCount(); stages++) {
      double[] before = lasting;
      Arrays.setAll(sum, b -> sum[b] + before[b]);
      lasting = branchings.stream().mapToDouble(each -> after(problem, each, before)).toArray();
      double left = Arrays.stream(lasting).max().orElse(0);
      if (left <= 0.5) {
        return Arrays.stream(sum).map(each -> each / (1 - left)).toArray();
      }
    }
    double[] last = lasting;
    Node trapped =
        problem.nodes().stream()
            .max(Comparator.comparingDouble(node -> last[node.next().index()]))
            .orElseThrow();
    throw InputException.of(
        "Under the risk measure %s, the cycle after %s is never left, or hardly ever, so its cost has no bound. Raise the chance of leaving it, or use a measure that gives every outcome some weight.",
        problem.risk().name(), trapped.name());
  }

  private static double after(Problem problem, Branching branching, double[] lasting) {
    double[] values = Vectors.of(branching.nodes(), n -> lasting[problem.node(n).next().index()]);
    return branching.isEnd() ? 0 : problem.risk().value(branching.probabilities(), values);
  }
}
