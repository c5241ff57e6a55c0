package org.sddip.internal.extensive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sddip.Method;
import org.sddip.Progress;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.internal.lp.Program;
import org.sddip.internal.run.Run;
import org.sddip.internal.simplex.Solvers;
import org.sddip.model.Affine;
import org.sddip.model.Problem;
import org.sddip.model.StageBuilder;
import org.sddip.model.Variable;

/** A program large enough to have its relaxation strengthened, and its neighbourhoods searched. */
class LargeProgramTest {
  private static final int PERIODS = 200;
  private static final int BATCH = 9;
  private static final int STORE = 12;

  /** Lot sizing, with a cost for each period in which anything is made. */
  private record Lots(int[] demands, double[] setUps) {
    static Lots of(int seed) {
      SplittableRandom random = new SplittableRandom(seed);
      return new Lots(
          random.ints(PERIODS, 1, 9).toArray(), random.doubles(PERIODS, 2, 9).toArray());
    }

    Problem problem() {
      return Problem.builder("lots").stage(this::define).build();
    }

    private void define(StageBuilder stage) {
      Affine stock = Affine.of(0);
      for (int t = 0; t < PERIODS; t++) {
        Variable setUp = stage.binary("set up");
        Variable made = stage.continuous("made", 0, BATCH);
        Variable kept = stage.continuous("kept", 0, STORE);
        stage.atMost(Affine.of(made).plus(-BATCH, setUp), 0);
        stage.demand("demand", stock.plus(made), demands[t], Double.POSITIVE_INFINITY);
        stage.equal(stock.plus(made).minus(kept), demands[t]);
        stage.objective(Affine.of(setUps[t], setUp).plus(kept));
        stock = Affine.of(kept);
      }
    }

    double byDynamicProgramming() {
      double[] after = new double[STORE + 1];
      for (int t = PERIODS - 1; t >= 0; t--) {
        double[] before = new double[STORE + 1];
        Arrays.fill(before, Double.POSITIVE_INFINITY);
        for (int stock = 0; stock <= STORE; stock++) {
          for (int kept = 0; kept <= STORE; kept++) {
            int made = kept + demands[t] - stock;
            if (made >= 0 && made <= BATCH) {
              before[stock] =
                  Math.min(before[stock], (made > 0 ? setUps[t] : 0) + kept + after[kept]);
            }
          }
        }
        after = before;
      }
      return after[0];
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void everyBoundHoldsTheOptimum(int seed) {
    Lots lots = Lots.of(seed);
    double optimum = lots.byDynamicProgramming();

    Result result =
        Sddip.solve(
            lots.problem(),
            SolveOptions.builder().method(Method.EXTENSIVE).threads(2).gap(1e-3).build());

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    for (Progress progress : result.history()) {
      assertThat(optimum)
          .isBetween(progress.bounds().lower() - 1e-6, progress.bounds().upper() + 1e-6);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void neighbourhoodsLeadFromAPoorPointToAGoodOne(int seed) {
    Lots lots = Lots.of(seed);
    Run run = new Run(lots.problem(), SolveOptions.builder().build(), Solvers.SIMPLEX);
    TreeProgram tree = TreeProgram.build(Subtree.whole(lots.problem()), () -> false).orElseThrow();
    NestedObjective.add(tree, run.problem().risk(), 1);
    LazyRows lazy = new LazyRows(tree);
    double[] relaxed = RootRelaxation.solve(run, tree, lazy).values();
    Program program = tree.program;
    double[] eachPeriod = new double[program.columns()];
    for (int t = 0; t < PERIODS; t++) {
      eachPeriod[3 * t] = 1;
      eachPeriod[3 * t + 1] = lots.demands[t];
    }
    Incumbent best = new Incumbent(lazy);
    best.point(Double.MAX_VALUE, eachPeriod);

    new NeighbourhoodSearch(run, program, relaxed, best, () -> 60).aroundBest();

    double optimum = lots.byDynamicProgramming();
    assertThat(new TreePlans(run.problem(), tree).plan(best.values()).orElseThrow().value())
        .isCloseTo(optimum, within(0.01 * optimum))
        .isGreaterThan(optimum - 1e-6);
  }
}
