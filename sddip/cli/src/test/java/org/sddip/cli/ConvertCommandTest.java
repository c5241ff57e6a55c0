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

class ConvertCommandTest {
  private static final Path PGLIB =
      Cli.ROOT.resolve("sddip/uc/src/test/resources/org/sddip/uc/two-units.pglib.json");

  @TempDir Path folder;

  @Test
  void convertedFileHasTheSameOptimum() {
    Path converted = folder.resolve("converted.json");
    Cli.run("convert", PGLIB, converted).succeeded();

    assertThat(optimum(converted)).isCloseTo(optimum(PGLIB), within(1e-6));
  }

  @Test
  void shortensEverySeries() {
    JsonNode instance = Cli.run("convert", PGLIB, "--periods", 2).succeeded().json();

    assertThat(Stream.of("/load", "/reserves", "/renewables/0/maxOutput").map(instance::at))
        .allMatch(series -> series.size() == 2);
    assertThat(instance.get("format").asText()).isEqualTo("sddip-uc/1");
  }

  @Test
  void refusesWhatItCannotDo() throws IOException {
    Path copy = Files.copy(PGLIB, folder.resolve("copy.json"));

    Cli.run("convert", copy, "--out", copy).refused("would overwrite");
    Cli.run("convert", copy, "--periods", 99).refused("99", "5");
    Cli.run("convert", Files.writeString(folder.resolve("other.json"), "{\"nodes\": {}}"))
        .refused("not a unit commitment file");
  }

  private static double optimum(Path file) {
    return Cli.run("solve", file, "--method", "extensive", "--gap", 0, "--json")
        .succeeded()
        .json()
        .get("upperBound")
        .asDouble();
  }
}
