package org.sddip.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.sddip.InputException;
import org.sddip.internal.strategy.MonteCarloSampler;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/** Lists the nodes of a scenario. */
public final class ScenarioNodes {
  private ScenarioNodes() {}

  /** Draws a whole scenario by the problem's own probabilities. */
  public static List<Node> sample(Problem problem, RandomGenerator random) {
    List<Node> path = new ArrayList<>();
    for (Branching next = problem.root(); !next.isEnd(); next = path.get(path.size() - 1).next()) {
      int k = MonteCarloSampler.draw(next.probabilities(), random.nextDouble());
      path.add(problem.node(next.nodes()[k]));
    }
    return path;
  }

  /** Finds the scenario, or the start of one, that has these outcomes. */
  public static List<Node> of(Problem problem, int[] outcomes) {
    List<Node> path = new ArrayList<>();
    Branching next = problem.root();
    for (int outcome : outcomes) {
      List<Node> possible = Arrays.stream(next.nodes()).mapToObj(problem::node).toList();
      List<Node> named = possible.stream().filter(node -> node.outcome() == outcome).toList();
      if (named.size() != 1) {
        throw InputException.of(
            "Entry %d of the path %s does not name one node. The outcomes that can come there are %s.",
            path.size() + 1,
            Arrays.toString(outcomes),
            possible.stream().map(Node::outcome).toList());
      }
      path.add(named.get(0));
      next = named.get(0).next();
    }
    return path;
  }
}
