package org.sddip.internal.plan;

import java.util.BitSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.List;
import org.sddip.internal.lp.Program;
import org.sddip.model.Row;
import org.sddip.internal.simplex.SimplexSolver;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
/** Rounds a program's relaxation to an integer point, a few columns at a time. It proves nothing. */
final class Dive {
  static int SHARE = Integer.getInteger("share", 12);
  static int BOTH = Integer.getInteger("both", 0);
  private static final double WHOLE = 1e-6;
  private static final int MOST_RETREATS = 40;

  /** A column's bounds before it was rounded up, and whether it has been rounded down since. */
  private record Rounding(int column, double lower, double upper, double value, boolean flipped) {}

  private final Program program;
  private final Solver solver;
 private final PlanProgram cells;
 private final BitSet switches;
 private final DoubleSupplier secondsLeft;
  private final int[] integers;
  private final Deque<Rounding> made = new ArrayDeque<>();
  private int retreats;

  /** Finishes a program and loads it. */
  Dive(PlanProgram cells, Solver solver, DoubleSupplier secondsLeft) {
    this.cells = cells;
    this.solver = solver;
    this.secondsLeft = secondsLeft;
    program = cells.finish();
    switches = cells.switches();
    integers = IntStream.range(0, program.columns()).filter(program::isInteger).toArray();
    solver.load(program);
    if (Boolean.getBoolean("dbg")) System.err.println("lattice " + program.columns() + " x " + program.rows().size() + " t " + secondsLeft.getAsDouble());
  }

  Solution relax() {
    while (true) {
      Solution solution = solver.solveLp(secondsLeft);
      List<Row> violated = solution.isOptimal() ? cells.violated(solution.values()) : List.of();
      if (violated.isEmpty()) {
        return solution;
      }
      solver.addRows(violated);
    }
  }

  /** Goes on from the relaxation's solution, and returns an integer one if it finds any. */
  Solution round(Solution relaxed) {
    Solution solution = relaxed;
    while (solution.isOptimal()) {
      double[] values = solution.values();
      int[] fractional =
          Arrays.stream(integers)
              .filter(j -> Math.abs(values[j] - Math.rint(values[j])) > WHOLE)
              .boxed()
              .sorted(Comparator.comparingDouble(j -> Math.ceil(values[j]) - values[j]))
              .mapToInt(j -> j)
              .toArray();
      if (Boolean.getBoolean("dbg")) System.err.println("dive " + fractional.length + " " + solution.objective() + " work " + solver.work() / 1000000 + " piv " + SimplexSolver.PIVOTS + " t " + secondsLeft.getAsDouble() );
      if (fractional.length == 0) {
        break;
      }
      int[] first = Arrays.stream(fractional).filter(switches::get).toArray();
 fractional = first.length > 0 ? first : fractional;
 solution = roundUp(fractional, (fractional.length + SHARE - 1) / SHARE, values);
    }
    return solution;
  }

  private Solution roundUp(int[] columns, int count, double[] values) {
    for (int c = 0; c < count; c++) {
      int column = columns[c];
      made.push(new Rounding(column, program.lower(column), program.upper(column), values[column], false));
      setBounds(column, Math.ceil(values[column]), program.upper(column));
    }
    Solution solution = relax();
    if (solution.outcome() != Solution.Ending.INFEASIBLE) {
      return solution;
    }
    if (count == 1) {
      return retreat();
    }
    IntStream.range(0, count).forEach(unused -> undo());
    return roundUp(columns, Math.max(1, count / 3), values);
  }

  /** Rounds the latest column that has not been tried both ways down instead. */
  private Solution retreat() {
    Solution solution = Solution.empty(Solution.Ending.INFEASIBLE);
    while (solution.outcome() == Solution.Ending.INFEASIBLE && !made.isEmpty() && retreats < MOST_RETREATS) {
      Rounding last = undo();
      if (last.flipped) {
        retreats++;
      } else {
        made.push(new Rounding(last.column, last.lower, last.upper, last.value, true));
        setBounds(last.column, last.lower, Math.floor(last.value));
        solution = relax();
      }
    }
    return solution;
  }

  private Rounding undo() {
    Rounding last = made.pop();
    setBounds(last.column, last.lower, last.upper);
    return last;
  }

  

  private void setBounds(int column, double lower, double upper) {
    program.setBounds(column, lower, upper);
    solver.setBounds(column, lower, upper);
  }
}
