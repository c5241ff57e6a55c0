package org.sddip.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the nodes of a graph lie: how far from the start, and whether a scenario can end after
 * them.
 */
final class Reachability {
  private final int nodes;
  private final int size;

  /** A branching that nodes share is a vertex of its own, numbered after them. */
  private final Map<Integer, Set<Integer>> arcs = new HashMap<>();

  /** Takes each node's edges, and for {@link GraphDraft#ROOT} those to the first nodes. */
  Reachability(int nodes, IntFunction<Map<Integer, Double>> edges) {
    this.nodes = nodes;
    arcs.put(GraphDraft.ROOT, edges.apply(GraphDraft.ROOT).keySet());
    IdentityHashMap<Map<Integer, Double>, Integer> shared = new IdentityHashMap<>();
    for (int node = 0; node < nodes; node++) {
      Map<Integer, Double> own = edges.apply(node);
      int branching = shared.computeIfAbsent(own, unused -> nodes + shared.size());
      arcs.put(node, Set.of(branching));
      arcs.put(branching, own.keySet());
    }
    size = nodes + shared.size();
  }

  /**
   * Returns each node's longest distance from a first one, or its shortest if the graph has a
   * cycle; -1 where it cannot be reached.
   */
  int[] stages() {
    int[] waitingFor = new int[size];
    int[] shortest = unreached();
    Deque<Integer> open = new ArrayDeque<>(List.of(GraphDraft.ROOT));
    while (!open.isEmpty()) {
      int from = open.remove();
      for (int to : successors(from)) {
        if (waitingFor[to]++ == 0) {
          shortest[to] = after(from, shortest);
          open.add(to);
        }
      }
    }
    int[] longest = unreached();
    open.add(GraphDraft.ROOT);
    while (!open.isEmpty()) {
      int from = open.remove();
      for (int to : successors(from)) {
        longest[to] = Math.max(longest[to], after(from, longest));
        if (--waitingFor[to] == 0) {
          open.add(to);
        }
      }
    }
    return Arrays.stream(waitingFor).allMatch(count -> count == 0) ? longest : shortest;
  }

  /** Returns a cycle among some nodes from which no scenario ends, first node last; or none. */
  List<Integer> trap(List<Integer> reached) {
    Map<Integer, List<Integer>> predecessors = new HashMap<>();
    List<Integer> vertices =
        Stream.concat(reached.stream(), reached.stream().flatMap(node -> successors(node).stream()))
            .distinct()
            .toList();
    for (int from : vertices) {
      successors(from)
          .forEach(to -> predecessors.computeIfAbsent(to, unused -> new ArrayList<>()).add(from));
    }
    Set<Integer> trapped = new LinkedHashSet<>(vertices);
    Deque<Integer> open = new ArrayDeque<>();
    vertices.stream().filter(node -> successors(node).isEmpty()).forEach(open::add);
    while (!open.isEmpty()) {
      int node = open.remove();
      if (trapped.remove(node)) {
        open.addAll(predecessors.getOrDefault(node, List.of()));
      }
    }
    if (trapped.isEmpty()) {
      return List.of();
    }
    Set<Integer> walked = new LinkedHashSet<>();
    int at = trapped.iterator().next();
    while (walked.add(at)) {
      at = successors(at).iterator().next();
    }
    List<Integer> path = new ArrayList<>(walked);
    List<Integer> cycle = new ArrayList<>(path.subList(path.indexOf(at), path.size()));
    cycle.removeIf(vertex -> vertex >= nodes);
    cycle.add(cycle.get(0));
    return cycle;
  }

  private Set<Integer> successors(int vertex) {
    return arcs.getOrDefault(vertex, Set.of());
  }

  private int after(int from, int[] stages) {
    return from == GraphDraft.ROOT ? 0 : stages[from] + (from < nodes ? 1 : 0);
  }

  private int[] unreached() {
    return IntStream.range(0, size).map(vertex -> -1).toArray();
  }
}
