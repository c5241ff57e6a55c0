package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fleet small enough to price by hand: a cheap unit, and a dear one that must start early. */
class PolicyCommandsTest {
  private static final String FLEET =
      """
      {"format": "sddip-uc/1", "name": "pair", %s "load": [50, 80, 80],
       "generators": [
         {"name": "base", "minOutput": 0, "maxOutput": 100, "cost": {"linear": 10}},
         {"name": "peak", "minOutput": 10, "maxOutput": 60, "cost": {"linear": 30},
          "startupCost": 100, "startupRamp": 10, "initial": {"on": false, "hours": 5}}],
       "stages": [{"periods": 1}, {"periods": 2, "outcomes": [
         {"probability": 0.75, "load": [80, 80]}, {"probability": 0.25, "load": [140, 140]}]}]}
      """;

  /** Both units in period 1, then the base unit alone, or both at 140 MW. */
  private static final double LOW_DAY = 100 + 700 + 2 * 800;

  private static final double HIGH_DAY = 100 + 700 + 2 * 2200;

  @TempDir static Path folder;
  private static Path priced;
  private static Path strict;

  @BeforeAll
  static void solve() throws IOException {
    priced = solved("priced", "\"sheddingCost\": 1000,");
    strict = solved("strict", "");
  }

  @Test
  void decidesFromThePlanInTheTreeAndByTheCutsOutsideIt() {
    JsonNode first = Cli.run("decide", priced, "--loads", 50, "--json").succeeded().json();
    assertThat(first.get("basis").asText()).isEqualTo("plan");
    assertThat(first.at("/periods/0/generators/1/start").asBoolean()).isTrue();

    JsonNode early = Cli.run("decide", priced, "--loads", 61, "--json").succeeded().json();
    assertThat(early.get("basis").asText()).isEqualTo("cuts");
    assertThat(outputs(early, 0)).containsExactly(51, 10);

    JsonNode later = Cli.run("decide", priced, "--loads", "50,131", "--json").succeeded().json();
    assertThat(outputs(later, 0)).containsExactly(100, 31);
    assertThat(outputs(later, 1)).containsExactly(100, 40);
  }

  @Test
  void shedsTheLeastWhereALoadCannotBeServed() throws IOException {
    JsonNode decision =
        Cli.run("decide", strict, "--loads", "50,175,150", "--json").succeeded().json();
    assertThat(decision.get("basis").asText()).isEqualTo("emergency");
    assertThat(decision.at("/periods/0/shed").asDouble()).isCloseTo(15, within(1e-6));

    JsonNode day = simulate(strict, "day,1,2,3\nhot,50,175,150\n").at("/policy/byDay/0");
    assertThat(day.get("feasible").asBoolean()).isFalse();
    assertThat(day.get("cost").asDouble()).isCloseTo(800 + 2800 + 2500 + 15 * 10_000, within(1e-2));
  }

  @Test
  void backtestsAgainstTheScheduleForTheForecast() throws IOException {
    JsonNode result =
        simulate(
            priced,
            "day,p,1,2,3\nlow,0.75,50,80,80\nhigh,0.25,50,140,140\n",
            "--backtest",
            "--tail=0.25");

    assertThat(result.at("/policy/meanCost").asDouble())
        .isCloseTo(0.75 * LOW_DAY + 0.25 * HIGH_DAY, within(1e-6));
    assertThat(result.at("/policy/tailCost").asDouble()).isCloseTo(HIGH_DAY, within(1e-6));
    assertThat(result.at("/policy/medianCost").asDouble()).isCloseTo(LOW_DAY, within(1e-6));
    assertThat(result.at("/policy/starts").asDouble()).isEqualTo(1);
    assertThat(result.at("/forecastOnly/byDay/0/cost").asDouble()).isCloseTo(2100, within(1e-6));
    assertThat(result.at("/forecastOnly/byDay/1/cost").asDouble())
        .isCloseTo(2500 + 80 * 1000, within(1e-3));
    assertThat(result.at("/forecastOnly/energyShed").asDouble()).isCloseTo(0.25 * 80, within(1e-6));
  }

  @Test
  void takesDatedLoadsAsTheyAre() throws IOException {
    JsonNode result =
        simulate(
            priced, "Time;Load\n13.05.2030 00:00;50\n13.05.2030 01:00;90,5\n13.05.2030 02:00;80\n");

    assertThat(result.at("/policy/byDay/0/day").asText()).isEqualTo("2030-05-13");
    assertThat(result.at("/policy/meanCost").asDouble()).isCloseTo(LOW_DAY + 105, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 9, 14})
  void sampledDaysAverageTheValueOfThePlan(int number) {
    Path policy = folder.resolve(number + ".policy");
    Path instance = Cli.instance("small/small-" + number + ".json");
    JsonNode solve =
        Cli.run("solve", instance, "--lambda=0", "--policy", policy, "--threads=1", "--json")
            .succeeded()
            .json();

    JsonNode days =
        Cli.run("simulate", instance, "--policy", policy, "--samples=400", "--json")
            .succeeded()
            .json()
            .get("policy");

    assertThat(days.get("meanCost").asDouble())
        .isCloseTo(
            solve.get("upperBound").asDouble(),
            within(1e-6 + 4 * days.get("standardError").asDouble()));
  }

  @Test
  void refusesWhatDoesNotFit() {
    Cli.run("decide", folder.resolve("strict.json"), priced).refused("another problem");
    Cli.run("decide", folder.resolve("strict.json")).refused("not a policy file");
    Cli.run("decide", priced, "--loads", "1,2,3,4").refused("3 periods");
    Cli.run("decide", priced, "--loads", "NaN").refused("NaN");
    Cli.run("decide", priced, "--wind", "5").refused("--renewable");
    Cli.run("simulate", priced, "--samples", 0).refused("--samples");
  }

  private static double[] outputs(JsonNode decision, int period) {
    return decision.at("/periods/" + period).findValues("output").stream()
        .mapToDouble(JsonNode::asDouble)
        .toArray();
  }

  private static JsonNode simulate(Path policy, String days, String... more) throws IOException {
    Path file = Files.writeString(folder.resolve("days.csv"), days);
    return Cli.run(
            Stream.concat(Stream.of("simulate", policy, "--days", file, "--json"), Stream.of(more))
                .toArray())
        .succeeded()
        .json();
  }

  private static Path solved(String name, String prices) throws IOException {
    Path instance = Files.writeString(folder.resolve(name + ".json"), FLEET.formatted(prices));
    Path policy = folder.resolve(name + ".policy");
    Cli.run("solve", instance, "--method=sddip", "--gap=0", "--threads=1", "--policy", policy)
        .succeeded();
    return policy;
  }
}
