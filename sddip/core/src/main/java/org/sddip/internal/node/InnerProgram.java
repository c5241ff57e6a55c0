package org.sddip.internal.node;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.Tolerance;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.run.Decisions;
import org.sddip.internal.store.InnerApproximation;
import org.sddip.internal.store.Setup;
import org.sddip.internal.store.Store;
import org.sddip.model.Branching;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;

/**
 * A stage's linear program whose outgoing state must be a mixture of valued points, plus rays. It
 * has room for a few points, and others take their place when their reduced cost says so.
 */
final class InnerProgram implements AutoCloseable {
  private static final int SLOTS_BY_STATE = 4;
  private static final int SPARE_SLOTS = 12;
  private static final int ENTERING_AT_ONCE = 2;
  private static final int WORK_BY_COLUMN = 30;
  private static final double COVERED = 1e-8;

  /** A state is not worth this many times the whole cost, unless its points differ by rounding. */
  private static final double STEEP = 1e6;

  /** A share never reaches this bound, which keeps the bound of any duals finite. */
  private static final double MOST_SHARE = 2;

  private final Solver solver;
  private final Program program;
  private final StageModel model;
  private final InnerApproximation inner;
  private final List<InnerApproximation.Ray> rays;
  private final boolean blind;
  private final int[] states;
  private final double[] scales;
  private final double[] sizes;
  private final int firstLink;
  private final int firstSlot;
  private final Box box;
  private final double[] costs;

  /** By slot: its point or -1, the value that the solver has for it, and its last use. */
  private final int[] points;

  private final double[] values;
  private final long[] used;
  private long solves;
  private long pricingWork;
  private long workReported;

  /** The multiple of the tolerances within which a solution counts. */
  private double leniency = 1;

  InnerProgram(Store store, StageModel model, Branching next) {
    this.model = model;
    Setup setup = store.setup;
    inner = store.inner(next);
    states = setup.readBy(next).stream().toArray();
    sizes = IntStream.range(0, model.outgoing().length).mapToDouble(inner::typicalSize).toArray();
    scales =
        setup.problem.states().stream()
            .mapToDouble(state -> Tolerance.size(state.lower(), state.upper()))
            .toArray();

    rays = inner.rays();
    blind = inner.size() == 0;
    program = Programs.columnsOf(model, setup.unit);
    model.rows().forEach(program::addRow);
    costs = new double[program.columns()];
    box = program.box();
    firstLink = program.rows().size();
    points = new int[next.isEnd() ? 0 : SLOTS_BY_STATE * states.length + SPARE_SLOTS];
    values = new double[points.length];
    used = new long[points.length];

    int firstRay = program.columns();
    rays.forEach(ray -> program.addColumn(0, Double.POSITIVE_INFINITY, ray.cost(), false));
    firstSlot = program.columns();
    SparseVector.Builder shares = SparseVector.builder();
    Arrays.stream(points).forEach(empty -> shares.add(program.addColumn(0, 0), 1));
    for (int s : states) {
      SparseVector.Builder link =
          SparseVector.builder().add(shares.build(), sizes[s]).add(model.outgoing()[s], -1);
      IntStream.range(0, rays.size())
          .filter(r -> rays.get(r).state() == s)
          .forEach(r -> link.add(firstRay + r, rays.get(r).sign()));
      program.addRow(new Row(link.build(), 0, 0));
    }
    if (points.length > 0) {
      program.addRow(new Row(shares.build(), 1, 1));
    }
    solver = setup.solvers.create();
    restart();
  }

  /** Forgets the basis and the slots' points, which may have come to lie too close together. */
  void restart() {
    solver.load(program);
    leniency = 1;
    Arrays.setAll(costs, program::cost);
    Arrays.setAll(box.lower(), program::lower);
    Arrays.setAll(box.upper(), program::upper);
    Arrays.fill(points, -1);
    Arrays.fill(used, 0);
  }

  /** Returns false once the cost-to-go has other rays, or its first points, which set the scale. */
  boolean isCurrent() {
    return rays.equals(inner.rays()) && blind == (inner.size() == 0);
  }

  void setCosts(double[] wanted, double unit) {
    for (int j = 0; j < wanted.length; j++) {
      if (costs[j] != wanted[j] / unit) {
        costs[j] = wanted[j] / unit;
        solver.setCost(j, costs[j]);
      }
    }
  }

  /** Beyond 1, it lets the mixture miss the state that is handed on by rounding. */
  void setLeniency(double wanted) {
    for (int k = 0; wanted != leniency && k < states.length; k++) {
      double miss = wanted > 1 ? COVERED * (scales[states[k]] + sizes[states[k]]) : 0;
      solver.setRowBounds(firstLink + k, -miss, miss);
    }
    leniency = wanted;
  }

  /** Returns whether the last digits of the points decided a solution. */
  boolean restsOnRounding(Solution solution) {
    double steep = STEEP * (1 + Math.abs(solution.objective()));
    for (int k = 0; solution.isOptimal() && k < states.length; k++) {
      double size = scales[states[k]] + sizes[states[k]];
      if (Math.abs(solution.rowDuals()[firstLink + k]) * size > steep) {
        return true;
      }
    }
    return false;
  }

  /** Lets the stage end at one point alone, or for -1 at any mixture. */
  void aimAt(int target) {
    for (int slot = 0; slot < points.length; slot++) {
      int point = target < 0 ? points[slot] : slot == 0 ? target : -1;
      if (point != points[slot] || (point >= 0 && values[slot] != inner.get(point).value())) {
        place(slot, point);
      }
    }
  }

  /** Solves within a box. A point enters if it saves more than a slack. */
  Solution solve(Box within, double slack, DoubleSupplier secondsLeft) {
    box.become(within, solver);
    for (int round = 0; ; round++) {
      solves++;
      Solution solution =
          Programs.solveLazily(solver, at -> Programs.violated(model, at), secondsLeft);
      for (int slot = 0; solution.isOptimal() && slot < points.length; slot++) {
        used[slot] = solution.values()[firstSlot + slot] > 0 ? solves : used[slot];
      }
      if (round > 20 * points.length || !Double.isFinite(slack) || !enterPoints(solution, slack)) {
        return solution;
      }
    }
  }

  /** Returns the share of each point in a solution. */
  SparseVector mixture(double[] solution) {
    SparseVector.Builder shares = SparseVector.builder();
    for (int slot = 0; slot < points.length; slot++) {
      if (points[slot] >= 0 && solution[firstSlot + slot] > 0) {
        shares.add(points[slot], solution[firstSlot + slot]);
      }
    }
    return shares.build();
  }

  /** Returns whether a solution is feasible, and its mixture and rays reach its state. */
  boolean isValid(StageModel own, double[] solution, SparseVector mixture) {
    double[] missed = model.outgoingState(solution);
    double[] terms = new double[missed.length];
    double whole = 0;
    for (int k = 0; k < mixture.size(); k++) {
      double[] point = inner.get(mixture.indices()[k]).state();
      whole += mixture.values()[k];
      for (int s : states) {
        missed[s] -= mixture.values()[k] * point[s];
        terms[s] += mixture.values()[k] * Math.abs(point[s]);
      }
    }
    for (int r = 0; r < rays.size(); r++) {
      double length = Math.max(0, solution[costs.length + r]);
      missed[rays.get(r).state()] -= length * rays.get(r).sign();
      terms[rays.get(r).state()] += length;
    }
    for (int s : states) {
      if (!(Math.abs(missed[s]) <= leniency * COVERED * (scales[s] + terms[s]))) {
        return false;
      }
    }

    return (points.length == 0 || Math.abs(whole - 1) <= leniency * COVERED)
        && Decisions.isFeasible(own, solution, leniency);
  }

  /** Returns what a solution costs before the points' values count. */
  double cost(double[] solution) {
    double sum = 0;
    for (int j = 0; j < firstSlot; j++) {
      sum += solution[j] * (j < costs.length ? costs[j] : rays.get(j - costs.length).cost());
    }
    return sum;
  }

  /** An infeasible program's duals are a ray, and price the points by what they do to mend it. */
  private boolean enterPoints(Solution solution, double slack) {
    double[] duals = solution.rowDuals();
    if (points.length == 0 || duals.length == 0) {
      return false;
    }
    double[] prices = new double[model.outgoing().length];
    for (int k = 0; k < states.length; k++) {
      prices[states[k]] = duals[firstLink + k];
    }
    double[] reduced = inner.reducedCosts(prices, solution.isOptimal());
    pricingWork += reduced.length * (2L + states.length) / 3;
    for (int point : points) {
      if (point >= 0) {
        reduced[point] = Double.POSITIVE_INFINITY;
      }
    }
    // The ray is scaled so that it takes a saving of 1 to mend the program.
    double enough = duals[firstLink + states.length] - (solution.isOptimal() ? slack : 0.5);
    int entered = 0;
    for (; entered < ENTERING_AT_ONCE; entered++) {
      int best = Vectors.least(reduced, enough);
      if (best < 0) {
        break;
      }
      reduced[best] = Double.POSITIVE_INFINITY;
      place(leastRecent(), best);
    }
    return entered > 0;
  }

  private int leastRecent() {
    int oldest = 0;
    for (int slot = 1; slot < used.length; slot++) {
      oldest = used[slot] < used[oldest] ? slot : oldest;
    }
    return oldest;
  }

  private void place(int slot, int point) {
    int column = firstSlot + slot;
    values[slot] = point < 0 ? Double.POSITIVE_INFINITY : inner.get(point).value();
    boolean empty = values[slot] == Double.POSITIVE_INFINITY;
    if (empty || points[slot] < 0) {
      solver.setBounds(column, 0, empty ? 0 : MOST_SHARE);
    }
    if (!empty && point != points[slot]) {
      int[] rows = new int[states.length + 1];
      double[] entries = new double[rows.length];
      for (int k = 0; k < rows.length; k++) {
        rows[k] = firstLink + k;
        entries[k] = k < states.length ? inner.get(point).state()[states[k]] : 1;
      }
      solver.setEntries(column, rows, entries);
    }
    solver.setCost(column, empty ? 0 : values[slot]);
    points[slot] = empty ? -1 : point;
    used[slot] = empty ? 0 : solves;
  }

  /** Adds what it has done since the last report to some findings. */
  void report(Findings findings) {
    long work = solver.work() + pricingWork + solves * WORK_BY_COLUMN * program.columns() / 4;
    findings.work += work - workReported;
    findings.tally.countHandOvers(solver.takeStatistics().handOvers());
    workReported = work;
  }

  @Override
  public void close() {
    solver.close();
  }
}
