package org.sddip.internal.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Propagation;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.node.Findings;
import org.sddip.internal.store.Setup;
import org.sddip.model.Node;
import org.sddip.model.Row;
import org.sddip.model.StageModel;

/**
 * What is left of a node without its blocks: the joining rows, which get prices, and the loose
 * variables. Those that share rows of their own, such as a storage's, are a linear program.
 */
final class PricedNode {
  private static final int LAZY_ROWS_AT_ONCE = 8;

  final StageColumns columns;
  final StageModel model;

  /** The demands, the rows that name several blocks, and the lazy rows that have been violated. */
  final List<Row> rows = new ArrayList<>();

  /** By row: its largest coefficient of a continuous quantity. */
  final List<Double> sizes = new ArrayList<>();

  private final Setup setup;
  private final Box box;
  private final Program program = new Program();

  /** The columns that are in the linear program, and those that only their bounds hold. */
  private final int[] tied;

  private final int[] free;
  private final BitSet listed = new BitSet();
  private @Nullable Solver solver;
  private long workReported;

  PricedNode(Setup setup, Node node, StageColumns columns) {
    this.setup = setup;
    this.columns = columns;
    model = node.model();
    Box implied = Propagation.of(model, setup.boxes.get(node.index()));
    box =
        new Box(
            Programs.gather(columns.loose, implied.lower()),
            Programs.gather(columns.loose, implied.upper()));
    BitSet demands = new BitSet();
    model.demands().forEach(demand -> demands.set(demand.row()));
    List<Row> own = new ArrayList<>();
    BitSet named = new BitSet();
    for (int i = 0; i < model.rows().size(); i++) {
      Row row = model.rows().get(i);
      int owner = columns.owner(row);
      if (demands.get(i) || owner == -2) {
        join(row);
      } else if (owner == -1 && row.terms().size() > 1) {
        own.add(columns.onLooseColumns(row));
        Arrays.stream(own.get(own.size() - 1).terms().indices()).forEach(named::set);
      }
    }
    tied = named.stream().toArray();
    free = Vectors.where(columns.loose.length, column -> !named.get(column));
    Arrays.stream(tied)
        .forEach(column -> program.addColumn(box.lower()[column], box.upper()[column]));
    int[] positions = Vectors.positions(tied, columns.loose.length);
    own.forEach(row -> program.addRow(Programs.moved(row, positions)));
  }

  private void join(Row given) {
    Row row = columns.restate(given);
    if (row != null) {
      double size = 0;
      for (int k = 0; k < given.terms().size(); k++) {
        boolean whole = model.variables().get(given.terms().indices()[k]).integer();
        size = Math.max(size, whole ? 0 : Math.abs(given.terms().values()[k]));
      }
      rows.add(row);
      sizes.add(size > 0 ? size : Math.max(1, Vectors.largest(given.terms().values())));
    }
  }

  /** Prices from now on the lazy rows that a point violates most. */
  void joinViolated(double[] point) {
    Arrays.stream(model.lazy().violated(columns.values(point), Programs.LAZY_TOLERANCE))
        .filter(number -> !listed.get(number))
        .limit(LAZY_ROWS_AT_ONCE)
        .forEach(
            number -> {
              listed.set(number);
              join(model.lazy().row(number));
            });
  }

  /**
   * Charges the prices to the columns' costs. A price is lowered where a variable without a bound
   * would otherwise earn more than it costs.
   */
  void charge(double[] prices, double[] costs) {
    for (int i = 0; i < rows.size(); i++) {
      if (prices[i] != 0) {
        Programs.add(costs, -prices[i], rows.get(i).terms());
      }
    }
    for (int round = 0; round < 4 && lowerPrices(prices, costs); ) {
      round++;
    }
  }

  private boolean lowerPrices(double[] prices, double[] costs) {
    boolean any = false;
    for (int column : free) {
      if (Double.isInfinite(box.least(column, costs[column]))) {
        double[] parts = Vectors.of(rows.size(), i -> -prices[i] * rows.get(i).terms().get(column));
        double earned = Arrays.stream(parts).filter(part -> part * costs[column] > 0).sum();
        double share = Math.min(1, 1e-9 + costs[column] / earned);
        double sign = Math.signum(costs[column]);
        for (int i = 0; i < parts.length; i++) {
          if (parts[i] * sign > 0) {
            Programs.add(costs, share * prices[i], rows.get(i).terms());
            prices[i] -= share * prices[i];
            any = true;
          }
        }
      }
    }
    return any;
  }

  /** Sets the loose variables to their cheapest values, and returns a bound on what they cost. */
  double solve(double[] costs, double[] point, DoubleSupplier clock) {
    double value = 0;
    for (int column : free) {
      double end = costs[column] >= 0 ? box.lower()[column] : box.upper()[column];
      point[column] = Double.isFinite(end) ? end : Math.min(0, box.upper()[column]);
      value += box.least(column, costs[column]);
    }
    if (tied.length == 0) {
      return value;
    }
    solver = solver == null ? setup.solvers.create().with(program) : solver;
    for (int k = 0; k < tied.length; k++) {
      solver.setCost(k, costs[tied[k]] / setup.unit);
    }
    Solution solution = solver.solveLp(clock);
    for (int k = 0; k < tied.length && solution.isOptimal(); k++) {
      point[tied[k]] = solution.values()[k];
    }
    return solution.isOptimal() ? value + setup.unit * solution.bound() : Double.NEGATIVE_INFINITY;
  }

  /** Adds what it has done since the last report to some findings. */
  void report(Findings findings) {
    if (solver != null) {
      findings.tally.add(solver.takeStatistics());
      findings.work += solver.work() - workReported;
      workReported = solver.work();
    }
  }

  void close() {
    Optional.ofNullable(solver).ifPresent(Solver::close);
  }
}
