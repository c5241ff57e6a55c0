package org.sddip.internal.expansion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.store.Branchings;
import org.sddip.model.Node;
import org.sddip.model.Pricing;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.StageModel;
import org.sddip.model.State;
import org.sddip.model.Variable;
import org.sddip.spi.RiskMeasure;

/**
 * Rewrites a problem so that all its states are binary. Each node keeps its index and its
 * variables, in order, and gains bits and the rows that tie them to the old states. A continuous
 * state is thereby held to a grid, so the new problem is a restriction of the old.
 */
final class ExpandedProblem implements Pricing {
  private final Problem original;
  private final List<State> states = new ArrayList<>();

  /** By the original state's index: its grid, or the index of a binary state that stays. */
  private final Map<Integer, StateGrid> grids = new TreeMap<>();

  private final Map<Integer, Integer> binaries = new TreeMap<>();

  /** Is 1 before the first stage only, and there adds what initial values have off their grids. */
  private final int atStart;

  ExpandedProblem(Problem original, double precision) {
    this.original = original;
    for (State state : original.states()) {
      int s = state.index();
      if (state.integer() && state.lower() >= 0 && state.upper() <= 1) {
        binaries.put(s, states.size());
        states.add(
            new State(
                states.size(), state.name(), state.lower(), state.upper(), true, state.initial()));
      } else if (original.nodes().stream().anyMatch(node -> node.model().incoming()[s] >= 0)) {
        grids.put(s, StateGrid.declare(states, state, precision));
      }
    }
    atStart = states.size();
    states.add(new State(atStart, "(at the start)", 0, 1, true, 1));
  }

  /** Returns whether nothing was restricted, because only whole numbers were expanded. */
  boolean isExact() {
    return grids.keySet().stream().allMatch(state -> original.states().get(state).integer());
  }

  Problem build() {
    List<Node> nodes = original.nodes().stream().map(this::expand).toList();
    RiskMeasure risk = original.risk();
    return new Problem(
        original.name(), states, nodes, original.branchings(), risk, this, original.maximize());
  }

  private Node expand(Node node) {
    StageModel old = node.model();
    List<Variable> variables = new ArrayList<>(old.variables());
    List<Row> rows = new ArrayList<>(old.rows());
    int[] in = states.stream().mapToInt(state -> -1).toArray();
    int[] out = in.clone();
    binaries.forEach((s, kept) -> in[kept] = old.incoming()[s]);
    binaries.forEach((s, kept) -> out[kept] = old.outgoing()[s]);
    if (isFirst(node.index())) {
      in[atStart] = StateGrid.addBit(variables, "at the start", 1);
    }
    if (Arrays.stream(node.next().nodes()).anyMatch(this::isFirst)) {
      out[atStart] = StateGrid.addBit(variables, "started", 0);
    }
    BitSet readAfter = Branchings.statesRead(original, node.next());
    grids.forEach(
        (s, grid) -> {
          if (old.incoming()[s] >= 0) {
            rows.add(grid.tie(variables, old.incoming()[s], in, in[atStart]));
          }
          if (readAfter.get(s)) {
            rows.add(grid.tie(variables, old.outgoing()[s], out, -1));
          }
        });
    double[] costs = Arrays.copyOf(old.costs(), variables.size());
    List<Row> domain = old.domainRows();
    int[] shared = old.hereAndNow();
    StageModel model =
        new StageModel(
            variables,
            costs,
            old.constant(),
            rows,
            domain,
            old.demands(),
            in,
            out,
            shared,
            old.lazy());
    return Programs.variant(node, model, node.next());
  }

  private boolean isFirst(int node) {
    return Arrays.stream(original.root().nodes()).anyMatch(first -> first == node);
  }

  /** Puts the states exactly on their grids, and then applies the original pricing. */
  @Override
  public void settle(Node node, double[] values) {
    Node old = original.node(node.index());
    StageModel model = node.model();
    int[] incoming = old.model().incoming();
    double[] own = Arrays.copyOf(values, old.model().variables().size());
    boolean initial = model.incoming()[atStart] >= 0 && values[model.incoming()[atStart]] == 1;
    BitSet readAfter = Branchings.statesRead(original, old.next());
    grids.forEach(
        (s, grid) -> {
          if (incoming[s] >= 0) {
            double start = original.states().get(s).initial();
            set(old, own, incoming[s], initial ? start : grid.value(model.incoming(), values));
          }
          if (readAfter.get(s)) {
            set(old, own, old.model().outgoing()[s], grid.value(model.outgoing(), values));
          }
        });
    original.pricing().settle(old, own);
    System.arraycopy(own, 0, values, 0, own.length);
  }

  private static void set(Node node, double[] values, int column, double value) {
    Variable variable = node.model().variables().get(column);
    values[column] = Math.max(variable.lower(), Math.min(variable.upper(), value));
  }
}
