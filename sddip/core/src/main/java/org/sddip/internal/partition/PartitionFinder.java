package org.sddip.internal.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sddip.internal.lp.DisjointSets;
import org.sddip.model.Node;
import org.sddip.model.Pricing;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.StageModel;

/** Finds the blocks into which a problem falls once its longest inequalities are set aside. */
public final class PartitionFinder {
  /** A block with more states than this gets no better plan than the whole does. */
  private static final int MOST_STATES = 3;

  private static final int MOST_LENGTHS = 8;

  private PartitionFinder() {}

  /** Returns the partition with the fewest joining rows whose blocks are all small, if any. */
  public static Optional<Partition> of(Problem problem) {
    if (problem.isCyclic()
        || problem.states().size() <= MOST_STATES
        || problem.pricing() != Pricing.AS_SOLVED
        || problem.nodes().stream().anyMatch(node -> node.model().lazy().size() > 0)) {
      return Optional.empty();
    }
    return problem.nodes().stream()
        .flatMap(node -> node.model().rows().stream())
        .map(row -> row.terms().size())
        .distinct()
        .sorted(Comparator.reverseOrder())
        .limit(MOST_LENGTHS)
        .flatMap(length -> without(problem, length).stream())
        .findFirst();
  }

  /** Sets aside the rows that have at least some length and can be shared out. */
  private static Optional<Partition> without(Problem problem, int length) {
    int states = problem.states().size();
    int[] starts = new int[problem.nodes().size() + 1];
    starts[0] = states;
    problem
        .nodes()
        .forEach(
            node -> starts[node.index() + 1] = starts[node.index()] + node.model().costs().length);
    DisjointSets sets = new DisjointSets(starts[starts.length - 1]);
    problem.nodes().forEach(node -> connect(node, length, starts[node.index()], sets));
    Map<Integer, Integer> blocks = new HashMap<>();
    int[] ofStates = new int[states];
    int[] sizes = new int[states];
    for (int s = 0; s < states; s++) {
      ofStates[s] = blocks.computeIfAbsent(sets.find(s), unused -> blocks.size());
      if (++sizes[ofStates[s]] > MOST_STATES) {
        return Optional.empty();
      }
    }
    List<int[]> ofColumns = new ArrayList<>();
    for (int n = 0; n < problem.nodes().size(); n++) {
      // What no state is connected to goes with the first block.
      ofColumns.add(
          IntStream.range(starts[n], starts[n + 1])
              .map(j -> blocks.getOrDefault(sets.find(j), 0))
              .toArray());
    }
    return Optional.of(new Partition(blocks.size(), ofStates, ofColumns));
  }

  private static void connect(Node node, int length, int start, DisjointSets sets) {
    StageModel model = node.model();
    BitSet incoming = new BitSet();
    for (int s = 0; s < model.incoming().length; s++) {
      if (model.incoming()[s] >= 0) {
        incoming.set(model.incoming()[s]);
        sets.join(s, start + model.incoming()[s]);
      }
      if (model.outgoing()[s] >= 0) {
        sets.join(s, start + model.outgoing()[s]);
      }
    }
    for (Row row : model.rows()) {
      int[] named = row.terms().indices();
      // A step of a plan serves many incoming states, so what it uses must not depend on them.
      if (named.length < length
          || row.lower() == row.upper()
          || Arrays.stream(named).anyMatch(incoming::get)) {
        Arrays.stream(named).forEach(j -> sets.join(start + named[0], start + j));
      }
    }
  }
}
