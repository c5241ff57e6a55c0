package org.sddip.sof.internal.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.sddip.InputException;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.State;
import org.sddip.sof.internal.read.PolicyGraph.Vertex;

/** Builds a problem with one node for each realization of each node of the file. */
public final class ProblemAssembler {
  private static final long MOST_EDGES = 10_000_000;
  private static final long MOST_TERMS = 200_000_000;

  private final PolicyGraph graph;
  private final ProblemBuilder builder;
  private final List<State> states = new ArrayList<>();
  private final Map<Vertex, List<Fork>> parents = new HashMap<>();
  private final Map<Integer, Integer> endByDepth = new HashMap<>();

  /** The branching after the root or after one node of the file, as it is filled in. */
  private static final class Fork {
    final int depth;
    final Map<Vertex, Double> successors;
    final BiConsumer<Integer, Double> link;
    final double total;
    int outcomes;

    Fork(int depth, Map<Vertex, Double> successors, BiConsumer<Integer, Double> link) {
      this.depth = depth;
      this.successors = successors;
      this.link = link;
      this.total = Probabilities.sum(successors.values());
    }

    double probabilityOf(Vertex vertex) {
      return successors.getOrDefault(vertex, 0.0) / (Probabilities.isOne(total) ? total : 1);
    }
  }

  public ProblemAssembler(PolicyGraph graph) {
    this.graph = graph;
    this.builder = Problem.builder(graph.name());
  }

  public Problem assemble() {
    requireFits();
    StateDomains domains = new StateDomains(graph);
    for (int s = 0; s < graph.states().size(); s++) {
      String name = graph.states().get(s);
      Domain domain = domains.of(s);
      states.add(
          domain.integer()
              ? builder.integerState(name, domain.lower(), domain.upper(), graph.initial()[s])
              : builder.continuousState(name, domain.lower(), domain.upper(), graph.initial()[s]));
    }
    open(new Fork(0, graph.first(), builder::start));
    graph.vertices().forEach(vertex -> add(vertex, domains));
    try {
      return (graph.maximize() ? builder.maximize() : builder).build();
    } catch (InputException e) {
      throw new InputException(graph.document().file() + ": " + e.getMessage(), e);
    }
  }

  private void add(Vertex vertex, StateDomains domains) {
    List<Fork> forks = parents.getOrDefault(vertex, List.of());
    int firstOutcome = forks.stream().mapToInt(fork -> fork.outcomes).max().orElseThrow();
    BitSet needed = domains.neededAfter(vertex);
    List<Integer> nodes = new ArrayList<>();
    for (Realization realization : vertex.realizations) {
      String name =
          "node "
              + vertex.name
              + (vertex.realizations.size() > 1 ? ", outcome " + nodes.size() : "");
      int node =
          builder.node(
              name,
              firstOutcome + nodes.size(),
              stage ->
                  new StageDefinition(new LinearStage(vertex.template, realization), stage)
                      .define(states, domains.arriving(vertex), needed));
      forks.forEach(
          fork -> fork.link.accept(node, fork.probabilityOf(vertex) * realization.probability()));
      nodes.add(node);
    }
    forks.forEach(fork -> fork.outcomes = firstOutcome + nodes.size());
    int depth = 1 + forks.stream().mapToInt(fork -> fork.depth).max().orElseThrow();
    open(
        new Fork(
            depth,
            vertex.successors,
            (to, probability) -> nodes.forEach(from -> builder.edge(from, to, probability))));
  }

  /** Probability that the successors leave over goes to a node that ends the horizon at no cost. */
  private void open(Fork fork) {
    fork.successors
        .keySet()
        .forEach(next -> parents.computeIfAbsent(next, unused -> new ArrayList<>()).add(fork));
    if (!fork.successors.isEmpty() && !Probabilities.isOne(fork.total)) {
      int end =
          endByDepth.computeIfAbsent(
              fork.depth,
              depth ->
                  builder.node(
                      "end after " + depth + " stages", 0, StageDefinition::defineNothing));
      fork.link.accept(end, 1 - fork.total);
      fork.outcomes = 1;
    }
  }

  private void requireFits() {
    long edges = 0;
    long terms = 0;
    for (Vertex vertex : graph.vertices()) {
      long following =
          vertex.successors.keySet().stream().mapToLong(next -> next.realizations.size()).sum();
      edges += vertex.realizations.size() * following;
      terms += vertex.realizations.size() * vertex.template.size();
    }
    requireAtMost(edges, MOST_EDGES, "transitions between realizations");
    requireAtMost(terms, MOST_TERMS, "terms over all realizations");
  }

  private void requireAtMost(long count, long limit, String what) {
    if (count > limit) {
      throw graph
          .document()
          .error(
              "has "
                  + count
                  + " "
                  + what
                  + ", above the limit of "
                  + limit
                  + ". Use fewer realizations.");
    }
  }
}
