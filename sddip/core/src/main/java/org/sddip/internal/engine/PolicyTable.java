package org.sddip.internal.engine;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.internal.knowledge.StateKey;
import org.sddip.internal.knowledge.StateUse;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/**
 * Every state reached, with the decisions found there. Equal states are one vertex, so the best
 * plan over the whole tree follows from one backward recursion, and never gets worse.
 */
final class PolicyTable {
  /** Vertices beyond this many in a level are dropped, the longest unvisited first. */
  private static final int MOST_PER_LEVEL = 600;

  private record Key(int branching, StateKey state) {}

  private final Problem problem;
  private final Levels levels;
  private final List<BitSet> read;
  private final List<Map<Key, Vertex>> vertices;

  PolicyTable(Problem problem, Levels levels) {
    this.problem = problem;
    this.levels = levels;
    read =
        problem.branchings().stream()
            .map(branching -> StateUse.readAfter(problem, branching))
            .toList();
    vertices =
        Stream.<Map<Key, Vertex>>generate(LinkedHashMap::new).limit(levels.count() + 1L).toList();
  }

  Vertex root() {
    return vertex(problem.root(), problem.initialState());
  }

  /** Records a decision at a vertex, and returns the vertex that it leads to. */
  Vertex add(Vertex from, int outcome, double[] values) {
    Node node = problem.node(from.branching().nodes()[outcome]);
    Vertex next = vertex(node.next(), node.model().outgoingState(values));
    from.add(outcome, new Vertex.Arc(values, node.model().cost(values), next));
    return next;
  }

  /** Records every decision of a plan. */
  void add(Plan plan) {
    Map<Plan, Vertex> starts = new HashMap<>(Map.of(plan, root()));
    for (Plan part : plan.parts()) {
      for (int k = 0; k < part.steps().size(); k++) {
        Plan.Step step = part.steps().get(k);
        starts.putIfAbsent(
            step.next(), add(Objects.requireNonNull(starts.get(part)), k, step.values()));
      }
    }
  }

  /** Returns the best plan that the decisions so far make up, if they cover every scenario. */
  @Nullable Plan bestPlan() {
    for (int level = levels.count() - 1; level >= 0; level--) {
      Map<Key, Vertex> known = vertices.get(level);
      known.values().forEach(vertex -> vertex.improve(problem.risk()));
      List<Map.Entry<Key, Vertex>> oldest =
          known.entrySet().stream()
              .sorted(Comparator.comparingInt(entry -> entry.getValue().lastVisit()))
              .limit(Math.max(0, known.size() - MOST_PER_LEVEL))
              .toList();
      for (Map.Entry<Key, Vertex> entry : oldest) {
        entry.getValue().forgetArcs();
        known.remove(entry.getKey());
      }
    }
    return root().plan();
  }

  private Vertex vertex(Branching branching, double[] state) {
    double[] trimmed = new double[state.length];
    read.get(branching.index()).stream().forEach(s -> trimmed[s] = state[s]);
    return vertices
        .get(levels.of(branching))
        .computeIfAbsent(
            new Key(branching.index(), new StateKey(trimmed)),
            unused -> new Vertex(branching, trimmed));
  }
}
