package org.sddip.cli.internal.vms;

import java.io.PrintWriter;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.sddip.Bounds;
import org.sddip.Status;
import org.sddip.cli.internal.TextTable;
import org.sddip.report.Numbers;
import org.sddip.uc.study.Cell;
import org.sddip.uc.study.Entry;
import org.sddip.uc.study.Summary;
import org.sddip.uc.vms.Values;

/** What {@code study} prints for people. */
public final class StudyText {
  private StudyText() {}

  public static void print(PrintWriter out, List<Entry> grid, List<Entry> horizons) {
    if (!grid.isEmpty()) {
      printCells(out, "Over epsilon and lambda", grid);
    }
    if (!horizons.isEmpty()) {
      printCells(out, "Over the number of periods", horizons);
    }
    if (!grid.isEmpty()) {
      printSummary(out, new Summary(grid));
    }
  }

  private static void printCells(PrintWriter out, String title, List<Entry> entries) {
    TextTable table =
        new TextTable(0)
            .row(
                "epsilon",
                "lambda",
                "periods",
                "VMS",
                "GAP",
                "multistage gap",
                "TS s",
                "RH s",
                "MS s");
    for (Entry entry : entries) {
      Values values = entry.values();
      table.row(
          Double.toString(entry.cell().epsilon()),
          Double.toString(entry.cell().lambda()),
          Integer.toString(entry.cell().periods()),
          values.twoStage().status() == Status.INFEASIBLE
              ? "infeasible"
              : Numbers.percentInterval(values.vmsPercent()),
          Numbers.percentInterval(values.gapPercent()),
          Numbers.gap(values.multiStage().bounds().gap()),
          Numbers.seconds(values.twoStage().seconds()),
          Numbers.seconds(values.rollingHorizon().seconds()),
          Numbers.seconds(values.multiStage().seconds()));
    }
    out.println(title);
    table.print(out, "  ");
    out.println();
  }

  private static void printSummary(PrintWriter out, Summary summary) {
    long closed =
        summary.entries().stream()
            .filter(entry -> entry.values().multiStage().status() == Status.OPTIMAL)
            .count();
    double widest =
        summary.maximum(values -> new Bounds(0, values.multiStage().bounds().gap())).upper();
    out.println("Summary of the grid");
    new TextTable(2)
        .row("VMS, mean", Numbers.percentInterval(summary.mean(Values::vmsPercent)))
        .row("VMS, maximum", Numbers.percentInterval(summary.maximum(Values::vmsPercent)))
        .row("GAP, mean", Numbers.percentInterval(summary.mean(Values::gapPercent)))
        .row("GAP, maximum", Numbers.percentInterval(summary.maximum(Values::gapPercent)))
        .row("VMS as epsilon grows", trend(summary.trend(Cell::epsilon, Cell::lambda)))
        .row("VMS as lambda grows", trend(summary.trend(Cell::lambda, Cell::epsilon)))
        .row("Two-stage time", seconds(summary.seconds(Values::twoStage)))
        .row("Rolling-horizon time", seconds(summary.seconds(Values::rollingHorizon)))
        .row("Multistage time", seconds(summary.seconds(Values::multiStage)))
        .row(
            "Multistage gap",
            "reached in "
                + closed
                + " of "
                + summary.entries().size()
                + " cells; at most "
                + Numbers.gap(widest))
        .row("Limits of each solve", limits(summary.entries()))
        .print(out, "  ");
  }

  /** Says how some cells were solved. */
  public static String limits(Collection<Entry> entries) {
    return entries.stream()
        .map(
            entry ->
                "a gap of "
                    + Numbers.percent(entry.gap())
                    + " or "
                    + Numbers.seconds(entry.timeLimit())
                    + " s, multistage by "
                    + entry.method())
        .distinct()
        .collect(Collectors.joining("; "));
  }

  private static String trend(Summary.Trend trend) {
    return "rises in "
        + trend.rises()
        + " steps, falls in "
        + trend.falls()
        + ", unresolved in "
        + trend.open();
  }

  private static String seconds(Bounds range) {
    return Numbers.range(Numbers.seconds(range.lower()), Numbers.seconds(range.upper()), " s");
  }
}
