package org.sddip.report.internal.vms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.sddip.Bounds;
import org.sddip.report.Numbers;
import org.sddip.report.internal.page.HtmlTable;
import org.sddip.report.internal.vms.StudyReport.Cell;
import org.sddip.uc.vms.Values;

/** A study's cells over ε and λ, as tables and totals. */
record StudyGrid(List<Cell> cells) {
  /** Returns a row for each ε and a column for each λ. */
  HtmlTable table(Function<Values, String> entry) {
    double[] lambdas = distinct(Cell::lambda);
    List<String> headings = new ArrayList<>(List.of("ε"));
    Arrays.stream(lambdas).forEach(lambda -> headings.add("λ = " + Numbers.plain(lambda)));
    HtmlTable table = new HtmlTable(1, headings);
    for (double epsilon : distinct(Cell::epsilon)) {
      List<String> row = new ArrayList<>(List.of(Numbers.plain(epsilon)));
      for (double lambda : lambdas) {
        row.add(find(epsilon, lambda).map(entry).orElse(Numbers.MISSING));
      }
      table.row(row);
    }
    return table;
  }

  /** Returns the intervals of the cells where both ends are known. */
  List<Bounds> known(Function<Values, Bounds> figure) {
    return cells.stream()
        .map(cell -> figure.apply(cell.figures()))
        .filter(bounds -> Double.isFinite(bounds.lower()) && Double.isFinite(bounds.upper()))
        .toList();
  }

  static Bounds mean(List<Bounds> intervals) {
    return new Bounds(
        intervals.stream().mapToDouble(Bounds::lower).average().orElse(Double.NEGATIVE_INFINITY),
        intervals.stream().mapToDouble(Bounds::upper).average().orElse(Double.POSITIVE_INFINITY));
  }

  static Bounds largest(List<Bounds> intervals) {
    return new Bounds(
        intervals.stream().mapToDouble(Bounds::lower).max().orElse(Double.NEGATIVE_INFINITY),
        intervals.stream().mapToDouble(Bounds::upper).max().orElse(Double.POSITIVE_INFINITY));
  }

  private Optional<Values> find(double epsilon, double lambda) {
    return cells.stream()
        .filter(cell -> cell.epsilon() == epsilon && cell.lambda() == lambda)
        .map(Cell::figures)
        .findFirst();
  }

  private double[] distinct(ToDoubleFunction<Cell> parameter) {
    return cells.stream().mapToDouble(parameter).distinct().sorted().toArray();
  }
}
