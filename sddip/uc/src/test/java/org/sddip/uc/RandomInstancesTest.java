package org.sddip.uc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.sddip.Plan;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.Status;
import org.sddip.internal.highs.HighsSolver;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Problem;
import org.sddip.uc.check.Cases;
import org.sddip.uc.check.PlainModel;
import org.sddip.uc.check.RandomInstances;

/** The tight formulation against the plain one, on tiny instances that use every field. */
class RandomInstancesTest {
  private static final int SEEDS = Integer.getInteger("sddip.seeds", 100);

  @Test
  void bothMethodsAgreeWithThePlainRows() throws IOException {
    int feasible = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      String json = RandomInstances.tree(seed);
      UnitCommitment model = Cases.parse(json);
      double optimum = plainOptimum(json, model);
      Result result = Cases.solveExtensive(model, 0);
      Result decomposed = Sddip.solve(model.problem(), Cases.decomposition().build());
      if (Double.isFinite(optimum)) {
        feasible++;
        assertThat(result.bounds().lower()).as(json).isCloseTo(optimum, within(0.01));
        assertThat(result.bounds().upper()).as(json).isCloseTo(optimum, within(0.01));
        Cases.assertScheduleIsWorthUpperBound(json, model, result);
        assertDomainRowsHold(model.problem(), result.plan().orElseThrow());
        assertThat(decomposed.bounds().lower()).as(json).isLessThan(optimum + 0.01);
        Cases.assertScheduleIsWorthUpperBound(json, model, decomposed);
      } else {
        assertThat(decomposed.status()).as(json).isEqualTo(Status.INFEASIBLE);
        assertThat(result.status()).as(json).isEqualTo(Status.INFEASIBLE);
      }
    }
    assertThat(feasible).isBetween(SEEDS / 2, SEEDS - 1);
  }

  private static double plainOptimum(String json, UnitCommitment model) {
    try (Solver solver = HighsSolver.factory(false).create()) {
      return PlainModel.optimum(json, model.problem().risk(), solver);
    }
  }

  private static void assertDomainRowsHold(Problem problem, Plan plan) {
    plan.parts().stream()
        .flatMap(part -> part.steps().stream())
        .forEach(
            step ->
                assertThat(problem.node(step.node()).model().domainRows())
                    .allMatch(row -> row.violation(step.values()) < 1e-5));
  }
}
