package org.sddip.internal.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.LazyConstraints;
import org.sddip.model.Node;
import org.sddip.model.Pricing;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.State;
import org.sddip.model.Variable;

/**
 * A problem's states and variables, each in one block. A row that names several blocks joins them.
 *
 * @param ofStates the block of each state
 * @param ofColumns for each node, the block of each variable
 */
public record Partition(int blocks, int[] ofStates, List<int[]> ofColumns) {
  public int[] states(int block) {
    return Vectors.where(ofStates.length, s -> ofStates[s] == block);
  }

  public int[] columns(int node, int block) {
    int[] owners = ofColumns.get(node);
    return Vectors.where(owners.length, j -> owners[j] == block);
  }

  /** Returns each side of a node's joining rows, as an upper limit. */
  public List<Row> limits(Node node) {
    List<Row> limits = new ArrayList<>();
    for (Row row : node.model().rows()) {
      if (owner(node.index(), row) < 0) {
        limits.add(new Row(row.terms(), Double.NEGATIVE_INFINITY, row.upper()));
        limits.add(new Row(row.terms().times(-1), Double.NEGATIVE_INFINITY, -row.lower()));
      }
    }
    return limits.stream().filter(row -> Double.isFinite(row.upper())).toList();
  }

  /** Returns a block's terms of an expression, in the block's own columns. */
  public SparseVector terms(int node, int block, SparseVector all) {
    int[] places = places(node, block);
    SparseVector.Builder own = SparseVector.builder();
    for (int k = 0; k < all.size(); k++) {
      if (places[all.indices()[k]] >= 0) {
        own.add(places[all.indices()[k]], all.values()[k]);
      }
    }
    return own.build();
  }

  /**
   * Returns one block as a problem on the same graph. The first has the constant costs.
   *
   * @param shares gives for a node the rows that stand in for the joining ones
   */
  public Problem problem(Problem whole, int block, IntFunction<List<Row>> shares) {
    List<State> states = new ArrayList<>();
    for (int s : states(block)) {
      State own = whole.states().get(s);
      states.add(
          new State(
              states.size(), own.name(), own.lower(), own.upper(), own.integer(), own.initial()));
    }
    List<Node> nodes =
        whole.nodes().stream()
            .map(
                node ->
                    Programs.variant(
                        node, model(node, block).withRows(shares.apply(node.index())), node.next()))
            .toList();
    return new Problem(
        whole.name(),
        states,
        nodes,
        whole.branchings(),
        whole.risk(),
        Pricing.AS_SOLVED,
        whole.maximize());
  }

  private StageModel model(Node node, int block) {
    StageModel whole = node.model();
    int[] columns = columns(node.index(), block);
    int[] places = places(node.index(), block);
    List<Variable> variables = new ArrayList<>();
    for (int j : columns) {
      Variable own = whole.variables().get(j);
      variables.add(
          new Variable(variables.size(), own.name(), own.lower(), own.upper(), own.integer()));
    }
    return new StageModel(
        List.copyOf(variables),
        Programs.gather(columns, whole.costs()),
        block == 0 ? whole.constant() : 0,
        whole.rows().stream()
            .filter(row -> owner(node.index(), row) == block)
            .map(row -> Programs.moved(row, places))
            .toList(),
        List.of(),
        List.of(),
        placed(whole.incoming(), block, places),
        placed(whole.outgoing(), block, places),
        new int[0],
        LazyConstraints.NONE);
  }

  private int[] placed(int[] byState, int block, int[] places) {
    return Arrays.stream(states(block))
        .map(s -> byState[s] < 0 ? -1 : places[byState[s]])
        .toArray();
  }

  private int[] places(int node, int block) {
    return Vectors.positions(columns(node, block), ofColumns.get(node).length);
  }

  /** Returns the one block that a row names, or -1 if it joins several. */
  private int owner(int node, Row row) {
    int[] owners = ofColumns.get(node);
    int[] named = row.terms().indices();
    int first = named.length == 0 ? 0 : owners[named[0]];
    return IntStream.of(named).allMatch(j -> owners[j] == first) ? first : -1;
  }
}
