package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListCommandTest {
  @TempDir Path folder;

  @Test
  void showsBuiltInsAndPlugInsWithTheirParameters() throws IOException {
    Path jar = PluginJar.cutFamily(folder, "mine", "return null;");

    assertThat(Cli.run("list", "--plugins", jar).succeeded().out())
        .contains(
            "  mine",
            "  benders",
            "  mean-avar",
            ":alpha=0.1",
            "stopping rule",
            "forward sampler",
            "cut selector");
    assertThat(Cli.run("--plugins", jar, "list", "--json").json().findValuesAsText("name"))
        .contains("mine", "lagrangian");
    assertThat(Cli.run("list").out()).doesNotContain("  mine");
  }

  @Test
  void refusesAPlugInThatTakesABuiltInName() throws IOException {
    Path jar = PluginJar.cutFamily(folder, "benders", "return null;");

    Cli.run("list", "--plugins", jar).refused("Mine", "'benders'", "Rename");
  }
}
