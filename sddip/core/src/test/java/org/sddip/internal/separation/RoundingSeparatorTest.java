package org.sddip.internal.separation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.sddip.internal.highs.HighsSolver;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Affine;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.StageBuilder;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/** Checks rounded rows against every integer solution of small random covering problems. */
class RoundingSeparatorTest {
  private static final int SOURCES = 3;

  @Test
  void noRowCutsOffAnIntegerSolutionAndEachCutsOffItsPoint() {
    int checked = 0;
    for (int seed = 0; seed < 60; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      StageModel model =
          Problem.builder("cover").stage(stage -> define(stage, random)).build().node(0).model();
      Function<double[], List<Row>> separator =
          new RoundingSeparator().forStage(model, Box.of(model).lower(), Box.of(model).upper());
      double[] point = minimise(model, model.costs(), false).values();
      for (Row row : point.length == 0 ? List.<Row>of() : separator.apply(point)) {
        assertThat(row.violation(point)).isPositive();
        assertThat(minimise(model, row.terms().toDense(point.length), true).bound())
            .as("seed %d", seed)
            .isGreaterThan(row.lower() - 1e-4);
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(40);
  }

  /** Sources with a minimum, a maximum and a limited rise serve two ranged demands. */
  private static void define(StageBuilder stage, SplittableRandom random) {
    Affine[] supply = {Affine.of(0), Affine.of(0)};
    for (int i = 0; i < SOURCES; i++) {
      double most = random.nextDouble(20, 60);
      Variable before = stage.continuous("before", 0, random.nextDouble(5, 30));
      for (int t = 0; t < supply.length; t++) {
        Variable count = stage.integer("count", 0, 1 + i % 2);
        Variable level = stage.continuous("level", 0, Double.POSITIVE_INFINITY);
        stage.atMost(Affine.of(level).plus(-most, count), 0);
        stage.atLeast(Affine.of(level).plus(-most / 3, count), 0);
        stage.atMost(Affine.of(level).minus(before).plus(-most / 2, count), 0);
        stage.objective(
            Affine.of(random.nextDouble(10, 90), count).plus(random.nextDouble(1, 3), level));
        supply[t] = supply[t].plus(random.nextBoolean() ? 1 : 0.8, level);
        before = level;
      }
    }
    for (Affine total : supply) {
      Variable shortage = stage.continuous("shortage", 0, Double.POSITIVE_INFINITY);
      Variable surplus = stage.continuous("surplus", 0, Double.POSITIVE_INFINITY);
      double demand = random.nextDouble(5, 110);
      stage.objective(Affine.of(9, shortage).plus(4, surplus));
      stage.demand("demand", total.plus(shortage).minus(surplus), demand, demand + 3);
    }
  }

  private static Solution minimise(StageModel model, double[] costs, boolean integer) {
    Program program = new Program();
    model
        .variables()
        .forEach(
            v -> program.addColumn(v.lower(), v.upper(), costs[v.index()], integer && v.integer()));
    model.rows().forEach(program::addRow);
    try (Solver solver = HighsSolver.factory(false).create()) {
      solver.load(program);
      return solver.solveMip(MipSettings.stage(0), () -> Double.POSITIVE_INFINITY);
    }
  }
}
