package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenerateCommandTest {
  @TempDir Path folder;

  @Test
  void writesTheTreeAskedFor() {
    JsonNode instance =
        Cli.run(
                "generate",
                "--units",
                7,
                "--stages",
                3,
                "--outcomes",
                3,
                "--spread",
                0.2,
                "--shedding-cost",
                900,
                "--lambda",
                0.5)
            .succeeded()
            .json();

    assertThat(instance.get("generators")).hasSize(7);
    assertThat(instance.get("load")).hasSize(24);
    assertThat(instance.at("/stages/2/outcomes").findValuesAsText("scale"))
        .containsExactly("0.8", "1", "1.2");
    assertThat(instance.get("sheddingCost").asInt()).isEqualTo(900);
    assertThat(instance.at("/risk/lambda").asDouble()).isEqualTo(0.5);
  }

  @Test
  void seedSettlesTheFleetWhateverTheTree() {
    String first = Cli.run("generate", "--seed", 5, "--sampled").succeeded().out();
    JsonNode fleet = Cli.run("generate", "--seed", 5).json().get("generators");

    assertThat(Cli.run("generate", "--seed", 5, "--sampled").out()).isEqualTo(first);
    assertThat(Cli.run("generate", "--seed", 5, "--stages", 240).json().get("generators"))
        .isEqualTo(fleet);
    assertThat(Cli.run("generate", "--seed", 6).json().get("generators")).isNotEqualTo(fleet);
  }

  @Test
  void everyMemberOfAFamilyIsFeasible() {
    List<String> files =
        Cli.run(
                "generate",
                "--units",
                "1,3",
                "--stages",
                2,
                "--spread",
                "0,1",
                "--seed",
                "1,2",
                "--out",
                folder.resolve("family"))
            .succeeded()
            .out()
            .lines()
            .toList();

    assertThat(files).hasSize(8).doesNotHaveDuplicates();
    files.forEach(
        file ->
            Cli.run("solve", file, "--method", "extensive", "--gap", 0.9, "--threads", 1)
                .succeeded());
  }

  @Test
  void pricesSheddingOnlyWhereAGivenFleetMayFallShort() {
    Path fleet = Cli.instance("paper.json");
    JsonNode mild =
        Cli.run("generate", "--fleet", fleet, "--stages", 48, "--spread", 0.5).succeeded().json();
    Cli wild = Cli.run("generate", "--fleet", fleet, "--spread", 0.9).succeeded();

    assertThat(mild.has("sheddingCost")).isFalse();
    assertThat(mild.at("/load/24")).isEqualTo(mild.at("/load/0"));
    assertThat(mild.get("switching").asText()).isEqualTo("published");
    assertThat(wild.json().get("sheddingCost").asInt()).isEqualTo(2000);
    assertThat(wild.err()).contains("may not meet");
  }

  @Test
  void refusesWhatCannotBeMade() {
    Cli.run("generate", "--units", 0).refused("--units", "0");
    Cli.run("generate", "--spread", 2).refused("--spread", "2");
    Cli.run("generate", "--seed", "1,2").refused("2 instances", "--out");
    Cli.run("generate", "--stages", 9000, "--periods-per-stage", 9000).refused("limit");
    Cli.run("generate", "--units", 5000, "--outcomes", 5000).refused("limit");
    Cli.run("generate", "--switching", "loose").refused("loose", "published");
    Cli.run("generate", "--units", 3, "--fleet", Cli.instance("paper.json"))
        .refused("--units", "--fleet");
  }
}
