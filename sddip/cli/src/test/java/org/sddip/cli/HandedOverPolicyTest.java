package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On the airline's bookings the cuts earn far more than any plan whose value can be proved. */
class HandedOverPolicyTest {
  private static final Path AIRLINE = Cli.instance("general/airline.sof.json.gz");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"expectation", "mean-avar:lambda=0.5:alpha=0.2"})
  void theCutsAreHandedOverAndTheFileHoldsThePlanToo(String risk) {
    Path file = folder.resolve("airline.policy");
    JsonNode result =
        Cli.run("solve", AIRLINE, "--iterations=8", "--risk", risk, "--policy", file, "--json")
            .succeeded()
            .json();
    JsonNode estimate = result.at("/policy/estimate");
    JsonNode sampled = simulate(file, "--seed=1");
    JsonNode certified = simulate(file, "--certified");
    double error =
        estimate.get("standardError").asDouble() + sampled.get("standardError").asDouble();

    assertThat(result.at("/policy/kind").asText()).isEqualTo("sampled");
    assertThat(result.get("certificate").asText()).isEqualTo("exact");
    assertThat(sampled.get("meanCost").asDouble())
        .isCloseTo(estimate.get("mean").asDouble(), within(4 * error))
        .isGreaterThan(0.85 * result.get("upperBound").asDouble());
    assertThat(certified.get("meanCost").asDouble())
        .isBetween(
            result.get("lowerBound").asDouble()
                - 4 * certified.get("standardError").asDouble()
                - 1e-6,
            0.85 * sampled.get("meanCost").asDouble());
  }

  @Test
  void anOptionKeepsTheCertifiedPolicyAndTheSummaryLabelsTheOther() {
    JsonNode result =
        Cli.run("solve", AIRLINE, "--iterations=8", "--certified", "--json").succeeded().json();

    assertThat(result.at("/policy/kind").asText()).isEqualTo("certified");
    assertThat(result.at("/policy/estimate").isNull()).isTrue();
    assertThat(Cli.run("solve", AIRLINE, "--iterations=8").succeeded().out())
        .contains("sampled:", "an estimate from", "--certified");
  }

  @Test
  void aClosedGapGoesWithTheCertifiedPolicy() {
    JsonNode result = Cli.run("solve", AIRLINE, "--gap=80%", "--json").succeeded().json();

    assertThat(result.get("status").asText()).isEqualTo("optimal");
    assertThat(result.at("/policy/kind").asText()).isEqualTo("certified");
  }

  @Test
  void aFileWithCutsAloneHasNoCertifiedPolicyToFollow() {
    Path file = folder.resolve("cuts.policy");
    JsonNode result =
        Cli.run(
                "solve",
                AIRLINE,
                "--iterations=6",
                "--lambda=0.5",
                "--set=bound.plan=off",
                "--policy",
                file,
                "--json")
            .succeeded()
            .json();

    assertThat(result.at("/policy/kind").asText()).isEqualTo("sampled");
    assertThat(result.at("/policy/estimate/samples").asInt()).isGreaterThanOrEqualTo(10);
    Cli.run("simulate", file, "--certified").refused("no certified policy");
  }

  private static JsonNode simulate(Path file, String option) {
    return Cli.run("simulate", file, "--samples=60", option, "--json")
        .succeeded()
        .json()
        .get("policy");
  }
}
