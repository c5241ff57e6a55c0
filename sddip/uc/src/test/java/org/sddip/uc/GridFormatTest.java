package org.sddip.uc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sddip.InputException;
import org.sddip.Plan;
import org.sddip.Result;
import org.sddip.internal.highs.HighsSolver;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.run.Decisions;
import org.sddip.model.Node;
import org.sddip.model.State;
import org.sddip.uc.check.Cases;
import org.sddip.uc.check.GridAudit;
import org.sddip.uc.check.PlainModel;
import org.sddip.uc.check.RandomGrids;
import org.sddip.uc.check.Samples;

/** What sddip-uc/2 adds: its sample, its schema, its faults, and what follows from a plan. */
class GridFormatTest {
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
          .getSchema(UnitCommitment.class.getResourceAsStream("sddip-uc-2.schema.json"));

  @Test
  void theSampleIsWrittenAsItIsStoredAndHasThePlainOptimum() throws IOException {
    UnitCommitment model = Cases.parse(Samples.VERSION_TWO);
    Result result = Cases.solveExtensive(model, 0);

    assertThat(model.text()).isEqualToNormalizingNewlines(Samples.VERSION_TWO);
    try (Solver solver = HighsSolver.factory(false).create()) {
      assertThat(result.bounds().upper())
          .isCloseTo(
              PlainModel.optimum(Samples.VERSION_TWO, model.problem().risk(), solver),
              within(1e-3));
    }
    assertThat(GridAudit.check(Samples.VERSION_TWO, model, result.plan().orElseThrow()))
        .isPositive();
  }

  @Test
  void theSchemaTakesAllThatEitherVersionCanState() throws IOException {
    List<String> documents = new ArrayList<>(List.of(Samples.VERSION_TWO, Samples.EVERY_FIELD));
    IntStream.range(0, 20).mapToObj(RandomGrids::tree).forEach(documents::add);
    for (Path file : Cases.shipped()) {
      documents.add(Files.readString(file));
    }
    for (String json : documents) {
      assertThat(SCHEMA.validate(json.replace("sddip-uc/1", "sddip-uc/2"), InputFormat.JSON))
          .as(json)
          .isEmpty();
    }
    assertThat(
            SCHEMA.validate(
                Samples.edit(Samples.VERSION_TWO, "/lines/0/reactance", "0"), InputFormat.JSON))
        .isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      /format                  | 'sddip-uc/1' | Use "sddip-uc/2", as the file has buses
      /generators/0/bus        | 'a'          | generators[0].bus is "a", which is not a known bus. Did you mean 'A'?
      /storage/0/bus           | -            | storage[0].bus is missing
      /lines/0/to              | 'Zanzibar'   | lines[0].to is "Zanzibar", which is not a known bus
      /lines/0/to              | 'A'          | a bus other than
      /lines/0/reactance       | 1e-12        | lines[0].reactance is 1.0E-12. Use a reactance of 0, or from
      /lines/0/limit           | 0            | leave it out for none
      /lines/1/limit           | [1, 2]       | has 2 values, but the horizon has 3 periods
      /lines/1/name            | 'AB'         | a duplicate
      /lines/1                 | {'name': 'again', 'from': 'A', 'to': 'C', 'reactance': 1} | the outage of line 'AB' splits the network
      /outages/0               | 'cable'      | is not a known line
      /load                    | [1, 2, 3]    | beside the system's load
      /storage/0/minFinalLevel | 26           | storage 'battery' cannot reach its level in period 3
      /storage/0/minLevel      | 16           | cannot reach its level in period 1, which must be at least 16
      /storage/0/minCharge     | 13           | above storage[0].maxCharge
      /storage/0/chargeEfficiency | 90        | from 0.001 to 1
      /stages/2/outcomes/0/areaScales | {'north': 1} | areaScales.north is not a known area
      /stages/2/outcomes/1/busLoads   | {'A': [1, 1]} | busLoads.A is not a known bus with a load
      /switching               | 'published'  | reserveRampsDown
      /generators/1/mustRun    | true         | 'turbine' has its status fixed off in period 3
      /lines/1/reactance       | -0.2         | cancel out
      """)
  void namesTheFault(String pointer, String value, String message) throws IOException {
    String json = Samples.edit(Samples.VERSION_TWO, pointer, value);

    assertThatThrownBy(() -> Cases.parse(json).problem())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void pricingRestatesLevelsAndOverloadsFromAnyIncomingState() throws IOException {
    UnitCommitment model =
        Cases.parse(Samples.edit(Samples.VERSION_TWO, "/storage/0/maxFinalLevel", "-"));
    Plan.Step last =
        UnitCommitment.centralScenario(Cases.solveExtensive(model, 0).plan().orElseThrow()).get(2);
    Node node = model.problem().node(last.node());
    double[] state =
        Arrays.stream(node.model().incoming())
            .mapToDouble(column -> column < 0 ? 0 : last.values()[column])
            .toArray();
    int level =
        model.problem().states().stream().map(State::name).toList().indexOf("level[battery]");
    double[] slack = last.values().clone();
    node.model().variables().stream()
        .filter(each -> each.name().startsWith("overload"))
        .forEach(each -> slack[each.index()] += 3);

    state[level] += 2;
    double[] fuller = Decisions.settle(model.problem(), node, state, slack);
    state[level] -= 3;

    assertThat(model.dispatch(node, fuller).grid(1).orElseThrow().level(0))
        .isCloseTo(
            model.dispatch(last).grid(1).orElseThrow().level(0) + 2 * 0.99 * 0.99, within(1e-6));
    assertThat(node.model().cost(fuller)).isCloseTo(last.cost(), within(1e-6));
    assertThat(Decisions.settle(model.problem(), node, state, slack))
        .as("ending below the final level")
        .isNull();
  }

  /** Where the commitment stays, the cost is convex in a load, so its slopes enclose the price. */
  @Test
  void aPriceLiesBetweenTheCostOfAMegawattLessAndOneMore() throws IOException {
    String fixed = Samples.VERSION_TWO;
    for (String edit :
        List.of(
            "/stages=-",
            "/storage=[{'name': 's', 'bus': 'C', 'maxLevel': 9, 'maxCharge': 9, 'maxDischarge': 9, 'chargeEfficiency': 0.9}]",
            "/generators/0/mustRun=true",
            "/generators/1/status=true")) {
      fixed =
          Samples.edit(
              fixed, edit.substring(0, edit.indexOf('=')), edit.substring(edit.indexOf('=') + 1));
    }
    UnitCommitment model = Cases.parse(fixed);
    Result result = Cases.solveExtensive(model, 0);
    double[][] prices =
        model.prices(UnitCommitment.centralScenario(result.plan().orElseThrow())).orElseThrow();

    for (int t = 0; t < prices.length; t++) {
      for (int bus = 1; bus < 3; bus++) {
        double[] slopes = new double[2];
        for (int side = 0; side < 2; side++) {
          double step = side == 0 ? -0.01 : 0.01;
          String moved =
              Samples.edit(
                  fixed,
                  "/buses/" + bus + "/load/" + t,
                  "" + (model.instance().network().buses().get(bus).loadAt(t) + step));
          slopes[side] =
              (Cases.solveExtensive(Cases.parse(moved), 0).bounds().upper()
                      - result.bounds().upper())
                  / step;
        }
        assertThat(prices[t][bus]).isBetween(slopes[0] - 1e-2, slopes[1] + 1e-2);
      }
    }
    assertThat(Arrays.stream(prices)).anyMatch(period -> Math.abs(period[1] - period[0]) > 1);
  }
}
