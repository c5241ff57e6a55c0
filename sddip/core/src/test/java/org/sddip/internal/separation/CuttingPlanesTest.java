package org.sddip.internal.separation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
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

/** Checks the inequalities of models that declare no demand against their integer solutions. */
class CuttingPlanesTest {
  private static final int ROUNDS = 6;

  @Test
  void noInequalityOfRandomRowsCutsOffASolution() {
    assertThat(checked(150, CuttingPlanesTest::randomRows)).isGreaterThan(100);
  }

  @Test
  void noInequalityOfRandomFacilitiesCutsOffASolution() {
    assertThat(checked(40, CuttingPlanesTest::randomFacilities)).isGreaterThan(100);
  }

  @Test
  void aFlowNeedsItsOwnShareOfTheSwitch() {
    Consumer<StageBuilder> model =
        stage -> {
          Variable open = stage.integer("open", 0, 1);
          Variable first = stage.continuous("first", 0, 1);
          Variable second = stage.continuous("second", 0, 1);
          stage.atMost(Affine.of(first).plus(second).plus(-50, open), 0);
          stage.objective(Affine.of(10, open).plus(-4, first).plus(-3, second));
        };
    assertThat(boundAfterRounds(model)).isCloseTo(0, within(1e-6));
  }

  @Test
  void twoOfThreeItemsDoNotFit() {
    Consumer<StageBuilder> model =
        stage -> {
          Affine weight = Affine.of(0);
          for (int item = 0; item < 3; item++) {
            Variable packed = stage.integer("packed", 0, 1);
            weight = weight.plus(6 + item, packed);
            stage.objective(Affine.of(-1, packed));
          }
          stage.atMost(weight, 12);
        };
    assertThat(boundAfterRounds(model)).isCloseTo(-1, within(1e-6));
  }

  private interface Family {
    void define(StageBuilder stage, SplittableRandom random);
  }

  private static int checked(int seeds, Family family) {
    int checked = 0;
    for (int seed = 0; seed < Integer.getInteger("sddip.seeds", seeds); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      StageModel model = model(stage -> family.define(stage, random));
      for (Row row : rounds(model)) {
        double[] terms = row.terms().toDense(model.costs().length);
        assertThat(minimise(model, List.of(), terms, true).bound())
            .as("seed %d", seed)
            .isGreaterThan(row.lower() - 1e-4);
        checked++;
      }
    }
    return checked;
  }

  private static double boundAfterRounds(Consumer<StageBuilder> definition) {
    StageModel model = model(definition);
    return minimise(model, rounds(model), model.costs(), false).bound();
  }

  private static StageModel model(Consumer<StageBuilder> definition) {
    return Problem.builder("planes").stage(definition).build().node(0).model();
  }

  private static List<Row> rounds(StageModel model) {
    Function<double[], List<Row>> separator =
        new RoundingSeparator().forStage(model, Box.of(model).lower(), Box.of(model).upper());
    List<Row> found = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      double[] point = minimise(model, found, model.costs(), false).values();
      found.addAll(point.length == 0 ? List.of() : separator.apply(point));
    }
    return found;
  }

  /** Rows of every sense and sign, which a random point keeps, over every kind of variable. */
  private static void randomRows(StageBuilder stage, SplittableRandom random) {
    List<Variable> variables = new ArrayList<>();
    double[] point = new double[8];
    for (int j = 0; j < point.length; j++) {
      int lower = random.nextInt(3) == 0 ? random.nextInt(-3, 3) : 0;
      int width = random.nextBoolean() ? 1 : random.nextInt(2, 9);
      variables.add(
          random.nextInt(5) < 3
              ? stage.integer("count", lower, lower + width)
              : stage.continuous("level", lower, lower + width));
      point[j] = lower + random.nextInt(width + 1);
      stage.objective(Affine.of(random.nextDouble(-9, 9), variables.get(j)));
    }
    for (int i = 0; i < 5; i++) {
      Affine terms = Affine.of(0);
      double value = 0;
      for (int j : random.ints(random.nextInt(2, 6), 0, point.length).toArray()) {
        double coefficient = random.nextInt(-40, 41) / (random.nextBoolean() ? 2.0 : 10.0);
        terms = terms.plus(coefficient, variables.get(j));
        value += coefficient * point[j];
      }
      switch (random.nextInt(5)) {
        case 0 -> stage.equal(terms, value);
        case 1, 2 -> stage.atMost(terms, value + random.nextDouble(3));
        default -> stage.atLeast(terms, value - random.nextDouble(3));
      }
    }
  }

  /** A network whose rows add up to a knapsack, with flows that only its rows bound. */
  private static void randomFacilities(StageBuilder stage, SplittableRandom random) {
    Affine[] served = {Affine.of(0), Affine.of(0), Affine.of(0)};
    for (int site = 0; site < 4; site++) {
      Variable open = stage.integer("open", 0, 1);
      stage.objective(Affine.of(random.nextDouble(30, 90), open));
      Affine load = Affine.of(-random.nextDouble(30, 60), open);
      for (int client = 0; client < served.length; client++) {
        Variable flow = stage.continuous("flow", 0, Double.POSITIVE_INFINITY);
        stage.objective(Affine.of(random.nextDouble(0, 2), flow));
        load = load.plus(flow);
        served[client] = served[client].plus(flow);
      }
      stage.atMost(load, 0);
    }
    for (Affine total : served) {
      stage.equal(total, random.nextDouble(5, 35));
    }
  }

  private static Solution minimise(
      StageModel model, List<Row> added, double[] costs, boolean integer) {
    Program program = new Program();
    for (Variable v : model.variables()) {
      program.addColumn(v.lower(), v.upper(), costs[v.index()], integer && v.integer());
    }
    model.rows().forEach(program::addRow);
    added.forEach(program::addRow);
    try (Solver solver = HighsSolver.factory(false).create()) {
      solver.load(program);
      return solver.solveMip(MipSettings.stage(0), () -> Double.POSITIVE_INFINITY);
    }
  }
}
