package org.sddip.sof.internal.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sddip.sof.internal.read.PolicyGraph.Vertex;

/**
 * Lists the reachable nodes: each before its successors, or nearest first where a cycle forbids
 * that.
 */
final class VertexOrder {
  private VertexOrder() {}

  static List<Vertex> of(Collection<Vertex> first) {
    Map<Vertex, Set<Vertex>> waitingFor = predecessors(first);
    List<Vertex> order = new ArrayList<>();
    first.stream().filter(vertex -> waiting(waitingFor, vertex).isEmpty()).forEach(order::add);
    for (int done = 0; done < order.size(); done++) {
      for (Vertex next : order.get(done).successors.keySet()) {
        waiting(waitingFor, next).remove(order.get(done));
        if (waiting(waitingFor, next).isEmpty()) {
          order.add(next);
        }
      }
    }
    return order.size() == waitingFor.size() ? order : List.copyOf(waitingFor.keySet());
  }

  /** Returns whether some node of an order leads to itself or to an earlier one. */
  static boolean hasCycle(List<Vertex> order) {
    Set<Vertex> seen = new HashSet<>();
    return order.stream()
        .anyMatch(
            vertex -> seen.add(vertex) && !Collections.disjoint(seen, vertex.successors.keySet()));
  }

  private static Map<Vertex, Set<Vertex>> predecessors(Collection<Vertex> first) {
    Map<Vertex, Set<Vertex>> predecessors = new LinkedHashMap<>();
    first.forEach(vertex -> predecessors.put(vertex, new LinkedHashSet<>()));
    Deque<Vertex> open = new ArrayDeque<>(first);
    while (!open.isEmpty()) {
      Vertex from = open.pop();
      for (Vertex to : from.successors.keySet()) {
        if (!predecessors.containsKey(to)) {
          open.add(to);
        }
        waiting(predecessors, to).add(from);
      }
    }
    return predecessors;
  }

  private static Set<Vertex> waiting(Map<Vertex, Set<Vertex>> waitingFor, Vertex vertex) {
    return waitingFor.computeIfAbsent(vertex, unused -> new LinkedHashSet<>());
  }
}
