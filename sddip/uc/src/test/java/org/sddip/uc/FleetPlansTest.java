package org.sddip.uc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sddip.Effort;
import org.sddip.Method;
import org.sddip.Plan;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.Settings;
import org.sddip.SolveOptions;
import org.sddip.uc.check.Cases;
import org.sddip.uc.check.PlanAudit;
import org.sddip.uc.internal.generate.SeededInstances;

/** The first plan and later ones, on trees too large to list, audited on every arc. */
class FleetPlansTest {
  private static final int STAGES = 14;

  @ParameterizedTest
  @CsvSource({"1, false, false", "2, true, false", "3, false, true", "4, true, true"})
  void everyPlanHoldsOnEveryArcAndIsWorthItsBound(int seed, boolean markov, boolean shedding)
      throws IOException {
    String json = fleet(seed, markov, shedding);
    UnitCommitment model = Cases.parse(json);
    SolveOptions.Builder options = SolveOptions.builder().method(Method.SDDIP).gap(0);
    AtomicBoolean planned = new AtomicBoolean();
    Result first =
        Sddip.solve(
            model.problem(),
            SolveOptions.builder()
                .method(Method.SDDIP)
                .listener(progress -> planned.set(Double.isFinite(progress.bounds().upper())))
                .cancelled(planned::get)
                .build());
    Result middle = Sddip.solve(model.problem(), options.iterations(3).build());
    Result last = Sddip.solve(model.problem(), options.iterations(50).build());

    assertThat(first.phases())
        .extracting(Effort::name)
        .contains("first-plan")
        .doesNotContain("sweep");
    assertThat(last.bounds().upper()).isLessThan(first.bounds().upper());
    for (Result result : List.of(first, middle, last)) {
      assertThat(PlanAudit.value(json, model, result.plan().orElseThrow()))
          .isCloseTo(result.bounds().upper(), withinPercentage(1e-6))
          .isGreaterThanOrEqualTo(last.bounds().lower());
    }
  }

  @ParameterizedTest
  @CsvSource({"6, false, true", "7, true, true", "8, true, false"})
  void soDoThePlansOfARestrictionWhoseFixingsStayOutOfTheBound(
      int seed, boolean markov, boolean shedding) throws IOException {
    String json = fleet(seed, markov, shedding);
    UnitCommitment model = Cases.parse(json);
    SolveOptions.Builder options = SolveOptions.builder().method(Method.SDDIP).gap(0);
    Result plain = Sddip.solve(model.problem(), options.iterations(20).build());
    Settings narrow = Settings.standard().with("blocks.from", 1).with("blocks.margin", 1e-4);
    Result priced = Sddip.solve(model.problem(), options.settings(narrow).iterations(7).build());
    Result alone = Sddip.solve(model.problem(), options.threads(1).build());

    assertThat(priced.history())
        .anyMatch(at -> at.phase().equals("restriction") && Double.isFinite(at.bounds().upper()));
    assertThat(PlanAudit.value(json, model, priced.plan().orElseThrow()))
        .isCloseTo(priced.bounds().upper(), withinPercentage(1e-6))
        .isGreaterThanOrEqualTo(plain.bounds().lower());
    assertThat(priced.bounds().lower()).isLessThanOrEqualTo(plain.bounds().upper());
    assertThat(alone.bounds()).isEqualTo(priced.bounds());
  }

  @Test
  void theTwoStagePlanOfATreeThatCannotBeBuiltHoldsToo() throws IOException {
    String json = fleet(5, false, false);
    UnitCommitment model = Cases.parse(json);
    Result result =
        Sddip.solve(
            model.problem(), SolveOptions.builder().method(Method.TWO_STAGE).gap(0.01).build());
    Plan plan = result.plan().orElseThrow();

    assertThat(PlanAudit.value(json, model, plan))
        .isCloseTo(result.bounds().upper(), withinPercentage(1e-6));
    assertThat(result.bounds().gap()).isLessThan(0.03);
    assertThat(
            plan.compact().parts().stream()
                .flatMap(part -> part.steps().stream())
                .map(model::dispatch)
                .map(
                    dispatch ->
                        List.of(
                            dispatch.firstPeriod(),
                            IntStream.range(0, model.generators().size())
                                .mapToObj(g -> dispatch.isOn(0, g))
                                .toList()))
                .distinct())
        .hasSize(STAGES);
  }

  /** A generated fleet with reserves and start-up costs by hours off. */
  private static String fleet(int seed, boolean markov, boolean shedding) throws IOException {
    ObjectNode root =
        (ObjectNode)
            new ObjectMapper()
                .readTree(
                    UnitCommitment.of(
                            SeededInstances.generate(
                                8, new TreeShape(STAGES, 1, 3, 0.1, true), seed))
                        .text());
    root.putObject("risk").put("type", "mean-upper-semideviation").put("lambda", 0.4);
    if (shedding) {
      root.put("sheddingCost", 60);
    }
    ArrayNode reserves = root.putArray("reserves");
    root.get("load").forEach(load -> reserves.add(0.05 * load.asDouble()));
    for (JsonNode unit : root.get("generators")) {
      double hot = ((ObjectNode) unit).remove("startupCost").asDouble();
      ArrayNode steps = ((ObjectNode) unit).putArray("startupCosts");
      steps.addObject().put("hoursOff", 1).put("cost", hot);
      steps.addObject().put("hoursOff", unit.path("minDown").asInt(1) + 2).put("cost", 2 * hot);
    }
    for (int t = 2; markov && t < STAGES; t++) {
      ObjectNode stage = (ObjectNode) root.get("stages").get(t);
      stage.get("outcomes").forEach(outcome -> ((ObjectNode) outcome).remove("probability"));
      stage.set(
          "transitions",
          new ObjectMapper().readTree("[[0.7, 0.3, 0], [0.2, 0.6, 0.2], [0, 0.3, 0.7]]"));
    }
    return root.toString();
  }
}
