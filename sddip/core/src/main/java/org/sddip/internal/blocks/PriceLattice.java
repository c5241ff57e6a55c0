package org.sddip.internal.blocks;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/**
 * The places that have prices of their own: each is a node, after some of the nodes before it. A
 * fork is a branching after such a history. Places follow the order of their nodes, and the first
 * fork is the root.
 */
public final class PriceLattice implements Serializable {
  /** Keeps the places that the risk measure ignores within reach of a block's policy. */
  private static final double PLAIN_SHARE = 1e-6;

  private record Fork(int branching, List<Integer> history) implements Serializable {}

  /** The nodes that a place remembers, its own among them. */
  public final int memory;

  /** By place. */
  final int[] nodes;

  final int[] next;

  /** By fork. */
  final List<Branching> branchings = new ArrayList<>();

  final int[][] outcomes;

  /** The last place that leads to each fork. */
  final int[] lastBefore;

  /** By fork: probabilities from the risk measure's envelope, with which any bound is valid. */
  final double[][] weights;

  /** By fork and outcome: the share of that place's arrivals that come from here. */
  final double[][] arriving;

  /** By place: its share of the arrivals at its next fork. */
  final double[] leaving;

  private final transient Map<Fork, Integer> forks = new LinkedHashMap<>();
  private final transient Map<List<Integer>, Integer> places = new LinkedHashMap<>();

  /** Takes a problem without a cycle. */
  public PriceLattice(Problem problem, List<List<Branching>> before, int memory) {
    this.memory = memory;
    Map<Integer, List<List<Integer>>> histories = new HashMap<>();
    List<Integer> after = new ArrayList<>();
    fork(problem.root(), List.of(), histories);
    for (Node node : problem.nodes()) {
      for (Branching branching : before.get(node.index())) {
        for (List<Integer> history : histories.getOrDefault(branching.index(), List.of())) {
          List<Integer> place = followedBy(history, node.index());
          if (places.putIfAbsent(place, places.size()) == null) {
            after.add(fork(node.next(), latest(place, memory - 1), histories));
          }
        }
      }
    }
    nodes = places.keySet().stream().mapToInt(place -> place.get(place.size() - 1)).toArray();
    next = after.stream().mapToInt(fork -> fork).toArray();
    outcomes = forks.keySet().stream().map(fork -> outcomesOf(problem, fork)).toArray(int[][]::new);
    lastBefore = new int[outcomes.length];
    for (int place = 0; place < next.length; place++) {
      lastBefore[next[place]] = place;
    }
    // The plain probabilities need not lie in the envelope of a plug-in's measure.
    weights =
        branchings.stream()
            .map(
                each ->
                    each.isEnd()
                        ? new double[0]
                        : problem
                            .risk()
                            .weights(each.probabilities(), new double[each.size()])
                            .clone())
            .toArray(double[][]::new);
    arriving = Arrays.stream(weights).map(double[]::clone).toArray(double[][]::new);
    leaving = new double[nodes.length];
    share();
  }

  public int size() {
    return nodes.length;
  }

  /** Returns about how many places it would have if it remembered one node more. */
  public long sizeWithMoreMemory() {
    return Arrays.stream(next).mapToLong(fork -> outcomes[fork].length).sum() + outcomes[0].length;
  }

  /** Takes over the weights of a lattice with less memory, and returns each place's there. */
  int[] inherit(PriceLattice coarse) {
    forks.forEach(
        (fork, f) -> {
          Fork same = new Fork(fork.branching, latest(fork.history, coarse.memory - 1));
          weights[f] = coarse.weights[coarse.forks.getOrDefault(same, -1)].clone();
        });
    share();
    return places.keySet().stream()
        .mapToInt(place -> coarse.places.getOrDefault(latest(place, coarse.memory), -1))
        .toArray();
  }

  /** Works out the shares of the arrivals, once the weights have changed. */
  void share() {
    double[] byPlace = new double[nodes.length];
    double[] byFork = new double[outcomes.length];
    byFork[0] = 1;
    for (int place = -1; place < nodes.length; place++) {
      int f = place < 0 ? 0 : next[place];
      byFork[f] += place < 0 ? 0 : byPlace[place];
      for (int k = 0; (place < 0 || lastBefore[f] == place) && k < outcomes[f].length; k++) {
        double weight = weights[f][k] + PLAIN_SHARE * branchings.get(f).probabilities()[k];
        arriving[f][k] = Math.max(Double.MIN_NORMAL, byFork[f] * weight);
        byPlace[outcomes[f][k]] += arriving[f][k];
      }
    }
    for (int f = 0; f < outcomes.length; f++) {
      for (int k = 0; k < outcomes[f].length; k++) {
        arriving[f][k] /= byPlace[outcomes[f][k]];
      }
    }
    Arrays.setAll(leaving, place -> byPlace[place] / byFork[next[place]]);
  }

  /** Returns the weighted sum of a value for each of a fork's places. */
  double mean(int fork, double[] byPlace) {
    double sum = 0;
    for (int k = 0; k < outcomes[fork].length; k++) {
      sum += weights[fork][k] * byPlace[outcomes[fork][k]];
    }
    return sum;
  }

  private int fork(
      Branching branching, List<Integer> history, Map<Integer, List<List<Integer>>> histories) {
    Fork fork = new Fork(branching.index(), branching.isEnd() ? List.of() : history);
    if (forks.putIfAbsent(fork, forks.size()) == null) {
      branchings.add(branching);
      histories.computeIfAbsent(branching.index(), unused -> new ArrayList<>()).add(history);
    }
    return forks.getOrDefault(fork, -1);
  }

  private int[] outcomesOf(Problem problem, Fork fork) {
    return Arrays.stream(problem.branchings().get(fork.branching).nodes())
        .map(node -> places.getOrDefault(followedBy(fork.history, node), -1))
        .toArray();
  }

  private static List<Integer> followedBy(List<Integer> history, int node) {
    return Stream.concat(history.stream(), Stream.of(node)).toList();
  }

  private static List<Integer> latest(List<Integer> history, int count) {
    return List.copyOf(history.subList(Math.max(0, history.size() - count), history.size()));
  }
}
