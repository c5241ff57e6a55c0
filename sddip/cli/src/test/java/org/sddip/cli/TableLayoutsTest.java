package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Awkward tables give what their clean twins give, at once or with the remedy that is advised. */
class TableLayoutsTest {
  private static final Path TABLES = Cli.ROOT.resolve("sddip/cli/src/test/resources/tables");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

  @TempDir static Path folder;

  @BeforeAll
  static void solveAndWriteMoreTables() throws IOException {
    run("solve fleet.json --threads 1 --policy out.policy").succeeded();
    edit("long.csv", "coded.csv", "Forecast", "X", "Actual", "Y");
    edit("zones.csv", "numbered.csv", "zone", "part", ",N,", ",1,", ",S,", ",2,");
    edit("price.csv", "spot.csv", " price (EUR/MWh)", "");
    edit("temperature.csv", "chill.csv", "Actual temperature", "Actual WCI", "Load", "Load MW");
    edit("missing-99999.csv", "missing-1234.csv", "99999", "1234");
    edit("table-hour-ending.csv", "table-k.csv", "Hour Ending", "k");
    edit("table-half-hours.csv", "table-ends.csv", "00:00,", "", "02:30", "02:30,03:00");
    edit(
        "table-half-hours.csv",
        "table-numbered.csv",
        "00:00,00:30,01:00,01:30,02:00,02:30",
        "1,2,3,4,5,6");
    edit("vintages.csv", "two-times.csv", "evaluated_at", "stamp", "2024-01-12", "2024-01-11");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          price.csv                                                        | clean-single.csv
          temperature.csv                                                  | clean-single.csv
          wide-48.csv                                                      | clean-single.csv
          missing-zero.csv                                                 | clean-gap.csv
          missing-99999.csv                                                | clean-gap.csv
          missing-1234.csv --missing -1,1234                               | clean-gap.csv
          --forecast shared-da.csv --actual shared-rt.csv                  | clean.csv
          gmt-end.csv --time-zone America/Chicago                          | clean.csv
          gmt-end.csv --time-column GMTIntervalEnd --time-zone US/Central  | clean.csv
          gmt-end.csv --time-column Interval                               | clean.csv
          mtlf.csv                                                         | clean.csv
          difference.csv                                                   | clean.csv
          zones.csv --where zone=N --where zone=S                          | clean.csv
          zones.csv --sum                                                  | clean.csv
          --forecast zones-da.csv --actual zones-rt.csv --where Name=NORTH --forecast-column North | clean.csv
          long.csv                                                         | clean.csv
          coded.csv --column Y --forecast-column X                         | clean.csv
          --forecast vintages.csv --actual clean-single.csv                | clean.csv
          --forecast two-times.csv --actual clean-single.csv --time-column beginning | clean.csv
          pm.csv                                                           | clean.csv
          yyyymmddhh.csv                                                   | clean.csv
          hhmm.csv                                                         | clean.csv
          thousands.csv                                                    | clean.csv
          date-once.csv                                                    | clean.csv
          """)
  void aHistoryGivesItsTwinsInstance(String arguments, String twin) throws IOException {
    assertThat(fitted(arguments)).isEqualTo(fitted(twin));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "table-midnight.csv",
        "table-hour-ending.csv",
        "table-half-hours.csv",
        "table-average.csv",
        "table-clock.csv",
        "table-numbered.csv --period-minutes 30"
      })
  void aTableGivesItsTwinsTree(String table) throws IOException {
    assertThat(fitted("--scenarios " + table)).isEqualTo(fitted("--scenarios table-clean.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          zones.csv                                     | --sum                   | clean.csv
          coded.csv                                     | --column 'MW Y'         | clean-single.csv
          coded.csv                                     | --where type=X          | clean.csv --column forecast
          numbered.csv                                  | --where part=2          | zones.csv --where zone=S
          spot.csv                                      | --forecast-column none  | clean-single.csv
          chill.csv                                     | --column 'Load MW'      | clean-single.csv
          --forecast zones-da.csv --actual zones-rt.csv | --column 'Load NORTH'   | clean.csv
          --forecast zones-da.csv --actual zones-rt.csv | --where Name=NORTH      | clean.csv
          --scenarios table-k.csv                       | --time-column k         | --scenarios table-clean.csv
          --scenarios table-ends.csv                    | --stamps end            | --scenarios table-clean.csv
          """)
  void theAdvisedRemedyGivesTheTwinsResult(String arguments, String remedy, String twin)
      throws IOException {
    run("fit --fleet fleet.json -o out.json " + arguments).refused(remedy);

    assertThat(fitted(arguments + " " + remedy)).isEqualTo(fitted(twin));
  }

  @ParameterizedTest
  @CsvSource({
    "temperature.csv, clean-single.csv",
    "missing-99999.csv, clean-gap.csv",
    "wide-48.csv, clean-single.csv",
    "long.csv, clean-single.csv"
  })
  void realDaysCostWhatTheirTwinsCost(String days, String twin) {
    assertThat(cost(days)).isEqualTo(cost(twin));
  }

  @Test
  void saysWhatItReadAndHowToKeepWhatItLeftOut() {
    assertThat(run("fit missing-zero.csv").succeeded().err())
        .contains(
            "the time is in 'time', as the starts of intervals (--stamps)",
            "71 hours of actual values from 'actual' in lines 2 to 73",
            "4,958.0 to 6,000.0 MW",
            "skipped line 32",
            "--keep 0");
    assertThat(run("fit price.csv").err()).containsPattern("left out.*'Day-ahead price");
    assertThat(run("fit gmt-end.csv").err()).contains("ends of intervals", "--time-zone");
    assertThat(run("fit missing-zero.csv --keep 0 --json").json().get("hours").asInt())
        .isEqualTo(72);

    String table = "fit --scenarios table-average.csv --fleet fleet-3h.json -o out.json --json";
    assertThat(run(table).err()).contains("--keep Average");
    assertThat(run(table + " --keep Average").json().get("scenarios").asInt()).isEqualTo(3);
  }

  @Test
  void refusesWhatNoOptionCanMend() {
    run("fit --scenarios table-missing-period.csv --fleet fleet-3h.json -o out.json")
        .refused("lacks period 3");
    run("solve quoted-number.json").refused("load[0]", "without the quotes");
    run("fit zones.csv --where zone").refused("COLUMN=VALUE");
    run("fit zones.csv --where zone=N --where zone=W").refused("no row has zone=W");
    run("fit wide-48.csv --period-minutes 7").refused("--period-minutes is 7");
  }

  /** Returns the figures of a fit, and the instance that it wrote. */
  private static List<Object> fitted(String arguments) throws IOException {
    String fleet = arguments.contains("--scenarios") ? "fleet-3h.json" : "fleet.json --outcomes 2";
    JsonNode report =
        run("fit --json -o out.json --fleet " + fleet + " " + arguments).succeeded().json();
    ((ObjectNode) report).remove(List.of("forecast", "actual", "notes", "skipped"));
    return List.of(report, Files.readString(folder.resolve("out.json")));
  }

  private static double cost(String days) {
    Cli result = run("simulate out.policy --threads 1 --json --days " + days).succeeded();
    return result.json().required("policy").required("meanCost").asDouble();
  }

  private static void edit(String from, String to, String... swaps) throws IOException {
    String text = Files.readString(TABLES.resolve(from));
    for (int i = 0; i < swaps.length; i += 2) {
      text = text.replace(swaps[i], swaps[i + 1]);
    }
    Files.writeString(folder.resolve(to), text);
  }

  /** Runs a command as a shell would part it, with its files found here or among the tables. */
  private static Cli run(String command) {
    List<Object> words = new ArrayList<>();
    for (String word :
        WORD.matcher(command).results().map(m -> m.group(m.group(1) == null ? 0 : 1)).toList()) {
      Path given = TABLES.resolve(word);
      boolean file = word.matches(".*\\.(csv|json|policy)");
      words.add(!file ? word : Files.exists(given) ? given : folder.resolve(word));
    }
    return Cli.run(words.toArray());
  }
}
