package org.sddip.internal.plan;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.TreeSearch;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.Row;

/** Looks for a good integer point, depth first and switches first. It proves nothing. */
public final class Dive {
  /** One in this many of the fractional columns is rounded up at once. */
  private static final int BATCH_SHARE = 12;

  private static final double SURE = 0.7;
  private static final double NEGLIGIBLE = 1e-5;

  /** Rounding down moves a fraction elsewhere, where it must still be paid for. */
  private static final double DOWN_COSTS_MORE = 1.5;

  private static final int MOST_RETREATS = 60;

  /** A column's bounds before it was rounded, and whether both ways have been tried since. */
  private record Rounding(int column, double lower, double upper, double value, boolean last) {}

  private final Program program;
  private final Supplier<BitSet> switchFinder;
  private final Function<double[], List<Row>> lazy;
  private final Solver solver;
  private final DoubleSupplier secondsLeft;
  private final int[] integers;
  private final Deque<Rounding> made = new ArrayDeque<>();
  private @Nullable BitSet switches;

  /** Loads a program, whose bounds it then changes. */
  public Dive(
      Program program,
      Supplier<BitSet> switches,
      Function<double[], List<Row>> lazy,
      Solver solver,
      DoubleSupplier secondsLeft) {
    this.program = program;
    this.switchFinder = switches;
    this.lazy = lazy;
    this.solver = solver;
    this.secondsLeft = secondsLeft;
    integers = Arrays.stream(program.integers()).filter(j -> !program.isFixed(j)).toArray();
    solver.load(program);
  }

  /** Returns the first point that rounding many columns at a time leads to. */
  public Solution inBatches() {
    Solution solution = relax();
    for (int retreats = 0; retreats < MOST_RETREATS; ) {
      if (solution.isOptimal()) {
        int[] fractional = fractional(solution.values());
        if (fractional.length == 0) {
          return solution;
        }
        solution = round(fractional, solution);
      } else if (solution.isInfeasible() && retreat()) {
        solution = relax();
        retreats += solution.isOptimal() ? 0 : 1;
      } else {
        break;
      }
    }
    return Solution.empty(Solution.Ending.STOPPED);
  }

  /** Returns the best point that some solves find. */
  Solution best(int solves) {
    Solution best = Solution.empty(Solution.Ending.STOPPED);
    for (int solved = 0; solved < (best.hasPoint() ? 1 : 4) * solves; solved++) {
      Solution solution = relax();
      boolean promising = solution.isOptimal() && solution.objective() < best.objective();
      int[] fractional = promising ? fractional(solution.values()) : new int[0];
      if (fractional.length > 0) {
        roundUp(fractional[0], solution.values());
        continue;
      }
      best = promising ? solution : best;
      if (!retreat()) {
        break;
      }
    }
    return best;
  }

  private Solution relax() {
    return Programs.solveLazily(solver, lazy, secondsLeft);
  }

  /** Lists the fractional switches, or else all fractional columns, nearest to above first. */
  private int[] fractional(double[] values) {
    int[] all = Arrays.stream(integers).filter(j -> !TreeSearch.isWhole(values[j])).toArray();
    if (all.length == 0) {
      return all;
    }
    BitSet first = switches == null ? switchFinder.get() : switches;
    switches = first;
    boolean any = Arrays.stream(all).anyMatch(first::get);
    int[] some = any ? Arrays.stream(all).filter(first::get).toArray() : all;
    int[] order = Vectors.ascending(some.length, k -> Math.ceil(values[some[k]]) - values[some[k]]);
    return Arrays.stream(order).map(k -> some[k]).toArray();
  }

  /** Rounds up the columns that are nearly there, or else the first one the cheaper way. */
  private Solution round(int[] columns, Solution from) {
    double[] values = from.values();
    int batch = (columns.length + BATCH_SHARE - 1) / BATCH_SHARE;
    int sure =
        Vectors.where(batch, k -> values[columns[k]] - Math.floor(values[columns[k]]) >= SURE)
            .length;
    Solution up = roundUp(columns, Math.max(1, sure), values);
    double rise = up.objective() - from.objective();
    if (sure > 0 || !up.isOptimal() || rise <= NEGLIGIBLE * Math.abs(from.objective())) {
      return up;
    }
    retreat();
    Solution down = relax();
    if (DOWN_COSTS_MORE * (down.objective() - from.objective()) < rise) {
      return down;
    }
    undo();
    roundUp(columns[0], values);
    return up;
  }

  private Solution roundUp(int[] columns, int count, double[] values) {
    Arrays.stream(columns).limit(count).forEach(column -> roundUp(column, values));
    Solution solution = relax();
    if (count == 1 || solution.outcome() != Solution.Ending.INFEASIBLE) {
      return solution;
    }
    IntStream.range(0, count).forEach(unused -> undo());
    return roundUp(columns, Math.max(1, count / 3), values);
  }

  private void roundUp(int column, double[] values) {
    made.push(
        new Rounding(column, program.lower(column), program.upper(column), values[column], false));
    setBounds(column, Math.ceil(values[column]), program.upper(column));
  }

  /** Rounds the latest column that has not been tried both ways down instead, if there is one. */
  private boolean retreat() {
    while (!made.isEmpty()) {
      Rounding latest = undo();
      if (!latest.last) {
        made.push(new Rounding(latest.column, latest.lower, latest.upper, latest.value, true));
        setBounds(latest.column, latest.lower, Math.floor(latest.value));
        return true;
      }
    }
    return false;
  }

  private Rounding undo() {
    Rounding latest = made.pop();
    setBounds(latest.column, latest.lower, latest.upper);
    return latest;
  }

  private void setBounds(int column, double lower, double upper) {
    program.setBounds(column, lower, upper);
    solver.setBounds(column, lower, upper);
  }
}
