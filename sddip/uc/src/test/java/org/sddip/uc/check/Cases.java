package org.sddip.uc.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.sddip.Method;
import org.sddip.Plan;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.input.internal.JsonField;
import org.sddip.testing.Outside;
import org.sddip.uc.UnitCommitment;
import org.sddip.uc.internal.access.FleetParts;
import org.sddip.uc.internal.format.InstanceFiles;
import org.sddip.uc.internal.schedule.ScheduleCsv;
import org.sddip.uc.internal.schedule.Sheet;

/** Finds instances, and checks results with {@link ScheduleChecker}. */
public final class Cases {
  public static final Path ROOT = Path.of(System.getProperty("sddip.root"));
  public static final Path INSTANCES = ROOT.resolve("instances");

  private Cases() {}

  /** Returns every shipped instance. */
  public static List<Path> shipped() throws IOException {
    try (Stream<Path> files = Files.walk(INSTANCES)) {
      return files
          .filter(file -> file.toString().endsWith(".json"))
          .filter(file -> JsonField.read(file).node().has("generators"))
          .sorted()
          .toList();
    }
  }

  /** Returns a file of the pglib-uc library, or skips the test where it is absent. */
  public static Path pglib(String name) {
    return Outside.file("pglib-uc/" + name + ".json");
  }

  public static UnitCommitment parse(String json) {
    return FleetParts.of(InstanceFiles.read(JsonField.parse("case.json", json)));
  }

  public static Result solveExtensive(UnitCommitment model, double gap) {
    return Sddip.solve(
        model.problem(),
        SolveOptions.builder().method(Method.EXTENSIVE).gap(gap).threads(1).build());
  }

  /** Returns the settings of a short run of pure decomposition. */
  public static SolveOptions.Builder decomposition() {
    return SolveOptions.builder().method(Method.SDDIP).gap(1e-4).iterations(25).threads(1);
  }

  public static String schedule(UnitCommitment model, Plan plan) throws IOException {
    StringWriter csv = new StringWriter();
    ScheduleCsv.write(model, plan, csv);
    return csv.toString();
  }

  /** Returns the rows of one of a schedule's files. */
  static List<CSVRecord> rows(UnitCommitment model, Plan plan, Sheet sheet) throws IOException {
    StringWriter csv = new StringWriter();
    ScheduleCsv.write(model, plan, sheet, csv);
    try (CSVParser rows =
        CSVParser.parse(csv.toString(), CSVFormat.DEFAULT.builder().setHeader().get())) {
      return rows.getRecords();
    }
  }

  /** Asserts that a result's schedule is feasible, and worth its upper bound. */
  public static void assertScheduleIsWorthUpperBound(
      String json, UnitCommitment model, Result result) throws IOException {
    double upper = result.bounds().upper();
    assertThat(ScheduleChecker.value(json, schedule(model, result.plan().orElseThrow())))
        .as(json)
        .isCloseTo(upper, within(1e-4 + 1e-9 * Math.abs(upper)));
  }
}
