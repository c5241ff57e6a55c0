package org.sddip.internal.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.model.Branching;
import org.sddip.model.Problem;

/** Reads the graph by its branchings, which are few where its nodes are many. */
public final class Branchings {
  private Branchings() {}

  /** Returns for each node the branchings of which it is an outcome. */
  public static List<List<Branching>> leadingTo(Problem problem) {
    List<List<Branching>> before =
        Stream.<List<Branching>>generate(ArrayList::new).limit(problem.nodes().size()).toList();
    for (Branching next : problem.branchings()) {
      Arrays.stream(next.nodes()).forEach(node -> before.get(node).add(next));
    }
    return before;
  }

  /** Returns the states that some node of a branching reads. */
  public static BitSet statesRead(Problem problem, Branching branching) {
    BitSet read = new BitSet();
    for (int node : branching.nodes()) {
      int[] incoming = problem.node(node).model().incoming();
      IntStream.range(0, incoming.length).filter(s -> incoming[s] >= 0).forEach(read::set);
    }
    return read;
  }

  /** Returns for each stage the states that some of its nodes read, and others do not. */
  public static List<BitSet> readUnevenly(Problem problem) {
    List<BitSet> uneven = Stream.generate(BitSet::new).limit(problem.stageCount()).toList();
    for (int n = 1; n < problem.nodes().size(); n++) {
      int stage = problem.node(n).stage();
      int[] own = problem.node(n).model().incoming();
      int[] before = problem.node(n - 1).model().incoming();
      for (int s = 0; s < own.length && stage == problem.node(n - 1).stage(); s++) {
        if ((own[s] < 0) != (before[s] < 0)) {
          uneven.get(stage).set(s);
        }
      }
    }
    return uneven;
  }

  /** Returns a function that is computed once for each branching. */
  public static <T> Function<Branching, T> once(Function<Branching, T> function) {
    Map<Branching, T> known = new HashMap<>();
    return children -> known.computeIfAbsent(children, function);
  }
}
