package org.sddip.report.internal.vms;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.sddip.Bounds;
import org.sddip.Status;
import org.sddip.report.Numbers;
import org.sddip.report.internal.chart.Axis;
import org.sddip.report.internal.page.HtmlTable;
import org.sddip.report.internal.page.Page;
import org.sddip.report.internal.page.Section;
import org.sddip.uc.study.Entry;
import org.sddip.uc.vms.Values;

/** The HTML report of {@code study}. */
public final class StudyReport {
  private static final String BARS = "A bar spans the proved interval; lines join the middles.";

  /** One instance of a study. */
  public record Cell(double epsilon, double lambda, int periods, Values figures) {
    public static Cell of(Entry entry) {
      return new Cell(
          entry.cell().epsilon(), entry.cell().lambda(), entry.cell().periods(), entry.values());
    }
  }

  /**
   * What the report shows. Either list may be empty or incomplete, and in any order.
   *
   * @param grid the cells over ε and λ
   * @param horizons the cells over the number of periods
   * @param notes sentences on how the study was run, such as its gap and time limit
   */
  public record Input(String name, List<Cell> grid, List<Cell> horizons, List<String> notes) {}

  private StudyReport() {}

  /** Writes the report. */
  public static void write(Path file, Input input) {
    String size =
        Numbers.count(input.grid().size(), "cell")
            + " over ε and λ · "
            + Numbers.count(input.horizons().size(), "cell")
            + " over the number of periods";
    Page page = new Page("study", input.name(), size);
    page.verdict(VmsReport.DEFINITIONS).notes(input.notes());
    StudyGrid grid = new StudyGrid(input.grid());
    if (!input.grid().isEmpty()) {
      difference(page, grid, "VMS", Values::vmsPercent, Values::vms);
      difference(page, grid, "GAP", Values::gapPercent, Values::gap);
      Section times = page.section("Solution times");
      times(times, grid, "Two-stage", Values::twoStage);
      times(times, grid, "Multistage", Values::multiStage);
      times(times, grid, "Rolling horizon", Values::rollingHorizon);
    }
    if (!input.horizons().isEmpty()) {
      horizons(page.section("Length of the horizon"), input.horizons());
    }
    page.write(file);
  }

  private static void difference(
      Page page,
      StudyGrid grid,
      String name,
      Function<Values, Bounds> percent,
      Function<Values, Bounds> money) {
    List<Bounds> known = grid.known(percent);
    String over = "over " + Numbers.count(known.size(), "cell");
    page.headline("Mean " + name, Numbers.percentInterval(StudyGrid.mean(known)), over)
        .headline("Largest " + name, Numbers.percentInterval(StudyGrid.largest(known)), over);
    Axis inPercent = Axis.linear(name).inPercent();
    Axis inMoney = Axis.linear(name + " in money");
    List<Cell> cells = grid.cells();
    page.section(name)
        .chart(name + " against ε", BARS, StudyAxis.EPSILON.chart(cells, inPercent, percent))
        .chart(name + " against λ", BARS, StudyAxis.LAMBDA.chart(cells, inPercent, percent))
        .chart(name + " in money against ε", "", StudyAxis.EPSILON.chart(cells, inMoney, money))
        .chart(name + " in money against λ", "", StudyAxis.LAMBDA.chart(cells, inMoney, money))
        .table(
            name + " in each cell",
            "As a share of the multistage cost.",
            grid.table(figures -> Numbers.percentInterval(percent.apply(figures))));
  }

  private static void times(
      Section section, StudyGrid grid, String name, Function<Values, Values.Solved> model) {
    section.table(
        name,
        "In seconds, with the status of any solve that did not reach its gap.",
        grid.table(model.andThen(StudyReport::time)));
  }

  private static String time(Values.Solved value) {
    boolean closed = value.status() == Status.OPTIMAL;
    return Numbers.brief(value.seconds()) + (closed ? "" : " (" + value.status().label() + ")");
  }

  private static void horizons(Section section, List<Cell> cells) {
    HtmlTable table = new HtmlTable(1, List.of("Periods", "ε", "λ", "VMS", "VMS in money", "GAP"));
    for (Cell cell : cells.stream().sorted(Comparator.comparingInt(Cell::periods)).toList()) {
      table.row(
          Numbers.plain(cell.periods()),
          Numbers.plain(cell.epsilon()),
          Numbers.plain(cell.lambda()),
          Numbers.percentInterval(cell.figures().vmsPercent()),
          Numbers.interval(cell.figures().vms()),
          Numbers.percentInterval(cell.figures().gapPercent()));
    }
    section
        .chart(
            "VMS against the number of periods",
            BARS,
            StudyAxis.PERIODS.chart(cells, Axis.linear("VMS").inPercent(), Values::vmsPercent))
        .chart(
            "VMS in money against the number of periods",
            BARS,
            StudyAxis.PERIODS.chart(cells, Axis.linear("VMS in money"), Values::vms))
        .table("Each horizon", "", table);
  }
}
