package org.sddip.internal.extensive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/** Scenarios as lists of nodes. */
public final class ScenarioPaths {
  private ScenarioPaths() {}

  /** Lists every scenario of a small tree, depth first. */
  public static List<List<Node>> all(Problem problem) {
    List<List<Node>> paths = new ArrayList<>();
    extend(problem, new ArrayList<>(), problem.root(), paths);
    return paths;
  }

  /** Follows one scenario, picking among each branching's nodes. */
  public static List<Node> follow(Problem problem, Function<List<Node>, Node> pick) {
    List<Node> path = new ArrayList<>();
    for (Branching next = problem.root(); !next.isEnd(); next = path.get(path.size() - 1).next()) {
      path.add(pick.apply(Arrays.stream(next.nodes()).mapToObj(problem::node).toList()));
    }
    return path;
  }

  private static void extend(
      Problem problem, List<Node> path, Branching from, List<List<Node>> paths) {
    Branching next = from;
    while (next.size() == 1) {
      path.add(problem.node(next.nodes()[0]));
      next = problem.node(next.nodes()[0]).next();
    }
    if (next.isEnd()) {
      paths.add(path);
    }
    for (int child : next.nodes()) {
      List<Node> longer = new ArrayList<>(path);
      longer.add(problem.node(child));
      extend(problem, longer, problem.node(child).next(), paths);
    }
  }
}
