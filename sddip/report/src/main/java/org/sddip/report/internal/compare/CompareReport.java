package org.sddip.report.internal.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sddip.Statistics;
import org.sddip.report.ComparedRun;
import org.sddip.report.EffortTable;
import org.sddip.report.Numbers;
import org.sddip.report.internal.page.HtmlTable;
import org.sddip.report.internal.page.Page;
import org.sddip.report.internal.page.Section;

/** The HTML report of {@code compare}. */
public final class CompareReport {
  private static final List<Double> GAPS = List.of(0.01, 0.0025, 0.001, 0.0001);
  private static final double MEGABYTE = 1 << 20;

  private CompareReport() {}

  /**
   * Writes the report.
   *
   * @param notes sentences on how the runs were made, such as their time limit and threads
   */
  public static void write(Path file, List<ComparedRun> runs, List<String> notes) {
    List<RunCharts> instances = RunCharts.of(runs);
    String size =
        Numbers.count(runs.size(), "run") + " on " + Numbers.count(instances.size(), "instance");
    Page page = new Page("comparison", "Methods and strategies compared", size).notes(notes);
    for (RunCharts instance : instances) {
      Section section = page.section(instance.instance());
      section
          .table(
              "Time to each gap",
              "In seconds. A dash means that the run did not get there.",
              outcomes(instance.runs()))
          .chart(
              "Both bounds",
              "Upper bounds solid, lower bounds dashed. Early ones may lie off the scale.",
              instance.bounds())
          .chart("Gap", "Lower and further left is better.", instance.gap())
          .table("Work", "Solver times are summed over threads.", work(instance.runs()));
      addEfforts(
          section,
          "Time by phase",
          "In seconds, by the wall clock.",
          new EffortTable(instance.runs(), ComparedRun::phases));
      addEfforts(
          section,
          "Time by cut family",
          "In seconds, summed over threads.",
          new EffortTable(instance.runs(), ComparedRun::families));
    }
    page.write(file);
  }

  private static HtmlTable outcomes(List<ComparedRun> runs) {
    List<String> headings = new ArrayList<>(List.of("Strategy", "Status"));
    GAPS.forEach(gap -> headings.add("To " + Numbers.percent(gap)));
    headings.addAll(List.of("Lower bound", "Upper bound", "Gap"));
    HtmlTable table = new HtmlTable(2, headings);
    for (ComparedRun run : runs) {
      List<String> row = new ArrayList<>(List.of(label(run, runs), run.status()));
      GAPS.forEach(gap -> row.add(Numbers.brief(RunCharts.trace(run).secondsTo(gap))));
      row.add(Numbers.lower(run.bounds().lower()));
      row.add(Numbers.upper(run.bounds().upper()));
      row.add(Numbers.gap(run.bounds().gap()) + (run.isSampled() ? " (sampled)" : ""));
      table.row(row);
    }
    return table;
  }

  private static HtmlTable work(List<ComparedRun> runs) {
    HtmlTable table =
        new HtmlTable(
            1,
            List.of(
                "Strategy",
                "Time (s)",
                "Peak memory (MB)",
                "LPs",
                "LP time (s)",
                "MIPs",
                "MIP time (s)"));
    for (ComparedRun run : runs) {
      Statistics work = run.statistics();
      table.row(
          label(run, runs),
          Numbers.brief(run.seconds()),
          run.peakBytes() < 0
              ? Numbers.MISSING
              : Numbers.plain(Math.rint((double) run.peakBytes() / MEGABYTE)),
          Numbers.plain((double) work.lpSolves()),
          Numbers.brief(work.lpSeconds()),
          Numbers.plain((double) work.mipSolves()),
          Numbers.brief(work.mipSeconds()));
    }
    return table;
  }

  private static void addEfforts(Section section, String title, String caption, EffortTable times) {
    if (times.names().isEmpty()) {
      return;
    }
    HtmlTable table =
        new HtmlTable(1, Stream.concat(Stream.of("Strategy"), times.names().stream()).toList());
    for (ComparedRun run : times.runs()) {
      table.row(
          Stream.concat(
                  Stream.of(label(run, times.runs())), times.seconds(run).mapToObj(Numbers::brief))
              .toList());
    }
    section.table(title, caption, table);
  }

  private static String label(ComparedRun run, List<ComparedRun> runs) {
    boolean oneSeed = runs.stream().allMatch(other -> other.seed() == run.seed());
    return oneSeed ? run.strategy() : run.strategy() + ", seed " + run.seed();
  }
}
