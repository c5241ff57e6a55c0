package org.sddip.report.internal.vms;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sddip.Bounds;
import org.sddip.Status;
import org.sddip.model.Problem;
import org.sddip.report.internal.Browser;
import org.sddip.uc.vms.Assumption;
import org.sddip.uc.vms.Theorem;
import org.sddip.uc.vms.Values;

class VmsReportsTest {
  private static final String NAME = String.join(" ", Browser.AWKWARD_NAMES);
  @TempDir Path folder;

  @Test
  void aStudyDrawsThePapersFiguresAndLeavesOutWhatIsUnknown() throws Exception {
    Values.Solved infeasible = new Values.Solved(Status.INFEASIBLE, Bounds.NONE, 0.5);
    Values unknown = new Values(figures(1).multiStage(), infeasible, infeasible);
    List<StudyReport.Cell> grid =
        List.of(
            new StudyReport.Cell(0.2, 0, 24, figures(3)),
            new StudyReport.Cell(0.1, 0, 24, figures(2)),
            new StudyReport.Cell(0.1, 0.5, 24, figures(1)),
            new StudyReport.Cell(0.3, 0.5, 24, unknown));
    List<StudyReport.Cell> horizons =
        List.of(
            new StudyReport.Cell(0.3, 0, 12, figures(1)),
            new StudyReport.Cell(0.3, 0, 24, figures(2)));
    Path file = folder.resolve("study.html");
    StudyReport.write(file, new StudyReport.Input(NAME, grid, horizons, List.of(NAME)));

    JsonNode seen = Browser.probe(file);
    assertThat(seen.get("charts")).hasSize(10);
    assertThat(seen.at("/charts/VMS against ε/tips").asText()).contains("λ = 0.5", "1 to 1.25%");
    assertThat(seen.get("text").asText())
        .contains(NAME, "Mean VMS 2.00 to 2.25% over 3 cells", "Largest VMS 3.00 to 3.25%")
        .contains("0.1 120 (time-limit) 120 (time-limit)", "0.3 - 0.5 (infeasible)");
  }

  @Test
  void theTheoremsBoundsAreShownWhereItsAssumptionsHold() throws Exception {
    JsonNode seen = Browser.probe(vmsReport(true));
    assertThat(seen.get("text").asText()).contains(NAME, "Bounds on the VMS 833 to 2,222");
    assertThat(seen.at("/charts/Cost of each model/tips").asText()).contains("Wait and see");
  }

  @Test
  void theTheoremsBoundsAreWithheldWhereAnAssumptionFails() throws Exception {
    assertThat(Files.readString(vmsReport(false))).contains("do not apply").doesNotContain("2,222");
  }

  private Path vmsReport(boolean holds) {
    Theorem theorem =
        new Theorem(
            List.of(new Assumption("ramps", NAME, holds ? "" : "somewhere")),
            new Bounds(2, 3),
            1000,
            389);
    Problem problem = Problem.builder(NAME).stage(stage -> {}).build();
    Path file = folder.resolve("vms.html");
    VmsReport.write(
        file, new VmsReport.Input(problem, figures(2), new Bounds(990, 991), theorem, List.of()));
    return file;
  }

  private static Values figures(double percent) {
    return new Values(
        new Values.Solved(Status.TIME_LIMIT, new Bounds(1000, 1000), 120),
        new Values.Solved(
            Status.OPTIMAL, new Bounds(1000 + 10 * percent, 1002.5 + 10 * percent), 3),
        new Values.Solved(Status.OPTIMAL, new Bounds(Double.NEGATIVE_INFINITY, 1002), 7));
  }
}
