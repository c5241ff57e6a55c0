package org.sddip.internal.store;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.separation.Separators;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.StageModel;

/** The runs of neighbouring nodes whose stage problems are alike: each node's first and end. */
public record Siblings(int[] firsts, int[] ends) implements Serializable {
  private static final int MOST_TOURED = 1000;

  /** Finds the nodes that differ in their bounds alone. */
  public static Siblings of(Problem problem) {
    return runs(problem, (one, other) -> Arrays.equals(one.model().costs(), other.model().costs()));
  }

  /**
   * Finds those that can share a program: they have the same successors and no inequalities of
   * their own, and may differ in costs too.
   */
  static Siblings sharing(Problem problem, Separators separators) {
    BiPredicate<Node, Node> sameAfter =
        (one, other) ->
            one.next().index() == other.next().index()
                && Arrays.equals(one.model().lazy().boundData(), other.model().lazy().boundData());
    Siblings alike = runs(problem, sameAfter);
    Predicate<Node> shares =
        node ->
            !separators.needsOwn(node.model(), alike.end(node.index()) - alike.first(node.index()));
    return runs(problem, sameAfter.and((one, other) -> shares.test(one) && shares.test(other)));
  }

  public int first(int node) {
    return firsts[node];
  }

  public int end(int node) {
    return ends[node];
  }

  /** Returns the first node of each run. */
  public int[] runs() {
    return Arrays.stream(firsts).distinct().toArray();
  }

  /** Returns each node's place on a tour that goes on to the nearest, which takes few pivots. */
  public int[] tour(Problem problem, int first) {
    double[][] data = varyingBounds(problem.nodes().subList(first, ends[first]));
    List<Integer> left = IntStream.range(0, data.length).boxed().collect(Collectors.toList());
    left.sort(Comparator.comparingDouble(k -> Arrays.stream(data[k]).sum()));
    int[] places = new int[data.length];
    for (int place = 0; place < places.length; place++) {
      places[left.get(place)] = place;
      // The tour takes quadratic time, and the order by size is the next best.
      if (places.length <= MOST_TOURED && place + 1 < places.length) {
        double[] here = data[left.get(place)];
        double[] distances =
            left.stream()
                .skip(place + 1L)
                .mapToDouble(k -> MathArrays.distance1(here, data[k]))
                .toArray();
        int nearest = Math.max(0, Vectors.least(distances));
        Collections.swap(left, place + 1, place + 1 + nearest);
      }
    }
    return places;
  }

  private static double[][] varyingBounds(List<Node> nodes) {
    double[][] all = nodes.stream().map(node -> bounds(node.model())).toArray(double[][]::new);
    int[] varying =
        Vectors.where(all[0].length, j -> Arrays.stream(all).anyMatch(own -> own[j] != all[0][j]));
    return Arrays.stream(all).map(own -> Programs.gather(varying, own)).toArray(double[][]::new);
  }

  private static double[] bounds(StageModel model) {
    return Programs.boundsOf(model).map(end -> Double.isFinite(end) ? end : 0).toArray();
  }

  private static Siblings runs(Problem problem, BiPredicate<Node, Node> besides) {
    int[] firsts = new int[problem.nodes().size()];
    for (int n = 1; n < firsts.length; n++) {
      Node before = problem.node(n - 1);
      Node node = problem.node(n);
      boolean joins = before.stage() == node.stage() && besides.test(before, node);
      firsts[n] = joins && alike(before.model(), node.model()) ? firsts[n - 1] : n;
    }
    int[] ends = new int[firsts.length];
    for (int n = ends.length - 1; n >= 0; n--) {
      ends[n] = n + 1 < ends.length && firsts[n + 1] == firsts[n] ? ends[n + 1] : n + 1;
    }
    return new Siblings(firsts, ends);
  }

  private static boolean alike(StageModel one, StageModel other) {
    return one.costs().length == other.costs().length
        && one.rows().size() == other.rows().size()
        && Arrays.equals(one.incoming(), other.incoming())
        && Arrays.equals(one.outgoing(), other.outgoing())
        && one.variables().stream()
            .allMatch(own -> own.integer() == other.variables().get(own.index()).integer())
        && IntStream.range(0, one.rows().size())
            .allMatch(i -> one.rows().get(i).terms().equals(other.rows().get(i).terms()))
        && one.domainRows().equals(other.domainRows())
        && Arrays.equals(one.lazy().termData(), other.lazy().termData());
  }
}
