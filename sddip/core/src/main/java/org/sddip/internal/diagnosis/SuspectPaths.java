package org.sddip.internal.diagnosis;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.store.Scenarios;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/** The scenarios most likely to be infeasible by themselves. */
final class SuspectPaths {
  private static final int SAMPLES = 64;

  private SuspectPaths() {}

  /** Returns the paths of the highest and lowest demands, and the two that swing between them. */
  static Stream<List<Node>> extreme(Problem problem) {
    return Stream.<IntPredicate>of(t -> true, t -> false, t -> t % 2 == 0, t -> t % 2 == 1)
        .map(high -> Scenarios.follow(problem, next -> extreme(problem, next, high)));
  }

  private static int extreme(Problem problem, Branching next, IntPredicate high) {
    int sign = high.test(problem.node(next.nodes()[0]).stage()) ? -1 : 1;
    return next.nodes()[
        Vectors.least(Vectors.of(next.nodes(), n -> sign * demand(problem.node(n))))];
  }

  /** Returns every path of a small tree, or a sample of a large one. */
  static Stream<List<Node>> others(Problem problem) {
    if (problem.scenarios().compareTo(BigInteger.valueOf(SAMPLES)) <= 0) {
      return Scenarios.all(problem).stream();
    }
    SplittableRandom random = new SplittableRandom(0);
    return Stream.generate(() -> Scenarios.sample(problem, random)).limit(SAMPLES);
  }

  /** Returns a path that ends at a node. */
  static List<Node> leadingTo(Problem problem, Node target) {
    List<Node> path = new ArrayList<>(List.of(target));
    for (int n = target.index() - 1; n >= 0 && !holds(problem.root(), path.get(0)); n--) {
      if (holds(problem.node(n).next(), path.get(0))) {
        path.add(0, problem.node(n));
      }
    }
    return path;
  }

  private static boolean holds(Branching branching, Node node) {
    return Arrays.stream(branching.nodes()).anyMatch(child -> child == node.index());
  }

  private static double demand(Node node) {
    return node.model().demands().stream()
        .mapToDouble(demand -> node.model().rows().get(demand.row()).lower())
        .filter(Double::isFinite)
        .sum();
  }
}
