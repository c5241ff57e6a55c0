package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VmsCommandTest {
  /** The peaker must run for the high load, but its output may not exceed the low one. */
  private static final String NO_FIXED_COMMITMENT =
      """
      {"format": "sddip-uc/1", "load": [10, 100], "balance": "equal",
       "generators": [
         {"name": "base", "minOutput": 5, "maxOutput": 30, "cost": {"fixed": 1, "linear": 1}},
         {"name": "peaker", "minOutput": 80, "maxOutput": 100, "cost": {"fixed": 1, "linear": 2}}],
       "stages": [{"periods": 1},
         {"periods": 1, "outcomes": [{"probability": 0.5, "scale": 0.2}, {"probability": 0.5, "scale": 1}]}]}
      """;

  @TempDir Path folder;

  @Test
  void givesTheIntervalsAsJson() {
    JsonNode json =
        Cli.run("vms", Cli.instance("edge/bought-ramp.json"), "--gap", 1e-6, "--json")
            .succeeded()
            .json();

    assertThat(json.at("/twoStage/method").asText()).isEqualTo("two-stage");
    assertThat(json.at("/twoStage/upperBound").asDouble()).isCloseTo(750, within(1e-3));
    assertThat(json.at("/multiStage/lowerBound").asDouble()).isCloseTo(700, within(1e-3));
    assertThat(json.at("/rollingHorizon/lowerBound").isNull()).isTrue();
    assertThat(json.at("/rollingHorizon/upperBound").asDouble()).isCloseTo(700, within(1e-3));
    assertThat(json.get("vmsPercent"))
        .hasSize(2)
        .allSatisfy(end -> assertThat(end.asDouble()).isCloseTo(100.0 / 14, within(1e-3)));
    assertThat(json.at("/gapPercent/1").asDouble()).isCloseTo(0, within(1e-3));
    assertThat(json.at("/waitAndSee/0").asDouble()).isBetween(1.0, 700.001);
    assertThat(json.at("/theorem/bounds").isNull()).isTrue();
  }

  @Test
  void succeedsWhereOnlyTheTwoStageModelIsInfeasible() throws IOException {
    Path file = Files.writeString(folder.resolve("case.json"), NO_FIXED_COMMITMENT);
    JsonNode json = Cli.run("vms", file, "--json").succeeded().json();

    assertThat(json.at("/multiStage/status").asText()).isEqualTo("optimal");
    assertThat(json.at("/twoStage/status").asText()).isEqualTo("infeasible");
    assertThat(json.get("vmsPercent").isNull()).isTrue();
    assertThat(json.get("gapPercent").isNull()).isTrue();
  }

  @Test
  void reportsAnInfeasibleProblem() {
    assertThat(Cli.run("vms", Cli.instance("edge/infeasible-in-one-scenario.json")).status())
        .isEqualTo(3);
  }

  @Test
  void offersTheTheoremForAHugeTree() {
    Path hourly = Cli.instance("hourly.json");

    assertThat(Cli.run("vms", hourly, "--theorem-only").succeeded().out())
        .contains("FAILS  Assumption 1", "none: not every assumption holds");
  }

  @Test
  void boundsTheValueOfAdaptingOnATreeThatCannotBeBuilt() {
    JsonNode json =
        Cli.run("vms", Cli.instance("hourly.json"), "--gap=1%", "--json").succeeded().json();

    // The multistage optimum lies in the reference interval, and the two-stage one above it.
    assertThat(json.at("/multiStage/lowerBound").asDouble()).isLessThan(520_438);
    assertThat(json.at("/multiStage/upperBound").asDouble())
        .isBetween(519_956.0, json.at("/twoStage/upperBound").asDouble());
    assertThat(json.at("/vmsPercent/1").asDouble()).isBetween(0.1, 2.0);
    assertThat(json.at("/rollingHorizon/upperBound").isNull()).isTrue();
  }
}
