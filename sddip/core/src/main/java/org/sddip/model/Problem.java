package org.sddip.model;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sddip.spi.RiskMeasure;

/**
 * A multistage stochastic mixed-integer program: a graph of stage problems linked by states, under
 * a risk measure that is applied at every branching. Costs are stored for minimisation; a
 * maximisation's are negated.
 */
public final class Problem implements Serializable {
  private final String name;
  private final List<State> states;
  private final List<Node> nodes;
  private final List<Branching> branchings;
  private final RiskMeasure risk;
  private final Pricing pricing;
  private final boolean maximize;
  private final boolean cyclic;

  Problem(
      String name,
      List<State> states,
      List<Node> nodes,
      List<Branching> branchings,
      RiskMeasure risk,
      Pricing pricing,
      boolean maximize) {
    this.name = name;
    this.states = List.copyOf(states);
    this.nodes = List.copyOf(nodes);
    this.branchings = List.copyOf(branchings);
    this.risk = risk;
    this.pricing = pricing;
    this.maximize = maximize;
    cyclic =
        nodes.stream()
            .anyMatch(
                node ->
                    Arrays.stream(node.next().nodes()).anyMatch(child -> child <= node.index()));
  }

  /** Starts a problem. */
  public static ProblemBuilder builder(String name) {
    return new ProblemBuilder(name);
  }

  /** Returns the problem's name. */
  public String name() {
    return name;
  }

  /** Returns the states, by index. */
  public List<State> states() {
    return states;
  }

  /** Returns the reachable nodes, stage by stage. */
  public List<Node> nodes() {
    return nodes;
  }

  /** Returns the node with this index. */
  public Node node(int index) {
    return nodes.get(index);
  }

  /** Returns the distinct futures, by index. */
  public List<Branching> branchings() {
    return branchings;
  }

  /** Returns the branching into the first stage. */
  public Branching root() {
    return branchings.get(0);
  }

  /** Returns the risk measure applied at every branching. */
  public RiskMeasure risk() {
    return risk;
  }

  /** Returns how solutions are restated before they enter a plan. */
  public Pricing pricing() {
    return pricing;
  }

  /** Returns whether the objective was given as one to maximise. */
  public boolean maximize() {
    return maximize;
  }

  /** Returns this problem under another risk measure. */
  public Problem withRisk(RiskMeasure other) {
    return new Problem(name, states, nodes, branchings, other, pricing, maximize);
  }

  /** Returns the state before the first stage. */
  public double[] initialState() {
    return states.stream().mapToDouble(State::initial).toArray();
  }

  /** Returns whether a scenario can come back to a node, so that the horizon has no fixed end. */
  public boolean isCyclic() {
    return cyclic;
  }

  /** Returns one more than the largest {@link Node#stage}: the stages on the longest path. */
  public int stageCount() {
    return nodes.get(nodes.size() - 1).stage() + 1;
  }

  /**
   * Returns the number of paths through the scenario tree; 0 for a cyclic graph, whose paths cannot
   * be counted.
   */
  public BigInteger scenarios() {
    if (cyclic) {
      return BigInteger.ZERO;
    }
    BigInteger[] below = new BigInteger[nodes.size()];
    for (int n = below.length - 1; n >= 0; n--) {
      Branching next = nodes.get(n).next();
      below[n] = next.isEnd() ? BigInteger.ONE : sum(next, below);
    }
    return sum(root(), below);
  }

  /**
   * Sums a size over the scenario tree, where a node counts once for each path to it. A cyclic
   * graph gives infinity.
   */
  public double sumOverTree(ToDoubleFunction<Node> size) {
    if (cyclic) {
      return Double.POSITIVE_INFINITY;
    }
    double[] below = new double[nodes.size()];
    for (int n = below.length - 1; n >= 0; n--) {
      below[n] =
          size.applyAsDouble(nodes.get(n))
              + Arrays.stream(nodes.get(n).next().nodes()).mapToDouble(child -> below[child]).sum();
    }
    return Arrays.stream(root().nodes()).mapToDouble(child -> below[child]).sum();
  }

  private static BigInteger sum(Branching branching, BigInteger[] counts) {
    return Arrays.stream(branching.nodes())
        .mapToObj(child -> counts[child])
        .reduce(BigInteger.ZERO, BigInteger::add);
  }
}
