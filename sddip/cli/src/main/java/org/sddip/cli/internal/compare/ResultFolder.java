package org.sddip.cli.internal.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.InputException;
import org.sddip.cli.internal.CsvFile;
import org.sddip.cli.internal.OutputFiles;
import org.sddip.cli.internal.solve.Traces;
import org.sddip.report.ComparedRun;
import org.sddip.report.Reports;

/** The files that a comparison leaves. Runs are numbered from 1, in the order of the table. */
public final class ResultFolder {
  private final Path folder;
  private final Path summary;
  private final Path bounds;
  private final Path plot;

  /** Makes the folder, and checks that this many runs can write there. */
  public ResultFolder(Path folder, int runs, OutputFiles files) {
    this.folder = folder;
    summary = folder.resolve("summary.csv");
    bounds = folder.resolve("bounds.csv");
    plot = folder.resolve("bounds.png");
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InputException("--out " + folder + ": cannot be made a folder. Choose another.", e);
    }
    Stream.concat(
            Stream.of(summary, bounds, plot),
            IntStream.rangeClosed(1, runs).mapToObj(this::cutTrace))
        .forEach(file -> files.output("--out", file));
  }

  Path cutTrace(int run) {
    return folder.resolve("cuts-" + run + ".csv");
  }

  void writeTables(List<RunRecord> records) {
    List<Map<String, Object>> rows = ComparisonTable.fields(records);
    CsvFile.write(
        summary,
        List.copyOf(rows.get(0).keySet()),
        rows.stream().map(row -> List.copyOf(row.values())));
    CsvFile.write(
        bounds,
        Stream.concat(Stream.of("instance", "strategy", "seed"), Traces.BOUNDS_HEADER.stream())
            .toList(),
        records.stream().map(RunRecord::run).flatMap(ResultFolder::history));
  }

  public void writePlot(List<ComparedRun> runs) {
    Reports.writeBoundsPlot(plot, runs);
  }

  private static Stream<List<Object>> history(ComparedRun run) {
    List<Object> key = List.of(run.instance(), run.strategy(), run.seed());
    return run.history().stream()
        .map(progress -> Stream.concat(key.stream(), Traces.row(progress).stream()).toList());
  }
}
