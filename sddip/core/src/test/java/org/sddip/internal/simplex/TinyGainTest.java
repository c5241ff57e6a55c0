package org.sddip.internal.simplex;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** A gain too slight for any tolerance adds up over a vast amount, and no bound may miss it. */
class TinyGainTest {
  @ParameterizedTest
  @CsvSource({
    "1e-13, 1e13, false",
    "1e-14, 1e13, false",
    "1e-12, 1e11, false",
    "1e-13, 1e13, true",
    "1e-10, 1e12, true"
  })
  void noBoundPassesTheOptimum(double gain, double amount, boolean asOwnBound) {
    Program program = new Program();
    program.addColumn(0, Double.POSITIVE_INFINITY, 1, false);
    program.addColumn(0, asOwnBound ? amount : Double.POSITIVE_INFINITY, -1 - gain, false);
    program.addColumn(0, Double.POSITIVE_INFINITY, 0, false);
    program.addColumn(0, 2, 1000, true);
    program.addRow(Row.atMost(SparseVector.of(new double[] {-1, 1}), 0));
    program.addRow(
        new Row(
            SparseVector.of(new double[] {0, 1, 1}),
            asOwnBound ? 0 : amount,
            asOwnBound ? Double.POSITIVE_INFINITY : amount));
    program.addRow(Row.atLeast(SparseVector.of(new double[] {0, 0, 0, 2}), 1));
    double gained = ((1 + gain) - 1) * amount;
    for (Solvers solvers : Solvers.values()) {
      try (Solver solver = solvers.create()) {
        solver.load(program);
        assertThat(solver.solveLp(() -> 60).bound()).isBetween(490.0 - gained, 500 - gained + 1e-6);
        assertThat(solver.solveMip(MipSettings.stage(0), () -> 60).bound())
            .isBetween(990 - gained, 1000 - gained + 1e-6);
      }
    }
  }
}
