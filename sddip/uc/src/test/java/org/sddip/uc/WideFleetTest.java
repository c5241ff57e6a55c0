package org.sddip.uc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sddip.Bounds;
import org.sddip.InputException;
import org.sddip.Method;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.internal.highs.HighsSolver;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.policy.Fingerprint;
import org.sddip.uc.check.Cases;
import org.sddip.uc.check.PlainModel;
import org.sddip.uc.check.Samples;

/** What sddip-uc/3 adds, on cases whose answers are known in closed form. */
class WideFleetTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  @Test
  void theSampleKeepsItsProblemWhenWrittenAndHasThePlainOptimum() throws IOException {
    UnitCommitment model = Cases.parse(Samples.VERSION_THREE);
    Result result = Cases.solveExtensive(model, 1e-8);

    assertThat(Fingerprint.same(Cases.parse(model.text()).problem(), model.problem())).isTrue();
    try (Solver solver = HighsSolver.factory(false).create()) {
      assertThat(result.bounds().upper())
          .isCloseTo(
              PlainModel.optimum(Samples.VERSION_THREE, model.problem().risk(), solver),
              within(0.02))
          .isCloseTo(
              PlainModel.audit(Samples.VERSION_THREE, model, result.plan().orElseThrow(), solver),
              within(0.02));
    }
  }

  /** Equal marginal costs: 10 + 0.1·a = 12 + 0.2·b, with a + b = 130. */
  @ParameterizedTest
  @ValueSource(doubles = {200, 9999, 1e9, NONE})
  void aParabolaHasItsOwnOptimumAndPriceWhateverTheLimit(double most) {
    FleetBuilder fleet = UnitCommitment.builder("two").load(130);
    fleet.generator("a", 0, most).exactCost(0, 10, 0.05).mustRun();
    fleet.generator("b", most == NONE ? -NONE : -9999, most).exactCost(7, 12, 0.1).mustRun();
    UnitCommitment model = fleet.build();
    double a = 28 / 0.3;
    double optimum = 10 * a + 0.05 * a * a + 7 + 12 * (130 - a) + 0.1 * (130 - a) * (130 - a);

    Result result = Cases.solveExtensive(model, 1e-8);
    Dispatch dispatch = model.dispatch(result.plan().orElseThrow().steps().get(0));
    double first = dispatch.output(0, 0);
    double second = dispatch.output(0, 1);

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.bounds().lower()).isBetween(optimum - 1e-5, optimum + 1e-8);
    assertThat(result.bounds().upper())
        .isCloseTo(
            10 * first + 0.05 * first * first + 7 + 12 * second + 0.1 * second * second,
            within(1e-7));
    assertThat(prices(model, result).energy()[0][0]).isCloseTo(10 + 0.1 * a, within(2e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e7, 1e9})
  void aVastNegativeMinimumCostsNoPrecision(double most) {
    FleetBuilder fleet = UnitCommitment.builder("two").load(131);
    fleet.generator("a", 0, most).exactCost(0, 10, 0.05).mustRun();
    fleet.generator("b", -most, most).exactCost(0, 12, 0.1).mustRun();
    double optimum = 10 * 94 + 0.05 * 94 * 94 + 12 * 37 + 0.1 * 37 * 37;

    Result result = Cases.solveExtensive(fleet.build(), 1e-6);

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.bounds().upper()).isCloseTo(optimum, within(1e-4));
  }

  @Test
  void anOutputFarBeyondTheBaseLoadStillPaysItsParabola() {
    FleetBuilder fleet = UnitCommitment.builder("far").load(1);
    fleet.generator("a", 0, NONE).exactCost(0, 1, 1).mustRun();
    fleet.randomStage(1).outcome(1, 100);

    Bounds bounds = Cases.solveExtensive(fleet.build(), 1e-6).bounds();

    assertThat(bounds.upper()).isCloseTo(100 + 100 * 100, within(1e-6));
    assertThat(bounds.lower()).isLessThanOrEqualTo(bounds.upper());
  }

  @ParameterizedTest
  @ValueSource(doubles = {30, 77, 120, 190})
  void aConcaveParabolaMeetsTheBestOfAFineSearch(double load) {
    FleetBuilder fleet = UnitCommitment.builder("concave").load(load).surplusCost(NONE);
    fleet.generator("a", 10, 100).exactCost(50, 30, -0.1);
    fleet.generator("b", 0, 100).exactCost(0, 5, 0.2).mustRun();
    DoubleUnaryOperator rest =
        a -> load - a > 100 || a > load ? NONE : 5 * (load - a) + 0.2 * (load - a) * (load - a);
    double best =
        IntStream.rangeClosed(10_000, 100_000)
            .mapToDouble(k -> k / 1000.0)
            .map(a -> 50 + 30 * a - 0.1 * a * a + rest.applyAsDouble(a))
            .min()
            .orElseThrow();

    Bounds bounds = Cases.solveExtensive(fleet.build(), 1e-7).bounds();

    assertThat(bounds.lower()).isCloseTo(Math.min(best, rest.applyAsDouble(0)), within(1e-3));
    assertThat(bounds.upper()).isCloseTo(bounds.lower(), within(1e-3));
  }

  @Test
  void islandsHaveTheirOwnPricesWhichALossyLinkJoins() {
    FleetBuilder fleet =
        UnitCommitment.builder("isles")
            .surplusCost(NONE)
            .bus("north", 60, 60)
            .bus("south", 45, 140)
            .bus("empty");
    fleet.generator("hydro", 0, 300).cost(0, 8, 0).bus("north");
    fleet.generator("gas", 0, 200).cost(0, 50, 0).bus("south").mustRun();
    fleet.link("tie", "south", "north", -72, 72).loss(0, 0.1).toll(1);
    UnitCommitment model = fleet.build();

    Result result = Cases.solveExtensive(model, 0);

    assertThat(result.bounds().upper())
        .isCloseTo(8 * (120 + 50 + 80) + 45 + 72 + 50 * 68, within(1e-6));
    assertThat(prices(model, result).energy()[0])
        .containsExactly(new double[] {8, 8 / 0.9 + 1, 0}, within(1e-6));
    assertThat(prices(model, result).energy()[1])
        .containsExactly(new double[] {8, 50, 0}, within(1e-6));
  }

  @Test
  void anIslandThatCannotBeServedIsNamed() {
    FleetBuilder fleet = UnitCommitment.builder("cut off").bus("north", 60).bus("south", 5);
    fleet.generator("hydro", 0, 300).bus("north");

    Result result = Cases.solveExtensive(fleet.build(), 0);

    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(String.join(" ", result.notes())).contains("island of bus 'south'");
  }

  /** The dear unit holds 10 MW in 10 minutes, so the cheap one must give up 20 MW of output. */
  @Test
  void aTimeFrameLimitsAHoldingAndSetsItsPrice() {
    FleetBuilder fleet =
        UnitCommitment.builder("frame")
            .load(100)
            .bus("a")
            .bus("b")
            .area("east", "a", "b")
            .line("ab", "a", "b", 0, NONE)
            .set(List.of("buses", "b", "loadShare"), 1);
    fleet.generator("cheap", 0, 100).cost(0, 10, 0).bus("a");
    fleet.generator("dear", 0, 100).cost(0, 25, 0).ramps(60, 60).bus("b");
    fleet.reserveProduct("fast", 30).minutes(10).areas("east").countsToward("slow");
    fleet.reserveProduct("slow", 40).price(2);
    UnitCommitment model = fleet.build();

    Result result = Cases.solveExtensive(model, 0);

    assertThat(result.bounds().upper()).isCloseTo(80 * 10 + 20 * 25 + 10 * 2, within(1e-6));
    assertThat(prices(model, result).reserves()[0])
        .containsExactly(new double[] {15, 2}, within(1e-6));
    assertThat(prices(model, result).energy()[0])
        .containsExactly(new double[] {25, 25}, within(1e-6));
  }

  @Test
  void anOutageOverridesMinimumTimeAndRampAndTheUnitThenRests() {
    FleetBuilder fleet = UnitCommitment.builder("trip").load(80, 80, 80, 80).sheddingCost(100);
    fleet
        .generator("coal", 50, 100)
        .cost(0, 10, 0)
        .ramps(10, 10)
        .switchingRamps(60, 50)
        .minTimes(9, 2)
        .initiallyOn(1, 80)
        .startupCost(33)
        .mustRun();
    fleet.stage(1).randomStage(1).outcome(0.75, 1).outcome(0.25, 1).unavailable("coal");
    UnitCommitment model = fleet.stage(2).build();
    double tripped = 800 + 2 * 8000 + 33 + 600 + 2000;

    for (Method method : List.of(Method.SDDIP, Method.EXTENSIVE)) {
      Bounds bounds =
          Sddip.solve(model.problem(), SolveOptions.builder().method(method).gap(1e-7).build())
              .bounds();
      assertThat(bounds.lower()).isCloseTo(0.75 * 3200 + 0.25 * tripped, within(1e-3));
      assertThat(bounds.upper()).isCloseTo(bounds.lower(), within(1e-3));
    }
  }

  @Test
  void anOutageOfALineMayCutOffAnEmptyBus() {
    FleetBuilder fleet =
        UnitCommitment.builder("spur")
            .bus("town", 10)
            .bus("end")
            .line("spur", "town", "end", 0.1, 5)
            .outage("spur");
    fleet.generator("g", 0, 20).cost(0, 3, 0).bus("town");

    assertThat(Cases.solveExtensive(fleet.build(), 0).bounds().upper()).isCloseTo(30, within(1e-9));
  }

  @Test
  void aStatusDecidedAheadPaysItsStartUpWindow() {
    String json =
        """
        {"format": "sddip-uc/2", "load": [10], "stages": [{"periods": 0}, {"periods": 1}],
         "generators": [{"name": "g", "minOutput": 5, "maxOutput": 20, "initial": {"on": false, "hours": 2},
           "startupCosts": [{"hoursOff": 2, "cost": 30}, {"hoursOff": 6, "cost": 70}], "startupWindows": {"initialHoursOff": 2}}]}
        """;

    assertThat(Cases.solveExtensive(Cases.parse(json), 0).bounds().upper())
        .isCloseTo(30, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      /format                             | 'sddip-uc/2' | Use "sddip-uc/3", as the file has a list as surplusCost
      /switching                          | 'published'  | not defined where ramp can be bought
      /generators/0/minOutput             | 100          | generators[0].minOutput is 100 in period 2, above
      /generators/0/maxOutput             | 'none'       | 'steam' has no limit on its output, and can be off
      /generators/0/minOutput             | -5           | 'steam' has ramps and a negative output
      /generators/2/cost/quadratic        | 0.1          | a concave or interpolated cost, and no limit
      /generators/1/cost/points/1/0       | 70           | cost.points out of order in period 1
      /links/0/minFlow                    | 'none'       | link 'cable' has a loss both ways
      /lines/0/minFlow                    | 90           | line 'AB' has limits that allow no flow
      /interfaces/0/lines                 | {'cable': 1} | interfaces[0].lines.cable is not a known line
      /reserveProducts/0/holders/0        | 'stem'       | Did you mean 'steam'?
      /reserveProducts/0/areas            | ['north']    | is not a known area
      /reserveProducts/1/countsToward     | 'regulation' | closes a circle
      /reserveProducts/2/countsToward     | 'operating'  | has the other direction
      /reserveProducts/1/direction        | 'sideways'   | which is not known
      /reserveProducts/1/minutes          | 10           | limit only a spinning product
      /reserveProducts/3/price            | 1            | can be negative
      /reserveProducts/3/holders/0        | 'dam'        | which only generators hold
      /stages/1/outcomes/1/changes        | {'generators': {'steam': {'minUp': 2}}} | changes.generators.steam.minUp is nothing that an outcome can change
      /stages/1/outcomes/1/changes        | {'generators': {'stem': {'maxOutput': 2}}} | Did you mean 'steam'?
      /stages/1/outcomes/1/changes        | {'generators': {'steam': {'maxOutput': [9, 9, 9]}}} | but the stage has 2 periods
      /stages/1/outcomes/1/changes        | {'generators': {'steam': {'maxOutput': 18}}} | stages[1].outcomes[1].changes: generator 'steam' has a minOutput of 20, above its maxOutput of 18, in period 2
      """)
  void namesTheFault(String pointer, String value, String message) throws IOException {
    String json = Samples.edit(Samples.VERSION_THREE, pointer, value);

    assertThatThrownBy(() -> Cases.parse(json).problem())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anAreaThatIsSpeltInTwoWaysIsRefusedWhereItIsNamed() throws IOException {
    String json = Samples.edit(Samples.VERSION_TWO, "/buses/1/area", "'South '");

    assertThatThrownBy(() -> Cases.parse(json))
        .hasMessageContaining(
            "areaScales.south names an area that the buses spell in several ways");
  }

  private static MarketPrices prices(UnitCommitment model, Result result) {
    return model
        .marketPrices(UnitCommitment.centralScenario(result.plan().orElseThrow()))
        .orElseThrow();
  }
}
