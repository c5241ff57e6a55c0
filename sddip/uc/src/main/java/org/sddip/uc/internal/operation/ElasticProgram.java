package org.sddip.uc.internal.operation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.simplex.SimplexFactory;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Penalties;

/** Stage problems in a row, whose load and reserve rows can be missed at a prohibitive price. */
final class ElasticProgram {
  private static final double LEAST_PRICE = 1e4;
  private static final double SECONDS = 60;
  private static final double GAP = 1e-7;

  private final Program program = new Program();
  private final Instance instance;
  private final double price;
  private final Node first;

  private Node last;
  private int lastOffset;

  /** Starts with a stage and the state in which it begins. */
  ElasticProgram(Instance instance, Node first, double[] state) {
    this.instance = instance;
    this.price = prohibitivePrice(instance);
    this.first = first;

    this.last = first;
    add(first);
    int[] incoming = first.model().incoming();
    for (int s = 0; s < state.length; s++) {
      if (incoming[s] >= 0) {
        program.setBounds(incoming[s], state[s], state[s]);
      }
    }
  }

  /** Adds the next stage. */
  void append(Node node) {
    int offset = add(node);
    int[] incoming = node.model().incoming();
    for (int s = 0; s < incoming.length; s++) {
      if (incoming[s] >= 0) {
        int handed = lastOffset + last.model().outgoing()[s];
        program.addRow(
            new Row(
                SparseVector.builder().add(offset + incoming[s], 1).add(handed, -1).build(), 0, 0));
      }
    }
    last = node;
    lastOffset = offset;
  }

  /** Fixes the latest stage's status, starts and stops as in another solution of that stage. */
  void commitAs(double[] values) {
    for (int column : last.model().hereAndNow()) {
      program.setBounds(lastOffset + column, values[column], values[column]);
    }
  }

  /** Returns the first stage's best decision, priced by the problem that it is part of. */
  double[] solve(Problem problem) {
    Solution solution;
    try (Solver solver = new SimplexFactory().create()) {
      solver.load(program);
      MipSettings settings =
          new MipSettings(MipSettings.Profile.STAGE, GAP, 0, 1, new double[0], null);
      solution = solver.solveMip(settings, () -> SECONDS);
    }
    if (!solution.hasPoint()) {
      throw new IllegalStateException(
          "No decision was found for stage "
              + (first.stage() + 1)
              + ", even with load left unserved.");
    }
    double[] values =
        first.model().variables().stream()
            .mapToDouble(each -> clean(each, solution.values()[each.index()]))
            .toArray();
    problem.pricing().settle(first, values);
    return values;
  }

  private static double clean(Variable variable, double value) {
    return Math.max(
            variable.lower(),
            Math.min(variable.upper(), variable.integer() ? Math.rint(value) : value))
        + 0.0;
  }

  private int add(Node node) {
    StageModel model = node.model();
    int offset = program.columns();
    for (Variable variable : model.variables()) {
      program.addColumn(
          variable.lower(), variable.upper(), model.costs()[variable.index()], variable.integer());
    }
    // The load rows are the first demands. Reserve is given up before load is.
    Map<Integer, Double> prices = new HashMap<>();
    int periods = instance.stages().get(node.stage()).periods();
    model
        .demands()
        .forEach(demand -> prices.put(demand.row(), prices.size() < periods ? price : price / 4));
    for (int r = 0; r < model.rows().size(); r++) {
      Row row = model.rows().get(r);
      SparseVector terms =
          new SparseVector(
              Arrays.stream(row.terms().indices()).map(j -> offset + j).toArray(),
              row.terms().values());
      Double missed = prices.get(r);
      program.addRow(
          new Row(missed == null ? terms : withSlack(terms, missed), row.lower(), row.upper()));
    }
    return offset;
  }

  private SparseVector withSlack(SparseVector terms, double cost) {
    return SparseVector.builder()
        .add(terms, 1)
        .add(program.addColumn(0, Double.POSITIVE_INFINITY, cost, false), 1)
        .add(program.addColumn(0, Double.POSITIVE_INFINITY, cost, false), -1)
        .build();
  }

  /** Returns a price for a MWh well above any that the instance sets, and a unit's dearest hour. */
  private static double prohibitivePrice(Instance instance) {
    Penalties prices = instance.penalties();
    DoubleStream hours =
        instance.generators().stream()
            .mapToDouble(unit -> unit.startupCosts().coldest() + unit.curve().at(unit.maxOutput()));
    DoubleStream set =
        DoubleStream.of(
            LEAST_PRICE, prices.shedding(), prices.surplus(), prices.reserveShortfall());
    return 10 * DoubleStream.concat(hours, set).filter(Double::isFinite).max().orElseThrow();
  }
}
