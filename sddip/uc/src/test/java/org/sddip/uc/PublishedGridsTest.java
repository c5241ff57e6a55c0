package org.sddip.uc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sddip.Plan;
import org.sddip.Result;
import org.sddip.internal.highs.HighsSolver;
import org.sddip.internal.lp.Solver;
import org.sddip.testing.Outside;
import org.sddip.uc.check.Cases;
import org.sddip.uc.check.PlainModel;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Line;
import org.sddip.uc.internal.instance.Network;

/** Public cases with known answers, where {@code SDDIP_OUTSIDE} names the folder that has them. */
class PublishedGridsTest {
  @ParameterizedTest
  @CsvSource({
    "ucjl/case14.json.gz, CONTINGENCIES, 27090.7050",
    "ucjl/ucjl-0.2.json.gz, CONTINGENCIES, 23798.1097",
    "ucjl/case14-storage.json.gz, CONTINGENCIES, 27665.7130",
    "ucjl/case14-profiled.json.gz, CONTINGENCIES, 37696.6012",
    "ucjl/case14-fixed-status.json.gz, CONTINGENCIES, 45202.8632",
    "ucjl/case14-sub-hourly.json.gz, CONTINGENCIES, 23090.7050",
    "ucjl/case14-storage-congested.json, CONTINGENCIES, 69864.2379",
    "ucjl/case14-storage-congested.json, LINES, 34408.8535",
    "ucjl/case14-scenario-low.json ucjl/case14-scenario-mid.json ucjl/case14-scenario-high.json, CONTINGENCIES, 84724.0099",
    "grids/pglib_opf_case5_pjm.m, LINES, 17479.8969",
    "grids/pglib_opf_case24_ieee_rts.m, NONE, 61001.2403",
    "grids/pglib_opf_case30_ieee.m, LINES, 7504.4405",
    "grids/pglib_opf_case118_ieee.m, LINES, 93132.6793",
    "grids/pglib_opf_case300_ieee.m, LINES, 517585.5349",
    "grids/pglib_opf_case300_ieee.m, NONE, 481087.8504",
    "grids/rts-gmlc/RTS_GMLC.m, LINES, 225806.0715"
  })
  void meetsTheOptimumWithAPlanThatPassesTheAudit(String files, NetworkScope scope, double optimum)
      throws IOException {
    UnitCommitment model =
        UnitCommitment.read(
            Stream.of(files.split(" ")).map(Outside::file).toList(),
            ReadOptions.DEFAULT.withNetwork(scope));
    Result result = Cases.solveExtensive(model, 1e-6);

    assertThat(result.bounds().upper()).isCloseTo(optimum, withinPercentage(0.001));
    try (Solver solver = HighsSolver.factory(false).create()) {
      assertThat(PlainModel.audit(model.text(), model, result.plan().orElseThrow(), solver))
          .isCloseTo(optimum, withinPercentage(0.001));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 50 60", "3, 50 70 100"})
  void reproducesThePublishedPrices(int buses, String published) {
    UnitCommitment model =
        UnitCommitment.read(Outside.file("ucjl/lmp_simple_test_" + buses + ".json.gz"));
    Plan plan = Cases.solveExtensive(model, 0).plan().orElseThrow();

    assertThat(model.prices(UnitCommitment.centralScenario(plan)).orElseThrow()[0])
        .containsExactly(
            Stream.of(published.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(1e-6));
  }

  @Test
  void theTablesHaveThePublishedPeakAndTheNetworkOfTheirMatpowerCase() {
    Instance day =
        UnitCommitment.read(
                List.of(Outside.file("grids/rts-gmlc")),
                ReadOptions.DEFAULT.withDay(LocalDate.of(2020, 8, 26)))
            .instance();
    Network network =
        UnitCommitment.read(Outside.file("grids/rts-gmlc/RTS_GMLC.m")).instance().network();
    Function<Line, String> data =
        line ->
            String.format(
                Locale.ROOT,
                "%d %d %.6f %.0f",
                line.from(),
                line.to(),
                line.reactance(),
                line.limit().at(0));

    assertThat(day.load()[14]).isCloseTo(8191.835957, within(1e-4));
    assertThat(day.network().lines().stream().map(data))
        .containsExactlyInAnyOrderElementsOf(network.lines().stream().map(data).toList());
  }
}
