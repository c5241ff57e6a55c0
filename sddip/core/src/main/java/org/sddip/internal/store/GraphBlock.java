package org.sddip.internal.store;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sddip.internal.scaling.Conversion;
import org.sddip.internal.scaling.Scaling;
import org.sddip.model.Branching;
import org.sddip.model.Moves;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.StateGraph;

/** A block's state graph, with the states that it can reach in each node. */
public final class GraphBlock implements Block {
  /**
   * A passage from some states.
   *
   * @param reached the states before each period, and after the last
   * @param work what one pass through it takes
   */
  public record Route(StateGraph.Passage passage, BitSet[] reached, int amounts, long work)
      implements Serializable {}

  /** What an arc costs beside the states that it scans. */
  private static final int WORK_BY_ARC = 5;

  public final StateGraph graph;
  public final int states;

  /** By node. */
  public final List<Route> routes = new ArrayList<>();

  /** The most periods of a passage. */
  public final int periods;

  public final int stride;

  /** The graph is in the user's units. */
  public final Conversion toSolver;

  /** Takes a problem without a cycle, and for each of its nodes the branchings that lead to it. */
  public GraphBlock(StateGraph graph, Scaling scaling, List<List<Branching>> before) {
    Problem problem = scaling.problem;
    this.graph = graph;
    toSolver = scaling.toSolver;
    states = graph.modes().length;
    Map<Integer, BitSet> arriving = new HashMap<>();
    arriving.computeIfAbsent(0, unused -> new BitSet()).set(graph.initial());
    Route last = null;
    for (Node node : problem.nodes()) {
      BitSet from = new BitSet();
      before.get(node.index()).forEach(each -> from.or(arriving.getOrDefault(each.index(), from)));
      StateGraph.Passage passage = graph.passages().get(node.index());
      if (last == null || !last.passage.equals(passage) || !last.reached[0].equals(from)) {
        last = follow(passage, from);
      }
      routes.add(last);
      arriving
          .computeIfAbsent(node.next().index(), unused -> new BitSet())
          .or(last.reached[passage.periods().size()]);
    }
    periods = graph.passages().stream().mapToInt(each -> each.periods().size()).max().orElse(0);
    stride = 1 + graph.passages().stream().mapToInt(GraphBlock::count).max().orElse(0);
  }

  private static int count(StateGraph.Passage passage) {
    int count = 0;
    for (StateGraph.Period period : passage.periods()) {
      count += period.amounts().size();
    }
    return count;
  }

  private Route follow(StateGraph.Passage passage, BitSet from) {
    BitSet[] reached = new BitSet[passage.periods().size() + 1];
    reached[0] = from;
    long work = states;
    for (int p = 0; p + 1 < reached.length; p++) {
      Moves moves = passage.periods().get(p).moves();
      BitSet next = new BitSet(states);
      for (int s = reached[p].nextSetBit(0); s >= 0; s = reached[p].nextSetBit(s + 1)) {
        for (int a = moves.firstArcs()[s]; a < moves.firstArcs()[s + 1]; a += 3) {
          next.set(moves.arcs()[a], moves.arcs()[a + 1] + 1);
          work += WORK_BY_ARC + moves.arcs()[a + 1] - moves.arcs()[a];
        }
      }
      for (int s = 0; s < states; s++) {
        if (moves.endings()[s] < 0) {
          next.clear(s);
        }
      }
      reached[p + 1] = next;
      work += 3L * states + 2L * moves.options().length;
    }
    return new Route(passage, reached, count(passage), work);
  }

  @Override
  public int[] variables(int node) {
    return graph.passages().get(node).variables();
  }

  @Override
  public double constant(int node) {
    return graph.passages().get(node).constant();
  }

  @Override
  public List<StateGraph.Amount> amounts(int node) {
    return graph.passages().get(node).periods().stream()
        .flatMap(period -> period.amounts().stream())
        .map(own -> new StateGraph.Amount(toSolver.terms(node, own.terms()), own.constant()))
        .toList();
  }

  @Override
  public int stride() {
    return stride;
  }

  @Override
  public int width() {
    return states * periods;
  }

  @Override
  public long work(int[] nodes) {
    return Arrays.stream(nodes).mapToLong(node -> routes.get(node).work).sum();
  }
}
