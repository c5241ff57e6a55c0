package org.sddip.uc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sddip.Plan;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.Status;
import org.sddip.internal.highs.HighsSolver;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.policy.Fingerprint;
import org.sddip.model.LazyConstraints;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.uc.check.Cases;
import org.sddip.uc.check.GridAudit;
import org.sddip.uc.check.PlainModel;
import org.sddip.uc.check.RandomGrids;
import org.sddip.uc.check.Samples;

/**
 * Shift factors and states against one plain program with angles, on tiny networks with storage.
 */
class RandomGridsTest {
  private static final int SEEDS = Integer.getInteger("sddip.seeds", 36);

  @Test
  void bothMethodsAgreeWithAnglesAndTheirPlansPassTheAudit() throws IOException {
    int feasible = 0;
    int heldByAnOutage = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      String json = RandomGrids.tree(seed);
      UnitCommitment model = Cases.parse(json);
      double optimum = plainOptimum(json, model);
      Result whole = Cases.solveExtensive(model, 0);
      Result decomposed =
          Sddip.solve(model.problem(), Cases.decomposition().iterations(12).build());
      if (!Double.isFinite(optimum)) {
        assertThat(whole.status()).as(json).isEqualTo(Status.INFEASIBLE);
        assertThat(decomposed.plan()).as(json).isEmpty();
        continue;
      }
      feasible++;
      assertThat(whole.bounds().lower()).as(json).isCloseTo(optimum, within(0.01));
      assertThat(whole.bounds().upper()).as(json).isCloseTo(optimum, within(0.01));
      assertThat(decomposed.bounds().lower()).as(json).isLessThan(optimum + 0.01);
      assertThat(decomposed.bounds().upper()).as(json).isGreaterThan(optimum - 0.01);
      for (Plan plan :
          List.of(
              whole.plan().orElseThrow(),
              decomposed.plan().orElseThrow(() -> new AssertionError(json)))) {
        heldByAnOutage += Math.min(1, GridAudit.check(json, model, plan));
        plan.parts()
            .forEach(
                part ->
                    part.steps()
                        .forEach(
                            step ->
                                assertThat(model.problem().node(step.node()).model().domainRows())
                                    .as(json)
                                    .allMatch(row -> row.violation(step.values()) < 1e-5)));
      }
    }
    assertThat(feasible).isBetween(SEEDS / 2, SEEDS - 1);
    assertThat(heldByAnOutage).isGreaterThan(SEEDS / 4);
  }

  @Test
  void theSearchForViolatedLimitsAgreesWithTheRowsOneByOne() {
    SplittableRandom random = new SplittableRandom(1);
    int violated = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      for (Node node : Cases.parse(RandomGrids.tree(seed)).problem().nodes()) {
        LazyConstraints lazy = node.model().lazy();
        double[] point = random.doubles(node.model().variables().size(), 0, 15).toArray();
        double[] excess = lazy.all().stream().mapToDouble(row -> row.violation(point)).toArray();
        double worst = Arrays.stream(excess).max().orElse(0);
        int[] found = lazy.violated(point, 1e-6);

        assertThat(Arrays.stream(found)).allMatch(row -> excess[row] > 1e-6);
        assertThat(found.length == 0 ? 0 : excess[found[0]])
            .isCloseTo(Math.max(0, worst), within(1e-6));
        violated += found.length;
      }
    }
    assertThat(violated).isGreaterThan(SEEDS);
  }

  @Test
  void outcomesOfAStageDifferOnlyInTheBoundsOfRows() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Map<Integer, StageModel> firstOfStage = new HashMap<>();
      for (Node node : Cases.parse(RandomGrids.tree(seed)).problem().nodes()) {
        StageModel first = firstOfStage.computeIfAbsent(node.stage(), stage -> node.model());

        assertThat(node.model().variables()).isEqualTo(first.variables());
        assertThat(node.model().costs()).isEqualTo(first.costs());
        assertThat(terms(node.model())).isEqualTo(terms(first));
        assertThat(node.model().lazy().termData()).isEqualTo(first.lazy().termData());
      }
    }
  }

  @Test
  void writingAndReadingKeepTheProblem() {
    for (int seed = 0; seed < SEEDS; seed++) {
      UnitCommitment model = Cases.parse(RandomGrids.tree(seed));

      assertThat(Fingerprint.same(Cases.parse(model.text()).problem(), model.problem()))
          .as(model.text())
          .isTrue();
    }
  }

  @Test
  void aProblemCanBeSentToAnotherProcess() throws IOException, ClassNotFoundException {
    Problem problem = Cases.parse(Samples.VERSION_TWO).problem();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(problem);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(Fingerprint.same((Problem) in.readObject(), problem)).isTrue();
    }
  }

  private static List<SparseVector> terms(StageModel model) {
    return Stream.concat(model.rows().stream(), model.lazy().all().stream())
        .map(Row::terms)
        .toList();
  }

  private static double plainOptimum(String json, UnitCommitment model) {
    try (Solver solver = HighsSolver.factory(false).create()) {
      return PlainModel.optimum(json, model.problem().risk(), solver);
    }
  }
}
