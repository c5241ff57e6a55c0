package org.sddip.internal.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sddip.internal.highs.HighsSolver;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** Both solvers against HiGHS alone, on random programs that are edited between solves. */
class SimplexSolverTest {
  private static final int SEEDS = Integer.getInteger("sddip.seeds", 300);

  @ParameterizedTest
  @EnumSource
  void everyAnswerAgreesAndEveryBoundIsSafe(Solvers solvers) {
    Set<Solution.Ending> seen = EnumSet.noneOf(Solution.Ending.class);
    for (int seed = 0; seed < SEEDS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Program program = new Program();
      int columns = random.nextInt(2, 25);
      for (int j = 0; j < columns; j++) {
        program.addColumn(-random.nextInt(3), random.nextInt(0, 9), random.nextInt(-9, 10), false);
      }
      try (Solver own = solvers.create();
          Solver other = HighsSolver.factory(false).create()) {
        own.load(program);
        other.load(program);
        for (int round = 0; round < 12; round++) {
          Consumer<Solver> edit = edit(random, columns, round);
          edit.accept(own);
          edit.accept(other);
          Solution found = own.solveLp(() -> Double.POSITIVE_INFINITY);
          Solution expected = other.solveLp(() -> Double.POSITIVE_INFINITY);
          assertThat(found.outcome()).as("seed %d", seed).isEqualTo(expected.outcome());
          seen.add(found.outcome());
          if (expected.isOptimal()) {
            assertThat(found.objective())
                .as("seed %d", seed)
                .isCloseTo(expected.objective(), within(1e-6));
            assertThat(found.bound())
                .as("seed %d", seed)
                .isBetween(expected.objective() - 1e-6, expected.objective() + 1e-9);
          }
        }
      }
    }
    assertThat(seen).containsExactlyInAnyOrder(Solution.Ending.OPTIMAL, Solution.Ending.INFEASIBLE);
  }

  /** The other solver solves it first, and this one goes on from that basis. */
  @ParameterizedTest
  @EnumSource
  void aLargeProgramIsSolvedAndThenEdited(Solvers solvers) {
    SplittableRandom random = new SplittableRandom(1);
    int size = 9000;
    Program program = new Program();
    for (int j = 0; j < size; j++) {
      program.addColumn(0, 9, random.nextInt(1, 10), false);
    }
    for (int j = 2; j < size; j++) {
      program.addRow(
          new Row(
              new SparseVector(new int[] {j - 2, j - 1, j}, random.doubles(3, 0.5, 2).toArray()),
              random.nextInt(1, 9),
              Double.POSITIVE_INFINITY));
    }
    try (Solver own = solvers.create();
        Solver other = HighsSolver.factory(false).create()) {
      own.load(program);
      other.load(program);
      for (int round = 0; round < 4; round++) {
        MipSettings settings = MipSettings.stage(0);
        Solution found = round == 0 ? own.solveMip(settings, () -> 60) : own.solveLp(() -> 60);
        double expected = other.solveLp(() -> 60).objective();
        assertThat(found.objective()).isCloseTo(expected, within(1e-5));
        assertThat(found.bound()).isBetween(expected - 1e-5, expected + 1e-7);
        int column = random.nextInt(size);
        List.of(own, other).forEach(solver -> solver.setBounds(column, 8, 9));
      }
    }
  }

  private static Consumer<Solver> edit(SplittableRandom random, int columns, int round) {
    int column = random.nextInt(columns);
    int number = random.nextInt(-5, 6);
    List<Row> rows = Stream.generate(() -> row(random, columns)).limit(3).toList();
    return switch (round % 4) {
      case 0 -> solver -> solver.addRows(rows);
      case 1 -> solver -> solver.setCost(column, number);
      case 2 -> solver -> solver.setBounds(column, number, number + 2);
      default -> solver -> solver.deleteRows(new int[] {column % 3});
    };
  }

  private static Row row(SplittableRandom random, int columns) {
    double[] terms = new double[columns];
    Arrays.setAll(terms, j -> random.nextInt(3) == 0 ? random.nextInt(-6, 7) : 0);
    double side = random.nextInt(-8, 9);
    return new Row(
        SparseVector.of(terms),
        side,
        side + new double[] {0, 7, Double.POSITIVE_INFINITY}[random.nextInt(3)]);
  }
}
