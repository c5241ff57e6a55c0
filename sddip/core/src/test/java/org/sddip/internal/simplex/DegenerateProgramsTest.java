package org.sddip.internal.simplex;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sddip.internal.highs.HighsSolver;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/**
 * Both solvers against HiGHS alone, on programs with ties at every vertex, through a series of
 * edits.
 */
class DegenerateProgramsTest {
  @ParameterizedTest
  @EnumSource
  void warmSolvesAgreeWithAFreshOneByHighs(Solvers solvers) {
    long solves = 0;
    long handOvers = 0;
    for (int seed = 0; seed < 60; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Program program = assignment(random, random.nextInt(3, 12));
      try (Solver solver = solvers.create()) {
        solver.load(program);
        for (int edit = 0; edit < 12; edit++, solves++) {
          Solution own = solver.solveLp(() -> 60);
          Solution reference = byHighs(program);
          assertThat(own.outcome()).as("seed %d", seed).isEqualTo(reference.outcome());
          if (own.isOptimal()) {
            assertThat(own.bound())
                .as("seed %d", seed)
                .isBetween(reference.objective() - 1e-6, reference.objective() + 1e-9);
            assertThat(program.rows()).allMatch(row -> row.violation(own.values()) < 1e-8);
          }
          edit(random, program, solver);
        }
        handOvers += solver.takeStatistics().handOvers();
      }
    }
    assertThat(handOvers).isLessThan(solves / 50);
  }

  private static Solution byHighs(Program program) {
    try (Solver highs = HighsSolver.factory(false).create()) {
      highs.load(program);
      return highs.solveLp(() -> 60);
    }
  }

  /** Costs of 0 to 2 tie often, and one of the equations follows from the others. */
  private static Program assignment(SplittableRandom random, int size) {
    Program program = new Program();
    IntStream.range(0, size * size)
        .forEach(j -> program.addColumn(0, Double.POSITIVE_INFINITY, random.nextInt(3), false));
    for (int i = 0; i < size; i++) {
      int line = i;
      program.addRow(new Row(sum(IntStream.range(0, size).map(k -> line * size + k)), 1, 1));
      program.addRow(new Row(sum(IntStream.range(0, size).map(k -> k * size + line)), 1, 1));
    }
    return program;
  }

  private static void edit(SplittableRandom random, Program program, Solver solver) {
    int column = random.nextInt(program.columns());
    int value = random.nextInt(2);
    switch (random.nextInt(3)) {
      case 0 -> {
        program.setBounds(column, value, value);
        solver.setBounds(column, value, value);
      }
      case 1 -> {
        program.setCost(column, -value);
        solver.setCost(column, -value);
      }
      default -> {
        Row row =
            Row.atMost(
                sum(IntStream.range(0, program.columns()).filter(j -> random.nextInt(4) == 0)),
                1 + value);
        program.addRow(row);
        solver.addRows(List.of(row));
      }
    }
  }

  private static SparseVector sum(IntStream columns) {
    SparseVector.Builder terms = SparseVector.builder();
    columns.forEach(column -> terms.add(column, 1));
    return terms.build();
  }
}
