package org.sddip.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.internal.store.Horizon;
import org.sddip.model.Branching;
import org.sddip.model.Problem;

/** Orders the branchings, so that each follows all that lead to it, but for a cycle's way back. */
public final class Stages {
  private final int[] levels;

  /** The number of levels; the end of the horizon is beyond the last. */
  public final int count;

  private final List<Branching> branchings;
  private final double[] toCome;

  Stages(Problem problem) {
    count = problem.stageCount();
    branchings = problem.branchings();
    toCome = problem.isCyclic() ? Horizon.of(problem) : new double[0];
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
}
