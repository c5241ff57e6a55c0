package org.sddip.internal.simplex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.Statistics;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/**
 * Solves every program by one warm instance of HiGHS. That gets the program as scaled here, which
 * suits its absolute tolerances, and its answers count only as far as their duals prove them.
 */
final class CheckedHighs extends ScaledSolver {
  private static final double LEAST_ENTRY = 1e-9;

  private final Solver highs;

  /** Takes the makers of the warm instance, and of those for one program each. */
  CheckedHighs(Solver.Factory warm, Solver.Factory factory) {
    super(factory);
    highs = warm.create();
  }

  @Override
  public void load(Program loaded) {
    super.load(loaded);
    Program scaled = new Program();
    for (int j = 0; j < program.structurals; j++) {
      scaled.addColumn(lower(j), program.upper[j], program.costs[j], false);
    }
    IntStream.range(0, program.rows.lists()).mapToObj(this::row).forEach(scaled::addRow);
    highs.load(scaled);
  }

  @Override
  public void setBounds(int column, double lower, double upper) {
    program.setBounds(column, lower, upper);

    highs.setBounds(column, lower(column), program.upper[column]);
  }

  @Override
  public void setRowBounds(int row, double lower, double upper) {
    int slack = program.structurals + row;
    program.setBounds(slack, lower, upper);
    highs.setRowBounds(row, lower(slack), program.upper[slack]);
  }

  @Override
  public void setCost(int column, double cost) {
    program.setCost(column, cost);
    highs.setCost(column, program.costs[column]);
  }

  @Override
  public void setEntries(int column, int[] rows, double[] entries) {
    program.setEntries(column, rows, entries);
    double[] scaled = new double[rows.length];
    Arrays.setAll(
        scaled,
        k -> seen(entries[k] * program.unit[column] / program.unit[program.structurals + rows[k]]));
    highs.setEntries(column, rows, scaled);
  }

  @Override
  public void addRows(List<Row> rows) {
    highs.addRows(rows.stream().map(row -> row(program.addRow(row))).toList());
  }

  @Override
  public void deleteRows(int[] rows) {
    program.keepRows(kept(rows));
    highs.deleteRows(rows);
  }

  @Override
  public Solution solveLpBelow(double cutoff, DoubleSupplier secondsLeft) {
    if (IntStream.range(0, program.variables()).anyMatch(this::isCrossed)) {
      return Solution.empty(Solution.Ending.INFEASIBLE);
    }
    Solution given =
        highs.solveLpBelow((cutoff - program.constant) / program.costUnit, secondsLeft);
    otherWork += program.rows.used() + 3L * program.variables();
    Solution proved = prove(given, cutoff);
    if (proved == null && Double.isFinite(cutoff)) {
      proved = prove(highs.solveLp(secondsLeft), Double.POSITIVE_INFINITY);
    }
    return proved != null ? proved : handOver(secondsLeft);
  }

  private Row row(int row) {
    SparseVector.Builder terms = SparseVector.builder();
    for (int k = program.rows.start[row]; k < program.rows.end[row]; k++) {
      terms.add(program.rows.index[k], seen(program.rows.value[k]));
    }
    int slack = program.structurals + row;
    return new Row(terms.build(), lower(slack), program.upper[slack]);
  }

  /** Crossed bounds are found before a solve, and HiGHS would warn of them. */
  private double lower(int variable) {
    return Math.min(program.lower[variable], program.upper[variable]);
  }

  /** HiGHS would drop such an entry with a warning. The proof still counts it. */
  private static double seen(double entry) {
    return Math.abs(entry) <= LEAST_ENTRY ? 0 : entry;
  }

  /** Returns null if the answer cannot be proved. */
  private @Nullable Solution prove(Solution given, double cutoff) {
    if (given.isUnbounded() || given.outcome() == Solution.Ending.FAILED) {
      return null;
    }
    if (given.rowDuals().length < program.rows.lists()
        || given.bound() == Double.NEGATIVE_INFINITY) {
      return given.outcome() == Solution.Ending.STOPPED
          ? Solution.empty(Solution.Ending.STOPPED)
          : null;
    }
    boolean infeasible = given.isInfeasible();
    double[] point = Arrays.copyOf(given.values(), program.structurals);
    double[] costs = infeasible ? new double[program.structurals] : program.costs.clone();
    IntPredicate basic = j -> infeasible || given.reducedCosts()[j] == 0;
    DualBound bound = DualBound.of(program, given.rowDuals(), costs, point, basic);
    if (infeasible) {
      return bound.value() > 0 ? program.infeasible(bound) : null;
    }
    if (!given.isOptimal()) {
      double proved = program.objective(bound.value());
      return proved >= cutoff ? Solution.empty(Solution.Ending.STOPPED, proved) : null;
    }
    return given.objective() - bound.value() <= 1e-7 * (1 + Math.abs(given.objective()))
        ? program.optimum(bound, given.objective(), point)
        : null;
  }

  /** An answer without a proof, such as that there is no optimum, goes to the simplex method. */
  private Solution handOver(DoubleSupplier secondsLeft) {
    tally.countHandOvers(1);
    return delegate(
        () -> new SimplexSolver(backup), program.unscaled(), own -> own.solveLp(secondsLeft));
  }

  @Override
  boolean isOwn() {
    return false;
  }

  @Override
  public BitSet basis() {
    return highs.basis();
  }

  @Override
  public long work() {
    return highs.work() + otherWork;
  }

  @Override
  public Statistics takeStatistics() {
    return tally.take().plus(highs.takeStatistics());
  }

  @Override
  public void close() {
    highs.close();
  }
}
