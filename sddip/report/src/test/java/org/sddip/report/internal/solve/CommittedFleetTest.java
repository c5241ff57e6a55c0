package org.sddip.report.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sddip.Method;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.model.Problem;
import org.sddip.uc.UnitCommitment;

class CommittedFleetTest {
  /** Wind leaves 30 MW, then 40 or 130. The one useful unit gives at most 100; the rest is shed. */
  private static final String INSTANCE =
      """
      {"format": "sddip-uc/1", "name": "windy", "load": [50, 100], "sheddingCost": 100,
       "renewables": [{"name": "wind", "maxOutput": [20, 20]}],
       "generators": [
         {"name": "coal", "minOutput": 10, "maxOutput": 100, "cost": {"linear": 10}},
         {"name": "oil", "minOutput": 10, "maxOutput": 50, "cost": {"linear": 500}}],
       "stages": [{"periods": 1}, {"periods": 1, "outcomes": [
         {"probability": 0.75, "scale": 0.6}, {"probability": 0.25, "scale": 1.5}]}]}
      """;

  @Test
  void aSolvedInstanceGivesTheFiguresThatFollowFromItsData(@TempDir Path folder)
      throws IOException {
    UnitCommitment model =
        UnitCommitment.read(Files.writeString(folder.resolve("in.json"), INSTANCE));
    Problem problem = model.problem();
    Result result = Sddip.solve(problem, SolveOptions.builder().method(Method.EXTENSIVE).build());
    Fleet fleet = new CommittedFleet(model);
    Usage usage = new Usage(problem, fleet, new PlanGraph(result.plan().orElseThrow()));

    assertThat(usage.probabilities(0)).containsExactly(1, 1);
    assertThat(usage.probabilities(1)).containsExactly(0, 0);
    assertThat(usage.meanEnergy(0)).isCloseTo(30 + 0.75 * 40 + 0.25 * 100, within(1e-6));
    assertThat(usage.meanShed()).isCloseTo(0.25 * 30, within(1e-6));
    assertThat(LoadFan.loads(problem, fleet).get(1).most()).isEqualTo(130);
    assertThat(DispatchLayer.of(fleet, usage))
        .extracting(DispatchLayer::name)
        .containsExactly("coal", "Renewables", "Load shed");

    SolveReport.write(folder.resolve("out.html"), problem, result, model);
    assertThat(Files.readString(folder.resolve("out.html"))).contains("sheds 7.5 MWh");
  }
}
