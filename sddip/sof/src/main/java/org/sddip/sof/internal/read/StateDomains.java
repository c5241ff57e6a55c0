package org.sddip.sof.internal.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.sddip.sof.internal.read.PolicyGraph.Vertex;

/** Follows the states through the graph, to learn which values they can take and who reads them. */
final class StateDomains {
  private final PolicyGraph graph;
  private final Map<Vertex, Domain[]> arriving = new HashMap<>();
  private final Map<Vertex, BitSet> read = new HashMap<>();
  private final Domain[] overall;

  StateDomains(PolicyGraph graph) {
    this.graph = graph;
    overall = Arrays.stream(graph.initial()).mapToObj(Domain::of).toArray(Domain[]::new);
    graph.first().keySet().forEach(vertex -> widen(arriving(vertex), overall));
    graph.vertices().forEach(this::follow);
    for (Vertex vertex : graph.vertices()) {
      read(vertex).stream()
          .forEach(state -> overall[state] = overall[state].hull(arriving(vertex)[state]));
      requireHandedOn(vertex);
    }
  }

  /** Returns a domain that holds a state's initial value and every value of it that is read. */
  Domain of(int state) {
    return overall[state];
  }

  /** Returns, by state, the values that can arrive at a node. */
  Domain[] arriving(Vertex vertex) {
    return arriving.computeIfAbsent(
        vertex, unused -> Collections.nCopies(overall.length, Domain.EMPTY).toArray(Domain[]::new));
  }

  /** Returns the states that some successor reads. */
  BitSet neededAfter(Vertex vertex) {
    BitSet needed = new BitSet();
    vertex.successors.keySet().forEach(next -> needed.or(read(next)));
    return needed;
  }

  private BitSet read(Vertex vertex) {
    return read.computeIfAbsent(vertex, unused -> new BitSet());
  }

  private void follow(Vertex vertex) {
    for (Realization realization : vertex.realizations) {
      LinearStage stage = new LinearStage(vertex.template, realization);
      IntStream.range(0, overall.length)
          .filter(state -> stage.incoming[state] >= 0)
          .forEach(read(vertex)::set);
      if (!vertex.successors.isEmpty()) {
        Domain[] handedOn = ImpliedDomains.handedOn(stage, arriving(vertex));
        vertex.successors.keySet().forEach(next -> widen(arriving(next), handedOn));
      }
    }
  }

  private void requireHandedOn(Vertex vertex) {
    for (int state : neededAfter(vertex).stream().toArray()) {
      if (vertex.template.outgoing()[state] < 0) {
        throw vertex
            .template
            .source()
            .get("state_variables")
            .error(
                "lacks '"
                    + graph.states().get(state)
                    + "', which a successor of node '"
                    + vertex.name
                    + "' reads. List every state.");
      }
    }
  }

  private static void widen(Domain[] domains, Domain[] more) {
    Arrays.setAll(domains, state -> domains[state].hull(more[state]));
  }
}
