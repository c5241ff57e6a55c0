package org.sddip.internal.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.sddip.Statistics;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solution.Ending;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.simplex.Solvers;
import org.sddip.model.Row;

/** The solver with seeded faults: solves that fail, stop early, or leave integers slightly off. */
final class StandInSolver implements Solver {
  enum Fault {
    NONE,
    FAILS,
    STOPS,
    NEARLY_WHOLE,
    /** Every integer program goes straight to HiGHS, as a large one does. */
    NO_FIRST_SEARCH
  }

  private final Solver real = Solvers.SIMPLEX.create();
  private final SplittableRandom random = new SplittableRandom(7);
  private final Fault fault;

  private StandInSolver(Fault fault) {
    this.fault = fault;
  }

  static Solver.Factory with(Fault fault) {
    return () -> new StandInSolver(fault);
  }

  @Override
  public Solution solveLpBelow(double cutoff, DoubleSupplier secondsLeft) {
    return spoil(real.solveLpBelow(cutoff, secondsLeft));
  }

  @Override
  public Solution solveMip(MipSettings settings, DoubleSupplier secondsLeft) {
    return spoil(
        real.solveMip(
            fault == Fault.NO_FIRST_SEARCH ? MipSettings.stage(settings.absoluteGap()) : settings,
            secondsLeft));
  }

  private Solution spoil(Solution solution) {
    if (fault == Fault.NEARLY_WHOLE) {
      double[] values = solution.values();
      Arrays.setAll(values, j -> values[j] == 1 ? 0.9999999 : values[j]);
    }
    if ((fault == Fault.FAILS || fault == Fault.STOPS) && random.nextInt(5) == 0) {
      return Solution.empty(fault == Fault.FAILS ? Ending.FAILED : Ending.STOPPED);
    }
    return solution;
  }

  @Override
  public void load(Program program) {
    real.load(program);
  }

  @Override
  public void setBounds(int column, double lower, double upper) {
    real.setBounds(column, lower, upper);
  }

  @Override
  public void setRowBounds(int row, double lower, double upper) {
    real.setRowBounds(row, lower, upper);
  }

  @Override
  public void setCost(int column, double cost) {
    real.setCost(column, cost);
  }

  @Override
  public void setEntries(int column, int[] rows, double[] entries) {
    real.setEntries(column, rows, entries);
  }

  @Override
  public BitSet basis() {
    return real.basis();
  }

  @Override
  public long work() {
    return real.work();
  }

  @Override
  public void addRows(List<Row> rows) {
    real.addRows(rows);
  }

  @Override
  public void deleteRows(int[] rows) {
    real.deleteRows(rows);
  }

  @Override
  public Statistics takeStatistics() {
    return real.takeStatistics();
  }

  @Override
  public void close() {
    real.close();
  }
}
