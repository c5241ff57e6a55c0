package org.sddip.smps.internal.stoch;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.model.Outcome;
import org.sddip.smps.internal.core.Core;
import org.sddip.smps.internal.core.Element;
import org.sddip.smps.internal.core.Periods;

/**
 * Turns scenarios into situations. Nodes with the same data and the same future become one, so a
 * tree that is stagewise independent or Markovian ends as a lattice.
 */
final class ScenarioTree {
  /** Conditional probabilities that agree to so many digits differ by rounding alone. */
  private static final MathContext SAME_PROBABILITY = new MathContext(13);

  private static final class TreeNode {
    /** The values of every random element in the first scenario through it. */
    final double[] values;

    final Set<TreeNode> children = new LinkedHashSet<>();
    double probability;
    @Nullable Situation situation;

    TreeNode(double[] values) {
      this.values = values;
    }
  }

  private record Future(List<Situation> situations, List<BigDecimal> probabilities) {}

  private record Identity(int period, int outcome, DoubleBuffer values, Future future) {}

  private final Periods periods;
  private final Timing timing;
  private final Size size;
  private final Map<Element, Integer> places = new LinkedHashMap<>();
  private final List<Element> elements;
  private final double[] coreValues;
  private final TreeNode[] corePath;
  private final List<double[]> values = new ArrayList<>();
  private final List<TreeNode[]> paths = new ArrayList<>();
  private final Map<DoubleBuffer, TreeNode> firstNodes = new HashMap<>();
  private final Map<Future, List<Outcome<Situation>>> futures = new HashMap<>();

  ScenarioTree(List<SmpsScenario> scenarios, Core core, Periods periods, Timing timing, Size size) {
    this.periods = periods;
    this.timing = timing;
    this.size = size;
    for (SmpsScenario scenario : scenarios) {
      for (Element element : scenario.changes().keySet()) {
        if (places.putIfAbsent(element, places.size()) == null) {
          timing.reveal(element, 0, scenario.source());
        }
      }
    }
    elements = List.copyOf(places.keySet());
    size.requireHeld(scenarios.size(), elements.size() + periods.count());
    coreValues = elements.stream().mapToDouble(core::value).toArray();
    corePath = new TreeNode[periods.count()];
    scenarios.forEach(this::add);
  }

  /** Returns the first period's situations, where each scenario has the given weight. */
  List<Outcome<Situation>> situations(double[] weights) {
    TreeNode root = new TreeNode(coreValues);
    List<Set<TreeNode>> levels =
        Stream.<Set<TreeNode>>generate(LinkedHashSet::new).limit(periods.count()).toList();
    for (int s = 0; s < weights.length; s++) {
      TreeNode above = root;
      root.probability += weights[s];
      for (int period = 0; period < levels.size() && weights[s] > 0; period++) {
        TreeNode node = paths.get(s)[period];
        above.children.add(node);
        levels.get(period).add(node);
        node.probability += weights[s];
        above = node;
      }
    }
    Map<Identity, Situation> known = new HashMap<>();
    for (int period = levels.size() - 1; period >= 0; period--) {
      int[] used = places(period);
      for (TreeNode parent : period == 0 ? Set.of(root) : levels.get(period - 1)) {
        int outcome = 0;
        for (TreeNode node : parent.children) {
          node.situation = situation(node, period, outcome++, used, known);
        }
      }
    }
    return next(root);
  }

  private void add(SmpsScenario scenario) {
    boolean fromCore = scenario.parent() == SmpsScenario.ROOT;
    double[] own = (fromCore ? coreValues : values.get(scenario.parent())).clone();
    scenario.changes().forEach((element, value) -> own[place(element)] = value);
    TreeNode[] inherited = fromCore ? corePath : paths.get(scenario.parent());
    TreeNode[] path = new TreeNode[periods.count()];
    int shared = 0;
    for (int period = 0; period < path.length; period++) {
      boolean inherits = period < scenario.branch();
      if (inherits && inherited[period] != null) {
        path[period] = inherited[period];
        shared = period + 1;
      } else {
        path[period] = period == 0 ? firstNode(own) : new TreeNode(own);
        if (inherits) {
          inherited[period] = path[period];
        }
      }
    }
    // Where it differs from a scenario that it has not yet left, the value is revealed on leaving.
    for (int k = 0; k < own.length && shared > 0; k++) {
      if (Double.compare(own[k], path[shared - 1].values[k]) != 0) {
        timing.reveal(elements.get(k), shared, scenario.source());
      }
    }
    values.add(own);
    paths.add(path);
  }

  /** Files let scenarios branch in the first period, and mean one first decision all the same. */
  private TreeNode firstNode(double[] own) {
    double[] first =
        IntStream.range(0, own.length)
            .filter(k -> periods.of(elements.get(k)) == 0)
            .mapToDouble(k -> own[k])
            .toArray();
    return firstNodes.computeIfAbsent(DoubleBuffer.wrap(first), unused -> new TreeNode(own));
  }

  private Situation situation(
      TreeNode node, int period, int outcome, int[] used, Map<Identity, Situation> known) {
    double[] own = Arrays.stream(used).mapToDouble(k -> node.values[k]).toArray();
    List<Outcome<Situation>> next = next(node);
    Future future =
        new Future(
            next.stream().map(Outcome::value).toList(),
            next.stream()
                .map(
                    child ->
                        BigDecimal.valueOf(child.probability())
                            .round(SAME_PROBABILITY)
                            .stripTrailingZeros())
                .toList());
    return known.computeIfAbsent(
        new Identity(period, outcome, DoubleBuffer.wrap(own), future),
        unused -> {
          size.add(period, 1, next.size());
          return new Situation(outcome, own, futures.computeIfAbsent(future, first -> next));
        });
  }

  private static List<Outcome<Situation>> next(TreeNode node) {
    return node.children.stream()
        .map(
            child ->
                new Outcome<>(
                    child.probability / node.probability, Objects.requireNonNull(child.situation)))
        .toList();
  }

  private int[] places(int period) {
    return timing.usedIn(period).stream().mapToInt(this::place).toArray();
  }

  private int place(Element element) {
    return Objects.requireNonNull(places.get(element));
  }
}
