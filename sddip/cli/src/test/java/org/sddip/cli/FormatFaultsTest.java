package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Corners of the formats' specifications, and of what is printed. */
class FormatFaultsTest {
  private static final Path CASES = Cli.ROOT.resolve("sddip/cli/src/test/resources/faults/formats");

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "pglib-early-restart.json, 2040",
    "pglib-off-below-first-lag.json, 1050",
    "mps-range.sof.json, -5"
  })
  void solvesToWhatTheSpecificationSays(String name, double optimum) {
    assertOptimum(CASES.resolve(name), optimum);
  }

  @ParameterizedTest
  @CsvSource({"pglib-early-restart.json, 2040, 1140", "pglib-off-below-first-lag.json, 1050, 150"})
  void ourFormatPricesStartsByHoursOffUnlessItAsksForWindows(
      String name, double byWindows, double byHoursOff) throws IOException {
    String converted = Cli.run("convert", CASES.resolve(name)).succeeded().out();
    assertOptimum(write(converted), byWindows);
    assertOptimum(write(converted.replaceFirst(", \"startupWindows\": \\{.*?}", "")), byHoursOff);
  }

  @Test
  void aVeryWideRangeIsExportedAsTwoRows() throws IOException {
    Path mps = folder.resolve("wide.mps");
    Cli.run("export", CASES.resolve("mps-range.sof.json"), "-o", mps).succeeded();
    assertThat(Files.readString(mps))
        .contains(" G r0\n L r1\n", "rhs r0 -1.0E18\n", "rhs r1 5.0\n", "RANGES\nBOUNDS");
  }

  @Test
  void aMisspeltObjectiveFunctionIsNotTakenForNone() throws IOException {
    String text = Files.readString(CASES.resolve("mps-range.sof.json"));
    Cli.run("solve", write(text.replaceFirst("\"function\"", "\"funtion\"")))
        .refused("objective.funtion", "function");
  }

  @Test
  void theTerminalAndTheReportRoundBoundsOutward() throws IOException {
    Path file =
        write(
            """
            {"format": "sddip-uc/1", "load": [1], "generators":
              [{"name": "g", "minOutput": 1, "maxOutput": 1, "cost": {"fixed": 101.41875}}]}
            """);
    Path report = folder.resolve("report.html");
    Cli run = Cli.run("solve", file, "--threads=1", "--report", report).succeeded();
    assertThat(run.out()).containsPattern("Lower bound +101.4187 .*\\RUpper bound +101.4188 ");
    assertThat(Files.readString(report)).containsSubsequence(">101.4187<", ">101.4188<");
    assertThat(Cli.run("vms", file, "--threads=1").succeeded().out())
        .containsPattern("multistage +optimal +101.4187 +101.4188");
  }

  @ParameterizedTest
  @CsvSource({"solve, 0.5, 1", "vms, 0.5, 1", "solve, 50%, 0", "solve, 0.5%, 0", "solve, 0.01, 0"})
  void aWideGapWithoutItsSignGetsOneWarning(String command, String gap, int warnings) {
    Path file = Cli.instance("small/small-2.json");
    Cli run = Cli.run(command, file, "--gap", gap, "--threads=1", "--json").succeeded();
    assertThat(run.err().lines().filter(line -> line.contains("--gap")))
        .hasSize(warnings)
        .allMatch(line -> line.matches("warning: --gap 0.5 means 50%.* write --gap 0.5%."));
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("case.json"), text);
  }

  private static void assertOptimum(Path file, double optimum) {
    JsonNode result = Cli.run("solve", file, "--gap=0", "--threads=1", "--json").succeeded().json();
    assertThat(result.get("status").asText()).isEqualTo("optimal");
    assertThat(result.get("lowerBound").asDouble(Double.NaN)).isCloseTo(optimum, within(1e-3));
    assertThat(result.get("upperBound").asDouble(Double.NaN)).isCloseTo(optimum, within(1e-3));
  }
}
