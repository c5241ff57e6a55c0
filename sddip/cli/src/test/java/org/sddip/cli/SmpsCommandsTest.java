package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmpsCommandsTest {
  private static final Path CORE = Cli.instance("smps/stall.cor");
  private static final Path TIME = Cli.instance("smps/stall.tim");
  private static final Path STOCH = Cli.instance("smps/stall.sto");

  /** Buying 4 costs -6.5 on average, and 4.5 more than that with probability 0.25. */
  private static final double OPTIMUM = -6.5 + 0.3 * 0.25 * 4.5;

  @TempDir private Path folder;

  @Test
  void theFilesComeInAnyOrderOrByTheirStem() {
    assertThat(optimum(STOCH, CORE, TIME)).isCloseTo(OPTIMUM, within(1e-6));
    assertThat(optimum(TIME)).isCloseTo(OPTIMUM, within(1e-6));
    Cli.run("solve", CORE, Cli.instance("paper.json")).refused("paper.json", "not an SMPS file");
    Cli.run("convert", CORE).refused("sddip export");
  }

  @Test
  void aSampleIsDeclaredInTheTerminalTheJsonAndTheReport() throws IOException {
    Path uniform = stoch("INDEP UNIFORM\n RHS DEMAND 0 DAY 9");
    Path report = folder.resolve("report.html");
    Cli.run("solve", CORE, uniform).refused("--sample");
    assertThat(
            Cli.run("solve", CORE, uniform, "--sample", 20, "--report", report).succeeded().out())
        .contains("a sample of 20", "The bounds are the sample's");
    assertThat(Files.readString(report)).contains("a sample of 20", "The bounds are the sample");
    JsonNode result = Cli.run("solve", CORE, uniform, "--sample", 20, "--seed", 3, "--json").json();
    assertThat(result.get("sample")).hasToString("{\"size\":20,\"seed\":3}");
    assertThat(result.get("notes").toString()).contains("The bounds are the sample's");
    Cli whole = Cli.run("solve", CORE, "--sample", 20, "--json");
    assertThat(whole.json().has("sample")).isFalse();
    assertThat(whole.err()).contains("--sample has no effect");
  }

  @Test
  void rescalingIsNoted() throws IOException {
    Path uneven = stoch("INDEP DISCRETE\n RHS DEMAND 1 0.4995\n RHS DEMAND 2 0.5");
    assertThat(Cli.run("solve", CORE, uneven, "--json").json().get("notes").toString())
        .contains("0.9995", "rescaled");
  }

  @Test
  void aPolicyResumesItsOwnSampleAndNoOther() throws IOException {
    Path uniform = stoch("INDEP UNIFORM\n RHS DEMAND 0 DAY 9");
    Path policy = folder.resolve("stall.policy");
    Cli.run("solve", CORE, uniform, "--sample=9", "--policy", policy).succeeded();
    Cli.run("solve", uniform, CORE, "--sample=9", "--resume", policy).succeeded();
    Cli.run("solve", CORE, uniform, "--sample=9", "--seed=5", "--resume", policy)
        .refused("another problem");
  }

  @ParameterizedTest
  @ValueSource(strings = {"small/small-1.json", "small/small-2.json", "smps/stall.sto"})
  void anExportHasTheSameOptimum(String name) {
    Cli.run("export", Cli.instance(name), "-o", folder.resolve("out.cor")).succeeded();
    double expected = optimum(Cli.instance(name));
    assertThat(optimum(folder.resolve("out.sto")))
        .isCloseTo(expected, within(1e-6 * Math.abs(expected)));
  }

  @Test
  void noInputIsOverwrittenThoughItWasNotNamed() throws IOException {
    Cli.run("export", CORE, TIME, STOCH, "--format", "smps", "-o", folder.resolve("mine"))
        .succeeded();
    Path core = folder.resolve("mine.cor");
    Cli.run("export", core, "-o", folder.resolve("mine.smps")).refused("overwrite");
    Cli.run("solve", core, "--report", folder.resolve("mine.tim")).refused("overwrite");
    Cli.run("export", core, stoch("")).refused("looks like an input");
  }

  private Path stoch(String sections) throws IOException {
    return Files.writeString(folder.resolve("other.sto"), "STOCH\n" + sections + "\nENDATA\n");
  }

  private static double optimum(Path... files) {
    Stream<String> options =
        Stream.of("--method=extensive", "--gap=1e-7", "--lambda=0.3", "--threads=1", "--json");
    Object[] arguments =
        Stream.of(Stream.of("solve"), Stream.of(files), options).flatMap(part -> part).toArray();
    return Cli.run(arguments).succeeded().json().get("upperBound").asDouble();
  }
}
