package org.sddip.internal.simplex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Row;

/**
 * Solves linear programs by the simplex method here. Hard mixed-integer programs, and linear ones
 * on which it fails, go to another solver.
 */
public final class SimplexSolver extends ScaledSolver {
  private static final int PIVOTS_BETWEEN_CLOCKS = 200;
  private static final long WORK_BETWEEN_CLOCKS = 50_000_000;

  /** A solve that needs more pivots than this has stalled, and only a small one is tried again. */
  private static final int PIVOTS_BY_VARIABLE = 2;

  private static final int RETRIED_VARIABLES = 1000;

  private static final int LARGE_ROWS = 8000;
  private static final int ROWS_WITHOUT_FACTORISING = 20;

  /** A bound this near to the objective, relative to it, is not worth further pivots. */
  private static final double TIGHT = 1e-10;

  private static final double LEAST_TOLERANCE = 1e-13;

  private final BitSet crossed = new BitSet();

  private Tableau tableau = new Tableau(program);
  private DualSimplex dual = new DualSimplex(tableau);
  private PrimalSimplex primal = new PrimalSimplex(tableau);
  private boolean costsChanged;
  private boolean stalled;

  private long workAtClock;

  public SimplexSolver(Solver.Factory backup) {
    super(backup);
  }

  @Override
  public void load(Program loaded) {
    otherWork = work();
    super.load(loaded);
    tableau = new Tableau(program);
    dual = new DualSimplex(tableau);
    primal = new PrimalSimplex(tableau);
    otherWork += 20L * program.rows.used();
    costsChanged = false;
    crossed.clear();
    IntStream.range(0, program.variables()).forEach(this::noteCrossing);
  }

  @Override
  public void setBounds(int column, double lower, double upper) {
    program.setBounds(column, lower, upper);
    noteCrossing(column);
    tableau.boundsChanged(column);
  }

  @Override
  public void setRowBounds(int row, double lower, double upper) {
    setBounds(program.structurals + row, lower, upper);
  }

  @Override
  public void setCost(int column, double cost) {
    program.setCost(column, cost);
    tableau.costsChanged();
    costsChanged = true;
  }

  @Override
  public void setEntries(int column, int[] rows, double[] entries) {
    tableau.columnChanges(column);
    program.setEntries(column, rows, entries);
    costsChanged = true;
  }

  @Override
  public void addRows(List<Row> rows) {
    boolean few = rows.size() <= ROWS_WITHOUT_FACTORISING + program.rows.lists() / 100;
    for (Row row : rows) {
      tableau.addRow(row, few);
      noteCrossing(program.variables() - 1);
    }
  }

  @Override
  public void deleteRows(int[] rows) {
    tableau.keepRows(kept(rows));
    crossed.clear();
    IntStream.range(0, program.variables()).forEach(this::noteCrossing);
  }

  @Override
  public Solution solveLpBelow(double cutoff, DoubleSupplier secondsLeft) {
    long start = System.nanoTime();

    Solution solution =
        crossed.isEmpty()
            ? attempt(cutoff, secondsLeft)
            : Solution.empty(Solution.Ending.INFEASIBLE);
    if (solution == null && !(stalled && program.variables() > RETRIED_VARIABLES)) {
      tableau.reset();
      costsChanged = false;
      solution = attempt(cutoff, secondsLeft);
    }
    tally.count(false, start);

    if (solution == null) {
      tableau.reset();
      tally.countHandOvers(1);
      return solveElsewhere(secondsLeft);
    }
    return solution;
  }

  /** Returns null if the pivots lead to nothing that can be proved. */
  private @Nullable Solution attempt(double cutoff, DoubleSupplier secondsLeft) {
    double scaledCutoff = (cutoff - program.constant) / program.costUnit;
    double tolerance = DualSimplex.TOLERANCE * 2;
    tableau.refresh();
    boolean byPrimal = costsChanged && isPrimalFeasible();
    costsChanged = false;
    dual.begin();
    workAtClock = work();
    BooleanSupplier late = () -> isLate(secondsLeft);
    long pivotsWhenPriced = -1;
    int rounds = 20 + PIVOTS_BY_VARIABLE * program.variables() / PIVOTS_BETWEEN_CLOCKS;
    stalled = false;
    for (int round = 0; round < rounds; round++) {
      if (secondsLeft.getAsDouble() <= 0) {
        return Solution.empty(Solution.Ending.STOPPED);
      }
      if (byPrimal) {
        tableau.unshift();
      }
      Ending ending =
          byPrimal
              ? primal.run(tolerance, PIVOTS_BETWEEN_CLOCKS, late)
              : dual.run(scaledCutoff, PIVOTS_BETWEEN_CLOCKS, late);
      switch (ending) {
        case PAUSED -> {}
        case INFEASIBLE -> {
          return infeasible();
        }
        case UNBOUNDED -> {
          return unbounded();
        }
        case CUT_OFF -> {
          double bound = program.objective(DualBound.of(tableau, false).value());
          if (bound >= cutoff) {
            return Solution.empty(Solution.Ending.STOPPED, bound);
          }
          scaledCutoff = Double.POSITIVE_INFINITY;
        }
        case DONE -> {
          if (byPrimal ? !isPrimalFeasible() && round < rounds - 10 : tableau.shifted) {
            byPrimal = !byPrimal;
            rounds -= 2;
            continue;
          }
          if (program.isWide()) {
            tableau.refine();
          }
          DualBound bound = DualBound.of(tableau, tableau.pivots == pivotsWhenPriced);
          double objective = tableau.objective();
          boolean tight = objective - bound.value() <= TIGHT * (1 + Math.abs(objective));
          if (tight || (tolerance < LEAST_TOLERANCE && tableau.pivots == pivotsWhenPriced)) {
            return Double.isFinite(bound.value() + objective)
                ? program.optimum(bound, objective, tableau.values)
                : null;
          }
          tolerance /= tolerance < LEAST_TOLERANCE ? 1 : 1000;
          pivotsWhenPriced = tableau.pivots;
          tableau.costsChanged();
          byPrimal = true;
        }
      }
    }
    stalled = true;
    return null;
  }

  /** Reads the clock by work too, since a few pivots on dense rows can take seconds. */
  private boolean isLate(DoubleSupplier secondsLeft) {
    if (work() - workAtClock < WORK_BETWEEN_CLOCKS) {
      return false;
    }
    workAtClock = work();
    return secondsLeft.getAsDouble() <= 0;
  }

  private boolean isPrimalFeasible() {
    return tableau.infeasible.steepest() < 0;
  }

  private @Nullable Solution infeasible() {
    DualBound proof = DualBound.ofRay(tableau, dual.raySign);
    return proof.value() > 0 ? program.infeasible(proof) : null;
  }

  private Solution unbounded() {
    double[] ray = new double[program.variables()];
    ray[primal.rayVariable] = primal.rayDirection;
    for (int k = 0; k < tableau.pivotColumn.size; k++) {
      ray[tableau.pivotColumn.index[k]] = -primal.rayDirection * tableau.pivotColumn.value[k];
    }
    Arrays.setAll(ray, j -> ray[j] * program.unit[j]);
    double none = Double.POSITIVE_INFINITY;
    return Solution.of(
        Solution.Ending.UNBOUNDED, -none, none, Arrays.copyOf(ray, program.structurals));
  }

  /** Takes the other solver's basis, point and duals, but only the bound that those duals prove. */
  private Solution solveElsewhere(DoubleSupplier secondsLeft) {
    Function<Solver, Solution> work = solver -> adopt(solver, solver.solveLp(secondsLeft));
    Solution given = delegate(backup, program.unscaled(), work);
    double[] point = new double[program.structurals];
    double[] duals = given.rowDuals();
    Arrays.setAll(
        duals, row -> duals[row] * program.unit[program.structurals + row] / program.costUnit);
    if (given.isInfeasible() && duals.length > 0) {
      DualBound proof =
          DualBound.of(program, duals, new double[program.structurals], point, j -> true);
      return proof.value() > 0 ? program.infeasible(proof) : Solution.empty(Solution.Ending.FAILED);
    }
    if (!given.isOptimal()) {
      boolean stopped = given.outcome() == Solution.Ending.STOPPED;
      return Solution.empty(stopped ? given.outcome() : Solution.Ending.FAILED);
    }
    Arrays.setAll(point, j -> given.values()[j] / program.unit[j]);
    DualBound bound =
        DualBound.of(
            program, duals, program.costs.clone(), point, j -> tableau.status[j] == Tableau.BASIC);
    return Double.isFinite(bound.value())
        ? program.optimum(bound, (given.objective() - program.constant) / program.costUnit, point)
        : Solution.empty(Solution.Ending.FAILED);
  }

  private Solution adopt(Solver other, Solution given) {
    if (given.isOptimal()) {
      tableau.adopt(other.basis(), given.values());
    }
    return given;
  }

  @Override
  boolean isOwn() {
    return true;
  }

  /** On a large program with no basis to start from, the other solver's presolve pays. */
  @Override
  Solution solveOnce(DoubleSupplier secondsLeft) {
    if (program.rows.lists() >= LARGE_ROWS) {
      Solution given = solveElsewhere(secondsLeft);
      if (given.isOptimal()
          && given.objective() - given.bound() <= 1e-9 * Math.abs(given.objective())) {
        return given;
      }
    }
    return solveLp(secondsLeft);
  }

  private void noteCrossing(int variable) {
    if (isCrossed(variable)) {
      crossed.set(variable);
    } else if (!crossed.isEmpty()) {
      crossed.clear(variable);
    }
  }

  @Override
  public BitSet basis() {
    BitSet basic = new BitSet();
    IntStream.range(0, program.variables())
        .forEach(j -> basic.set(j, tableau.status[j] == Tableau.BASIC));
    return basic;
  }

  @Override
  public long work() {
    return otherWork + tableau.factor.work;
  }

  @Override
  public void close() {}
}
