package org.sddip.uc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sddip.Method;
import org.sddip.Plan;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.internal.highs.HighsSolver;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.policy.Fingerprint;
import org.sddip.model.Problem;
import org.sddip.uc.check.Cases;
import org.sddip.uc.check.PlainModel;
import org.sddip.uc.check.RandomWideFleets;
import org.sddip.uc.history.Scenario;
import org.sddip.uc.operation.FleetPolicy;
import org.sddip.uc.operation.Move;

/** All that sddip-uc/3 adds, on tiny seeded cases, against one plain program of the whole tree. */
class RandomWideFleetsTest {
  private static final int SEEDS = Integer.getInteger("sddip.seeds", 24);
  private static final int FIRST = Integer.getInteger("sddip.firstSeed", 0);

  private final Solver solver = HighsSolver.factory(false).create();

  @AfterEach
  void close() {
    solver.close();
  }

  static IntStream seeds() {
    return IntStream.range(FIRST, FIRST + SEEDS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyMethodAgreesWithThePlainRowsAndItsPlanPassesTheAudit(int seed) throws IOException {
    String json = RandomWideFleets.tree(seed);
    UnitCommitment model = Cases.parse(json);
    double optimum = PlainModel.optimum(json, model.problem().risk(), solver);
    // The plain program has a parabola's tangents only at whole MW.
    double below = json.contains("\"pieces\":\"exact\"") ? 0.5 : 0.01;
    Result whole = Cases.solveExtensive(model, 1e-8);
    Result decomposed = Sddip.solve(model.problem(), Cases.decomposition().iterations(12).build());

    if (!Double.isFinite(optimum)) {
      assertThat(whole.status()).as(json).isEqualTo(Status.INFEASIBLE);
      assertThat(decomposed.plan()).as(json).isEmpty();
      return;
    }
    assertThat(whole.bounds().lower()).as(json).isBetween(optimum - 0.01, optimum + below);
    assertThat(whole.bounds().upper()).as(json).isCloseTo(whole.bounds().lower(), within(0.01));
    assertThat(decomposed.bounds().lower()).as(json).isLessThan(whole.bounds().upper() + 0.01);
    for (Result result : List.of(whole, decomposed)) {
      Plan plan = result.plan().orElseThrow(() -> new AssertionError("No plan for " + json));
      assertThat(PlainModel.audit(json, model, plan, solver))
          .as(json)
          .isCloseTo(result.bounds().upper(), within(0.05));
      for (Plan part : plan.parts()) {
        for (Plan.Step step : part.steps()) {
          assertThat(model.problem().node(step.node()).model().domainRows())
              .as(json)
              .allMatch(row -> row.violation(step.values()) < 1e-5);
        }
      }
    }
    double fixed = PlainModel.twoStageOptimum(json, model.problem().risk(), solver);
    Result twoStage =
        Sddip.solve(
            model.problem(),
            SolveOptions.builder().method(Method.TWO_STAGE).gap(1e-8).threads(1).build());
    assertThat(twoStage.bounds().upper()).as(json).isBetween(fixed - 0.01, fixed + below);
  }

  /** A policy must cope with loads outside its tree under each outcome. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aPolicyKeepsItsPlanInTheTreeAndDecidesOutsideIt(int seed) {
    String json = RandomWideFleets.tree(seed);
    UnitCommitment model = Cases.parse(json);
    SolveOptions options = Cases.decomposition().gap(0.01).iterations(4).build();
    Result result = Sddip.solve(model.problem(), options);
    if (result.plan().isEmpty()) {
      return;
    }
    FleetPolicy policy = new FleetPolicy(model, result.policy().orElseThrow());
    List<Plan.Step> scenario = UnitCommitment.centralScenario(result.plan().orElseThrow());
    int[] outcomes =
        scenario.stream().mapToInt(step -> model.problem().node(step.node()).outcome()).toArray();
    double[] loads =
        scenario.stream()
            .map(model::dispatch)
            .flatMapToDouble(
                stage -> IntStream.range(0, stage.periods()).mapToDouble(k -> stage.load(k) + 1))
            .toArray();

    List<Move> planned = policy.decide(new Scenario("", 1, new double[0], new double[0]), outcomes);
    List<Move> real = policy.decide(new Scenario("", 1, loads, new double[0]), outcomes);

    assertThat(planned.stream().mapToDouble(Move::cost).sum())
        .as(json)
        .isCloseTo(scenario.stream().mapToDouble(Plan.Step::cost).sum(), within(1e-6));
    for (int s = 0; s < outcomes.length; s++) {
      Dispatch known = planned.get(s).dispatch();
      Dispatch dispatch = real.get(s).dispatch();
      for (int k = 0; k < dispatch.periods(); k++) {
        assertThat(dispatch.load(k)).as(json).isCloseTo(known.load(k) + 1, within(1e-9));
        for (int g = 0; g < model.generators().size(); g++) {
          assertThat(dispatch.isOn(k, g) && !known.isAvailable(k, g)).as(json).isFalse();
        }
      }
    }
    assertThat(model.prices(scenario)).as(json).isPresent();
  }

  @Test
  void mostCasesAreFeasible() {
    assertThat(
            seeds()
                .filter(
                    seed ->
                        Cases.solveExtensive(Cases.parse(RandomWideFleets.tree(seed)), 0.5)
                            .plan()
                            .isPresent())
                .count())
        .isGreaterThan(SEEDS / 2);
  }

  @Test
  void theyPassTheSchemaAndSurviveWritingAndSending() throws IOException, ClassNotFoundException {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Files.readString(Cases.ROOT.resolve("docs/sddip-uc-3.schema.json")));
    for (int seed : seeds().toArray()) {
      String json = RandomWideFleets.tree(seed);
      UnitCommitment model = Cases.parse(json);
      String written = model.text();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(model.problem());
      }

      assertThat(schema.validate(json, InputFormat.JSON)).as(json).isEmpty();
      assertThat(
              schema.validate(written.replaceFirst("sddip-uc/.", "sddip-uc/3"), InputFormat.JSON))
          .as(written)
          .isEmpty();
      assertThat(Fingerprint.same(Cases.parse(written).problem(), model.problem()))
          .as(json)
          .isTrue();
      UnitCommitment shorter = model.firstPeriods(model.periods() - 1);
      assertThat(Fingerprint.same(Cases.parse(shorter.text()).problem(), shorter.problem()))
          .as(json)
          .isTrue();
      try (ObjectInputStream in =
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
        assertThat(Fingerprint.same((Problem) in.readObject(), model.problem())).isTrue();
      }
    }
  }
}
