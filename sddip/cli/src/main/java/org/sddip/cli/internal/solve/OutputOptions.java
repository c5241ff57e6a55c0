package org.sddip.cli.internal.solve;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.Result;
import org.sddip.cli.internal.OutputFiles;
import org.sddip.cli.internal.ProblemFile;
import org.sddip.model.Problem;
import org.sddip.report.internal.solve.SolveReport;
import picocli.CommandLine.Option;

/** The mixin for the files that a solve leaves. */
public final class OutputOptions {
  @Option(
      names = "--schedule",
      paramLabel = "OUT.csv",
      description = "Write the plan: status and output for each tree node, period and generator.")
  private @Nullable Path schedule;

  @Option(
      names = "--report",
      paramLabel = "OUT.html",
      description = "Write a report with charts, as one file that works offline.")
  private @Nullable Path report;

  @Option(names = "--trace", paramLabel = "OUT.csv", description = "Write one row for each cut.")
  private @Nullable Path trace;

  @Option(
      names = "--history",
      paramLabel = "OUT.csv",
      description = "Write both bounds against time.")
  private @Nullable Path history;

  /** Refuses now what could not be written after the solve. */
  public void check(OutputFiles files, ProblemFile file) {
    files
        .output("--schedule", schedule)
        .output("--report", report)
        .output("--trace", trace)
        .output("--history", history);
    if (schedule != null) {
      file.unitCommitment()
          .orElseThrow(
              () ->
                  new InputException(
                      "--schedule is for unit commitment, and this is a general problem. Use --report or --policy."))
          .requireListable();
    }
  }

  public void write(ProblemFile file, Problem problem, Result result, Consumer<String> warnings) {
    if (schedule != null && result.plan().isPresent()) {
      file.unitCommitment().orElseThrow().writeSchedule(result.plan().get(), schedule);
    } else if (schedule != null) {
      warnings.accept(schedule + " was not written, since no plan for every scenario was found.");
    }
    if (trace != null) {
      Traces.writeCuts(trace, result.cuts());
    }
    if (history != null) {
      Traces.writeBounds(history, result.history());
    }
    if (report != null) {
      Path page = report;
      file.unitCommitment()
          .ifPresentOrElse(
              model -> SolveReport.write(page, problem, result, model),
              () -> SolveReport.write(page, problem, result, file.notes()));
    }
  }
}
