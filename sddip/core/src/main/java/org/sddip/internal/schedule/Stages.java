package org.sddip.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.InputException;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/** Orders the branchings, so that each follows all that lead to it, but for a cycle's way back. */
public final class Stages {
  private static final int LONGEST = 100_000;

  private final int[] levels;

  /** The number of levels; the end of the horizon is beyond the last. */
  public final int count;

  private final List<Branching> branchings;
  private final double[] toCome;

  Stages(Problem problem) {
    count = problem.stageCount();
    branchings = problem.branchings();
    toCome = problem.isCyclic() ? horizon(problem) : new double[0];
    levels = new int[branchings.size()];
    for (Branching each : branchings) {
      IntStream stages = Arrays.stream(each.nodes()).map(node -> problem.node(node).stage());
      levels[each.index()] = stages.min().orElse(count);
    }
  }

  public int of(Branching branching) {
    return levels[branching.index()];
  }

  /** Bounds the stages from a branching on; in a cycle, as the risk measure weighs them. */
  public double toCome(Branching branching) {
    return toCome.length == 0 ? count - of(branching) : toCome[branching.index()];
  }

  /** Returns each level's branchings. */
  public List<List<Branching>> branchings() {
    return sort(branchings.stream().filter(each -> !each.isEnd()).toList(), each -> each);
  }

  /** Returns the items of each level. */
  public <T> List<List<T>> sort(List<T> items, Function<T, Branching> branching) {
    List<List<T>> lists = lists();
    items.forEach(item -> lists.get(of(branching.apply(item))).add(item));
    return lists;
  }

  /** Returns an empty list for each level. */
  public <T> List<List<T>> lists() {
    return Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
  }

  /**
   * Returns for each branching a number that is at least 1 plus the risk of those of the branchings
   * after it, and 0 at the end. So if each stage costs at most c, a cost-to-go costs at most c
   * times it.
   *
   * @throws InputException if the risk measure gives no weight to leaving some cycle
   */
  private static double[] horizon(Problem problem) {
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
