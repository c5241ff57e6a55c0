package org.sddip.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Where the nodes of a graph lie: how far from the start, and whether a scenario can end after
 * them.
 */
final class Reachability {
  private final int size;
  private final IntFunction<Set<Integer>> successors;

  /** Takes each node's successors, and for {@link GraphDraft#ROOT} the first nodes. */
  Reachability(int size, IntFunction<Set<Integer>> successors) {
    this.size = size;
    this.successors = successors;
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
      for (int to : successors.apply(from)) {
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
      for (int to : successors.apply(from)) {
        longest[to] = Math.max(longest[to], after(from, longest));
        if (--waitingFor[to] == 0) {
          open.add(to);
        }
      }
    }
    return Arrays.stream(waitingFor).allMatch(count -> count == 0) ? longest : shortest;
  }

  /** Returns a cycle among some nodes from which no scenario ends, first node last; or none. */
  List<Integer> trap(List<Integer> nodes) {
    Map<Integer, List<Integer>> predecessors = new HashMap<>();
    for (int from : nodes) {
      successors
          .apply(from)
          .forEach(to -> predecessors.computeIfAbsent(to, unused -> new ArrayList<>()).add(from));
    }
    Set<Integer> trapped = new LinkedHashSet<>(nodes);
    Deque<Integer> open = new ArrayDeque<>();
    nodes.stream().filter(node -> successors.apply(node).isEmpty()).forEach(open::add);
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
      at = successors.apply(at).iterator().next();
    }
    List<Integer> path = new ArrayList<>(walked);
    path.add(at);
    return path.subList(path.indexOf(at), path.size());
  }

  private static int after(int from, int[] stages) {
    return from == GraphDraft.ROOT ? 0 : stages[from] + 1;
  }

  private int[] unreached() {
    int[] stages = new int[size];
    Arrays.fill(stages, -1);
    return stages;
  }
}
