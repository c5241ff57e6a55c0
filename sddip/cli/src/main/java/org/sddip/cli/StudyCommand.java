package org.sddip.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.SolveOptions;
import org.sddip.cli.internal.ExitStatus;
import org.sddip.cli.internal.LimitOptions;
import org.sddip.cli.internal.OutputFiles;
import org.sddip.cli.internal.vms.FleetFile;
import org.sddip.cli.internal.vms.GridOptions;
import org.sddip.cli.internal.vms.MultistageOption;
import org.sddip.cli.internal.vms.ProgressBar;
import org.sddip.cli.internal.vms.StudyText;
import org.sddip.report.Reports;
import org.sddip.uc.ReadOptions;
import org.sddip.uc.UnitCommitment;
import org.sddip.uc.study.Cell;
import org.sddip.uc.study.Entry;
import org.sddip.uc.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sddip study}. */
@Command(
    name = "study",
    description = "Measure the VMS over uncertainty, risk aversion and the number of periods.",
    footer = {
      "",
      "Each cell has three solves, of at most 60 s each unless --time-limit says otherwise. Finished",
      "cells are saved at once: after an interruption, run the same command again.",
      "Example:  sddip study --epsilon 0.1,0.5 --lambda 0,0.5 --no-periods --report study.html"
    })
final class StudyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "A unit commitment file. Default: the paper's case.")
  private @Nullable Path file;

  @Mixin private GridOptions cells;

  @Mixin
  private final LimitOptions limits =
      new LimitOptions(SolveOptions.builder().gap(0.0005).timeLimit(60).build());

  @Mixin private MultistageOption multistage;

  @Option(
      names = "--out",
      paramLabel = "OUT.csv",
      description = "The results, and what a later run resumes from. Default: ${DEFAULT-VALUE}.")
  private Path csv = Path.of("study.csv");

  @Option(
      names = "--report",
      paramLabel = "OUT.html",
      description = "Write a self-contained report.")
  private @Nullable Path report;

  @Override
  public Integer call() {
    new OutputFiles().input(file).output("--out", csv).output("--report", report);
    UnitCommitment base =
        file == null
            ? Study.paperCase()
            : FleetFile.read(file, ReadOptions.DEFAULT, spec.commandLine().getErr());
    List<Cell> grid = cells.grid(base.periods());
    List<Cell> horizons = cells.horizons(base.periods());
    Set<Cell> all = Stream.concat(grid.stream(), horizons.stream()).collect(Collectors.toSet());
    SolveOptions options = limits.builder().method(multistage.method()).build();
    ProgressBar bar = new ProgressBar(spec.commandLine().getErr());
    Map<Cell, Entry> entries = new Study(base, options, csv).run(all, bar);
    bar.finish();

    StudyText.print(spec.commandLine().getOut(), pick(grid, entries), pick(horizons, entries));
    if (entries.size() < all.size()) {
      spec.commandLine()
          .getErr()
          .println(
              "Interrupted with "
                  + entries.size()
                  + " of "
                  + all.size()
                  + " cells done. Run the same command again to resume.");
    } else {
      spec.commandLine().getErr().println("The results are in " + csv + ".");
    }
    if (report != null) {
      Reports.writeStudy(
          report,
          file == null ? "The paper's ten units" : base.name(),
          pick(grid, entries),
          pick(horizons, entries),
          List.of(
              "Each solve ended at " + StudyText.limits(entries.values()) + ".",
              "The rolling horizon's time includes the two-stage solve, which is its first.",
              "A solve starts from the best plan known, which may be that of the previous lambda."));
    }
    return ExitStatus.OK;
  }

  private static List<Entry> pick(List<Cell> wanted, Map<Cell, Entry> entries) {
    return wanted.stream().flatMap(cell -> Stream.ofNullable(entries.get(cell))).toList();
  }
}
