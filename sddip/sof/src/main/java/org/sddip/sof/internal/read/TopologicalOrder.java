package org.sddip.sof.internal.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sddip.internal.io.JsonField;
import org.sddip.sof.internal.read.PolicyGraph.Vertex;

/** Puts each reachable node before its successors, or names a cycle. */
final class TopologicalOrder {
  private static final int SHOWN_NODES = 12;

  private TopologicalOrder() {}

  static List<Vertex> of(Collection<Vertex> first, JsonField nodes) {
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
    order.forEach(waitingFor::remove);
    if (!waitingFor.isEmpty()) {
      throw nodes.error(
          "has the cycle "
              + cycle(waitingFor)
              + ", and cyclic graphs are not supported. Unroll it into a finite horizon.");
    }
    return order;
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

  /** Every node left waits for another one left, so walking backward must come round. */
  private static String cycle(Map<Vertex, Set<Vertex>> waitingFor) {
    Set<Vertex> walked = new LinkedHashSet<>();
    Vertex at = waitingFor.keySet().iterator().next();
    while (walked.add(at)) {
      at = waiting(waitingFor, at).iterator().next();
    }
    List<Vertex> path = new ArrayList<>(walked);
    List<Vertex> loop = new ArrayList<>(path.subList(path.indexOf(at), path.size()));
    loop.add(at);
    Collections.reverse(loop);
    return loop.stream()
            .limit(SHOWN_NODES)
            .map(vertex -> "'" + vertex.name + "'")
            .collect(Collectors.joining(" -> "))
        + (loop.size() > SHOWN_NODES ? " -> ..." : "");
  }
}
