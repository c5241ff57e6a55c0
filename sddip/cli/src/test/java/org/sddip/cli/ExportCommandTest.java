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
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sddip.uc.UnitCommitment;

class ExportCommandTest {
  private static final Path SMALL = Cli.instance("small/small-2.json");

  @TempDir private Path folder;

  static Stream<Arguments> referenceCases() throws IOException {
    return Files.readAllLines(Cli.instance("reference/cases.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .filter(row -> UnitCommitment.read(Cli.instance(row[0])).problem().risk().isExpectation())
        .map(row -> Arguments.of(row[0], row[1]));
  }

  @ParameterizedTest
  @MethodSource("referenceCases")
  void exportAndImportKeepTheOptimumOfRiskNeutralCases(String name, String optimum) {
    Path file = folder.resolve("out.sof.json");
    Cli.run("export", Cli.instance(name), "-o", file).succeeded();

    JsonNode result =
        Cli.run("solve", file, "--method=extensive", "--gap=1e-7", "--threads=1", "--json").json();

    if (optimum.equals("infeasible")) {
      assertThat(result.get("status").asText()).isEqualTo("infeasible");
    } else {
      double expected = Double.parseDouble(optimum);
      assertThat(result.get("upperBound").asDouble())
          .isCloseTo(expected, within(1e-3 + 1e-6 * expected));
    }
  }

  @Test
  void theUserIsToldThatRiskIsLeftOut() {
    Cli run = Cli.run("export", SMALL, folder.resolve("out.json"), "--lambda", 0.4).succeeded();

    assertThat(run.err()).contains("cannot carry a risk measure", "lambda = 0.4");
  }

  @Test
  void theExtensionOrTheOptionSelectsMps() throws IOException {
    Cli.run("export", SMALL, "-o", folder.resolve("tree.mps")).succeeded();
    Cli.run("export", SMALL, "-o", folder.resolve("tree.txt"), "--format", "mps").succeeded();

    assertThat(Files.readString(folder.resolve("tree.mps"))).contains("ROWS", "COLUMNS", "ENDATA");
    assertThat(folder.resolve("tree.txt")).hasSameTextualContentAs(folder.resolve("tree.mps"));
  }

  @Test
  void whatCannotBeWrittenIsRefusedAndLeavesNoFile() {
    Cli.run("export", Cli.instance("hourly.json"), "-o", folder.resolve("huge.mps"))
        .refused("too large");
    Cli.run("export", SMALL, "-o", folder.resolve("out.lp"), "--format", "lp")
        .refused("--format", "lp");
    Cli.run("export", SMALL, "-o", folder.resolve("out.json.gz")).refused("gzip");
    Cli.run("export", SMALL).refused("-o");
    Cli.run("export", SMALL, SMALL, folder.resolve("out.json")).refused("-o");
    Cli.run("export", SMALL, SMALL, "-o", folder.resolve("out.json")).refused("one file too many");

    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theInputIsNotOverwritten() throws IOException {
    Path copy = Files.copy(SMALL, folder.resolve("mine.json"));

    Cli.run("export", copy, "-o", copy).refused("overwrite");

    assertThat(copy).hasSameBinaryContentAs(SMALL);
  }
}
