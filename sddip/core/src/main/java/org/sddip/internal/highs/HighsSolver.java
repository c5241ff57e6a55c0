package org.sddip.internal.highs;

import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.Statistics;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solution.Ending;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.Tally;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** One HiGHS instance. It is a linear program, except during each MIP solve. */
public final class HighsSolver implements Solver {
  /** Below this many rows an LP ends sooner than a user could notice, and needs no callback. */
  private static final int INTERRUPTIBLE_ROWS = 5000;

  /** From this many rows on, presolve pays where there is no basis to start from. */
  private static final int PRESOLVED_ROWS = 8000;

  /** A run is counted as the simplex method here would count as much time. */
  private static final long WORK_BY_PIVOT = 2000;

  private static final long PIVOTS_BY_RUN = 100;

  private static final double[] NONE = new double[0];

  private final Pointer highs = HighsApi.Highs_create();
  private final HighsOptions options;

  /** Each call costs HiGHS much more than its entry, so changes wait until they are needed. */
  private final SortedMap<Integer, double[]> bounds = new TreeMap<>();

  private final SortedMap<Integer, Double> costs = new TreeMap<>();
  private final Watch watch = new Watch();
  private int[] integrality = new int[0];
  private double constant;
  private int rows;
  private boolean cold;

  /** HiGHS has dropped or refused something, so what it holds is another program. */
  private boolean altered;

  private boolean closed;
  private long work;
  private final Tally tally = new Tally();

  /** Takes whether the programs come scaled, to be solved again and again to a fine tolerance. */
  public static Solver.Factory factory(boolean prescaled) {
    return () -> {
      HighsLibrary.load();
      return new HighsSolver(prescaled);
    };
  }

  HighsSolver(boolean prescaled) {
    options = new HighsOptions(highs, prescaled);
    options.forLp();
    HighsApi.Highs_setCallback(highs, watch, null);
  }

  @Override
  public void load(Program program) {
    int columns = program.columns();
    integrality = IntStream.range(0, columns).map(j -> program.isInteger(j) ? 1 : 0).toArray();
    constant = program.constant();
    rows = 0;
    cold = true;
    bounds.clear();
    costs.clear();
    altered = false;
    Box box = program.box();
    HighsApi.Highs_clearModel(highs);
    edited(HighsApi.Highs_addVars(highs, columns, box.lower(), box.upper()));
    if (columns > 0) {
      edited(HighsApi.Highs_changeColsCostByRange(highs, 0, columns - 1, program.costs()));
    }
    edited(HighsApi.Highs_changeObjectiveOffset(highs, constant));
    addRows(program.rows());
    if (columns == 0 && program.rows().stream().anyMatch(row -> row.violation(NONE) > 0)) {
      constant = Double.POSITIVE_INFINITY;
    }
  }

  @Override
  public void setBounds(int column, double lower, double upper) {
    bounds.put(column, new double[] {lower, upper});
  }

  @Override
  public void setRowBounds(int row, double lower, double upper) {
    edited(HighsApi.Highs_changeRowBounds(highs, row, lower, upper));
  }

  @Override
  public void setCost(int column, double cost) {
    costs.put(column, cost);
  }

  @Override
  public void setEntries(int column, int[] inRows, double[] entries) {
    for (int k = 0; k < inRows.length; k++) {
      edited(HighsApi.Highs_changeCoeff(highs, inRows[k], column, entries[k]));
    }
  }

  @Override
  public BitSet basis() {
    int[] ofColumns = new int[integrality.length];
    int[] ofRows = new int[rows];
    HighsApi.Highs_getBasis(highs, ofColumns, ofRows);
    BitSet basic = new BitSet();
    IntStream.range(0, ofColumns.length).forEach(j -> basic.set(j, ofColumns[j] == HighsApi.BASIC));
    IntStream.range(0, rows)
        .forEach(i -> basic.set(ofColumns.length + i, ofRows[i] == HighsApi.BASIC));
    return basic;
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public void addRows(List<Row> added) {
    int count = added.size();
    double[] lower = added.stream().mapToDouble(Row::lower).toArray();
    double[] upper = added.stream().mapToDouble(Row::upper).toArray();
    int[] starts = new int[count + 1];
    for (int i = 0; i < count; i++) {
      starts[i + 1] = starts[i] + added.get(i).terms().size();
    }
    SparseVector all = Programs.concatenated(added.stream().map(Row::terms).toList());
    edited(
        HighsApi.Highs_addRows(
            highs, count, lower, upper, all.size(), starts, all.indices(), all.values()));
    rows += added.size();
  }

  @Override
  public void deleteRows(int[] deleted) {
    edited(HighsApi.Highs_deleteRowsBySet(highs, deleted.length, deleted));
    rows -= deleted.length;
  }

  @Override
  public Solution solveLp(DoubleSupplier secondsLeft) {
    boolean coldAndLarge = cold && rows >= PRESOLVED_ROWS;
    cold = false;
    if (coldAndLarge) {
      options.presolve(true);
    }
    Solution first = runLp(Double.POSITIVE_INFINITY, secondsLeft);
    if (coldAndLarge) {
      options.forLp();
    }
    return first.isOptimal() || first.outcome() == Ending.STOPPED ? first : retryLp(secondsLeft);
  }

  @Override
  public Solution solveLpBelow(double cutoff, DoubleSupplier secondsLeft) {
    Solution first = runLp(cutoff, secondsLeft);
    return first.outcome() == Ending.FAILED || first.outcome() == Ending.UNBOUNDED
        ? retryLp(secondsLeft)
        : first;
  }

  /** Tries a fresh basis with a looser tolerance, and then presolve. */
  private Solution retryLp(DoubleSupplier secondsLeft) {
    options.loosen();
    HighsApi.Highs_clearSolver(highs);
    Solution solution = runLp(Double.POSITIVE_INFINITY, secondsLeft);
    if (solution.outcome() == Ending.FAILED) {
      options.presolve(true);
      HighsApi.Highs_clearSolver(highs);
      solution = runLp(Double.POSITIVE_INFINITY, secondsLeft);
    }
    options.forLp();
    return solution;
  }

  private Solution runLp(double cutoff, DoubleSupplier secondsLeft) {
    double seconds = secondsLeft.getAsDouble();
    if (seconds <= 0) {
      return Solution.empty(Ending.STOPPED);
    }
    long start = System.nanoTime();
    options.timeLimit(seconds);
    options.set("objective_bound", cutoff);

    int[] callbacks =
        rows < INTERRUPTIBLE_ROWS ? new int[0] : new int[] {HighsApi.SIMPLEX_INTERRUPT};
    int status = run(secondsLeft, null, callbacks);
    Solution solution =
        switch (status) {
          case HighsApi.OPTIMAL -> lpOptimum();
          case HighsApi.MODEL_EMPTY ->
              constant == Double.POSITIVE_INFINITY
                  ? Solution.empty(Ending.INFEASIBLE)
                  : new Solution(Ending.OPTIMAL, constant, constant, NONE, NONE, new double[rows]);
          case HighsApi.OBJECTIVE_BOUND -> cutOff(cutoff);
          case HighsApi.INFEASIBLE -> infeasible();
          default -> Solution.empty(ending(status));
        };
    tally.count(false, start);
    return solution;
  }

  private Solution cutOff(double cutoff) {
    Solution reached = lpOptimum();
    double none = Double.POSITIVE_INFINITY;
    return new Solution(
        Ending.STOPPED, cutoff, none, reached.values(), reached.reducedCosts(), reached.rowDuals());
  }

  /** The row duals are Farkas's ray, where HiGHS has one. */
  private Solution infeasible() {
    int[] found = {0};
    double[] ray = new double[rows];
    HighsApi.Highs_getDualRay(highs, found, ray);
    return Solution.infeasible(found[0] == 0 ? NONE : ray);
  }

  private Solution lpOptimum() {
    double objective = HighsApi.Highs_getObjectiveValue(highs);
    double[] values = new double[integrality.length];
    double[] reduced = values.clone();
    double[] duals = new double[rows];
    HighsApi.Highs_getSolution(highs, values, reduced, null, duals);
    return new Solution(Ending.OPTIMAL, objective, objective, values, reduced, duals);
  }

  @Override
  public Solution solveMip(MipSettings settings, DoubleSupplier secondsLeft) {
    if (Arrays.stream(integrality).sum() == 0) {
      return solveLp(secondsLeft);
    }
    long start = System.nanoTime();
    HighsApi.Highs_changeColsIntegralityByRange(highs, 0, integrality.length - 1, integrality);
    options.forMip(settings);
    try {
      return runMip(settings, secondsLeft);
    } finally {
      HighsApi.Highs_clearIntegrality(highs);
      HighsApi.Highs_clearSolver(highs);
      options.forLp();
      tally.count(true, start);
    }
  }

  private Solution runMip(MipSettings settings, DoubleSupplier secondsLeft) {
    double seconds = secondsLeft.getAsDouble();
    if (seconds <= 0) {
      return Solution.empty(Ending.STOPPED);
    }
    flush();
    HighsApi.Highs_clearSolver(highs);
    if (settings.start().length == integrality.length) {
      HighsApi.Highs_setSolution(highs, settings.start(), null, null, null);
    }
    options.timeLimit(seconds);
    // Each thread has its own scheduler, which keeps the size that it was first given.
    HighsApi.Highs_resetGlobalScheduler(1);
    try {
      int[] callbacks = {HighsApi.MIP_INTERRUPT, HighsApi.MIP_IMPROVING_SOLUTION};
      return mipResult(ending(run(secondsLeft, settings.watcher(), callbacks)));
    } finally {
      HighsApi.Highs_resetGlobalScheduler(1);
    }
  }

  private Solution mipResult(Ending ending) {
    if (ending != Ending.OPTIMAL && ending != Ending.STOPPED) {
      return Solution.empty(ending);
    }
    double[] dualBound = {Double.NaN};
    int[] primalStatus = {0};
    HighsApi.Highs_getDoubleInfoValue(highs, "mip_dual_bound", dualBound);
    HighsApi.Highs_getIntInfoValue(highs, "primal_solution_status", primalStatus);
    double bound = Double.isFinite(dualBound[0]) ? dualBound[0] : Double.NEGATIVE_INFINITY;
    if (primalStatus[0] != HighsApi.FEASIBLE) {
      return Solution.empty(ending == Ending.OPTIMAL ? Ending.FAILED : ending, bound);
    }
    double[] values = new double[integrality.length];
    HighsApi.Highs_getSolution(highs, values, null, null, null);
    double objective = HighsApi.Highs_getObjectiveValue(highs);
    return Solution.of(ending, Math.min(bound, objective), objective, values);
  }

  /** Runs with these callbacks on, and returns the model status. */
  private int run(
      DoubleSupplier secondsLeft, MipSettings.@Nullable Watcher watcher, int... callbacks) {
    flush();
    if (altered) {
      return HighsApi.ERROR;
    }
    watch.begin(secondsLeft, watcher, integrality.length);
    for (int type : callbacks) {
      HighsApi.Highs_startCallback(highs, type);
    }
    int call = HighsApi.Highs_run(highs);
    for (int type : callbacks) {
      HighsApi.Highs_stopCallback(highs, type);
    }
    watch.end();
    int[] pivots = {0};
    HighsApi.Highs_getIntInfoValue(highs, "simplex_iteration_count", pivots);
    work += (PIVOTS_BY_RUN + Math.max(0L, pivots[0])) * (WORK_BY_PIVOT + 2L * rows);
    int status = HighsApi.Highs_getModelStatus(highs);
    // A limit that was reached is the one warning that casts no doubt on the answer.
    boolean limited = ending(status) == Ending.STOPPED || status == HighsApi.OBJECTIVE_BOUND;
    return call == HighsApi.ERROR || (call == HighsApi.WARNING && !limited)
        ? HighsApi.ERROR
        : status;
  }

  private void flush() {
    if (!bounds.isEmpty()) {
      int[] columns = bounds.keySet().stream().mapToInt(j -> j).toArray();
      double[] lower = bounds.values().stream().mapToDouble(each -> each[0]).toArray();
      double[] upper = bounds.values().stream().mapToDouble(each -> each[1]).toArray();
      edited(HighsApi.Highs_changeColsBoundsBySet(highs, columns.length, columns, lower, upper));
      bounds.clear();
    }
    if (!costs.isEmpty()) {
      int[] columns = costs.keySet().stream().mapToInt(j -> j).toArray();
      double[] values = costs.values().stream().mapToDouble(each -> each).toArray();
      edited(HighsApi.Highs_changeColsCostBySet(highs, columns.length, columns, values));
      costs.clear();
    }
  }

  private static Ending ending(int status) {
    return switch (status) {
      case HighsApi.OPTIMAL -> Ending.OPTIMAL;
      case HighsApi.INFEASIBLE -> Ending.INFEASIBLE;
      case HighsApi.UNBOUNDED, HighsApi.UNBOUNDED_OR_INFEASIBLE -> Ending.UNBOUNDED;
      case HighsApi.TIME_LIMIT, HighsApi.INTERRUPT -> Ending.STOPPED;
      default -> Ending.FAILED;
    };
  }

  private void edited(int status) {
    altered |= status == HighsApi.ERROR || status == HighsApi.WARNING;
  }

  @Override
  public Statistics takeStatistics() {
    return tally.take();
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      HighsApi.Highs_destroy(highs);
    }
  }
}
