package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandTest {
  private static final Path SMALL = Cli.instance("edge/needs-foresight.json");

  @TempDir Path folder;

  @Test
  void writesEachCellOnceAndResumes() throws IOException {
    Path csv = folder.resolve("study.csv");
    Object[] command = {
      "study", SMALL, "--epsilon", "0.1,0.9", "--lambda", 0.3, "--periods", "2,4", "--out", csv
    };

    // At the file's own spread of 0.9 the two optima are 2,701.62 and 2,352.08.
    assertThat(Cli.run(command).succeeded().out())
        .contains("Over the number of periods")
        .containsPattern("VMS, maximum +14\\.8");
    List<String> rows = Files.readAllLines(csv);
    assertThat(rows).hasSize(4);
    assertThat(Cli.run(command).succeeded().err()).contains("3/3 cells  from an earlier run");
    assertThat(Files.readAllLines(csv)).isEqualTo(rows);
  }

  @Test
  void refusesBadGrids() {
    Path csv = folder.resolve("study.csv");
    Cli.run("study", "--out", csv, "--periods", 25).refused("--periods", "25", "24");
    Cli.run("study", "--out", csv, "--lambda", "0,2").refused("--lambda", "2");
    Cli.run("study", "--out", csv, "--method", "two-stage").refused("--method");
    assertThat(csv).doesNotExist();
  }
}
