package org.sddip.internal.method;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.plan.Dive;
import org.sddip.internal.plan.Presolve;
import org.sddip.model.Row;

/**
 * A large program within narrow bounds, as a small one without the columns that these fix. Its
 * solutions are given in the large one's columns, with the duals of the linking rows alone.
 */
final class Restriction {
  private final Program whole;
  final Program small = new Program();
  private final int[] positions;
  private final int ownRows;

  /** Takes the columns, which it narrows further, and the rows whose duals are wanted. */
  Restriction(Program columns, List<Row> rows, List<Row> linking) {
    whole = columns;
    List<Row> left = Presolve.simplify(whole, rows, false);
    positions = new int[whole.columns()];
    small.addConstant(whole.constant());
    for (int j = 0; j < positions.length; j++) {
      boolean fixed = whole.isFixed(j);
      positions[j] =
          fixed
              ? -1
              : small.addColumn(whole.lower(j), whole.upper(j), whole.cost(j), whole.isInteger(j));
      small.addConstant(fixed ? whole.cost(j) * whole.lower(j) : 0);
    }
    ownRows = left.size();
    Stream.concat(left.stream(), linking.stream()).map(this::reduced).forEach(small::addRow);
  }

  /** Solves the relaxation, with the further linking rows that each of its points needs. */
  Solution solveLp(
      Solver solver, Function<double[], List<Row>> violated, DoubleSupplier secondsLeft) {
    Solution solution = Programs.solveLazily(solver, reduced(violated), secondsLeft);
    return solution.isOptimal() ? expanded(solution) : Solution.empty(solution.outcome());
  }

  /** Returns the first integer point that rounding leads to. */
  Solution dive(
      Solver solver,
      BitSet switches,
      Function<double[], List<Row>> violated,
      DoubleSupplier secondsLeft) {
    BitSet own = new BitSet();
    switches.stream().map(j -> positions[j]).filter(position -> position >= 0).forEach(own::set);
    Solution found = new Dive(small, () -> own, reduced(violated), solver, secondsLeft).inBatches();
    return found.isOptimal() ? expanded(found) : found;
  }

  /** Returns a point of the large program in the small one's columns. */
  double[] shrunk(double[] point) {
    return Programs.gather(Vectors.where(point.length, j -> positions[j] >= 0), point);
  }

  private Solution expanded(Solution solution) {
    double[] duals = solution.rowDuals();
    double[] linking = Arrays.copyOfRange(duals, ownRows, duals.length);
    double[] point = expanded(solution.values());
    return new Solution(
        solution.outcome(), solution.bound(), solution.objective(), point, new double[0], linking);
  }

  /** Returns a point of the small program in the large one's columns. */
  double[] expanded(double[] point) {
    return Vectors.of(
        positions.length, j -> positions[j] < 0 ? whole.lower(j) : point[positions[j]]);
  }

  private Row reduced(Row row) {
    return Programs.moved(Presolve.withoutFixed(whole, row), positions);
  }

  private Function<double[], List<Row>> reduced(Function<double[], List<Row>> violated) {
    return point -> violated.apply(expanded(point)).stream().map(this::reduced).toList();
  }
}
