package org.sddip.internal.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solution.Ending;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

class HighsSolverTest {
  private static double noLimit() {
    return Double.POSITIVE_INFINITY;
  }

  /** Minimises 3x + 2z with x + z at least 4.5 and z whole. */
  private static Solver cover() {
    Program program = new Program();
    program.addColumn(0, 10, 3, false);
    program.addColumn(0, 10, 2, true);
    program.addRow(Row.atLeast(SparseVector.of(new double[] {1, 1}), 4.5));
    Solver solver = HighsSolver.factory(false).create();
    solver.load(program);
    return solver;
  }

  @Test
  void oneInstanceSolvesBothTheRelaxationAndTheIntegerProgram() {
    try (Solver solver = cover()) {
      assertThat(solver.solveLp(HighsSolverTest::noLimit).objective()).isCloseTo(9, within(1e-9));
      assertThat(solver.solveMip(MipSettings.stage(0), HighsSolverTest::noLimit).bound())
          .isCloseTo(9.5, within(1e-6));
      assertThat(solver.solveLp(HighsSolverTest::noLimit).reducedCosts()[0])
          .isCloseTo(1, within(1e-9));
      assertThat(solver.takeStatistics().mipSolves()).isEqualTo(1);
    }
  }

  @Test
  void editsChangeTheNextSolve() {
    try (Solver solver = cover()) {
      solver.setBounds(1, 0, 1);
      solver.setBounds(0, 0, 4);
      assertThat(solver.solveLp(HighsSolverTest::noLimit).objective())
          .isCloseTo(12.5, within(1e-9));
      solver.addRows(List.of(Row.atMost(SparseVector.of(new double[] {1, 0}), 1)));
      assertThat(solver.solveLp(HighsSolverTest::noLimit).outcome()).isEqualTo(Ending.INFEASIBLE);
      solver.deleteRows(new int[] {1});
      solver.setCost(1, 5);
      solver.setCost(0, 1);
      assertThat(solver.solveLp(HighsSolverTest::noLimit).objective()).isCloseTo(6.5, within(1e-9));
    }
  }

  @Test
  void aSolveWithNoTimeProvesNothing() {
    try (Solver solver = cover()) {
      Solution solution = solver.solveMip(MipSettings.stage(0), () -> 0);
      assertThat(solution.outcome()).isEqualTo(Ending.STOPPED);
      assertThat(solution.bound()).isEqualTo(Double.NEGATIVE_INFINITY);
    }
  }

  @Test
  void theThreadCountMayChangeBetweenSolvesAndAWatcherSeesThePoints() {
    List<Double> seen = new ArrayList<>();
    MipSettings.Watcher watcher =
        new MipSettings.Watcher() {
          @Override
          public void point(double objective, double[] values) {
            seen.add(3 * values[0] + 2 * values[1]);
          }
        };
    try (Solver solver = cover()) {
      assertThat(solver.solveLp(HighsSolverTest::noLimit).isOptimal()).isTrue();
      solver.solveMip(
          new MipSettings(MipSettings.Profile.MONOLITHIC, 0, 0, 2, new double[] {4.5, 0}, watcher),
          HighsSolverTest::noLimit);
      assertThat(seen.get(seen.size() - 1)).isCloseTo(9.5, within(1e-6));
      assertThat(solver.solveLp(HighsSolverTest::noLimit).isOptimal()).isTrue();
    }
  }

  @Test
  void theBundledLibraryPassesTheCheckOfOtherBuilds() {
    Map.of(HighsLibrary.cover(), 9.0, HighsLibrary.impliedInteger(), 3.0)
        .forEach(
            (program, optimum) -> {
              try (Solver solver = HighsSolver.factory(false).create().with(program)) {
                assertThat(
                        solver.solveMip(MipSettings.stage(0), HighsSolverTest::noLimit).objective())
                    .isCloseTo(optimum, within(1e-6));
              }
            });
  }
}
