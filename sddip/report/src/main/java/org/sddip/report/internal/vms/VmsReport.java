package org.sddip.report.internal.vms;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sddip.Bounds;
import org.sddip.model.Problem;
import org.sddip.report.Numbers;
import org.sddip.report.internal.page.HtmlTable;
import org.sddip.report.internal.page.Page;
import org.sddip.report.internal.page.ProblemText;
import org.sddip.report.internal.page.Section;
import org.sddip.uc.vms.Assumption;
import org.sddip.uc.vms.Theorem;
import org.sddip.uc.vms.Values;

/** The HTML report of {@code vms}. */
public final class VmsReport {
  static final String DEFINITIONS =
      "VMS is what a commitment fixed in advance (two-stage) costs beyond one that adapts"
          + " (multistage). GAP is what the rolling-horizon policy costs beyond the multistage"
          + " optimum. Each is an interval that follows from the bounds of the solves.";

  /**
   * What the report shows.
   *
   * @param waitAndSee {@link Bounds#NONE} where it was not computed
   */
  public record Input(
      Problem problem,
      Values figures,
      Bounds waitAndSee,
      @Nullable Theorem theorem,
      List<String> notes) {}

  private VmsReport() {}

  /** Writes the report. */
  public static void write(Path file, Input input) {
    Values figures = input.figures();
    Problem problem = input.problem();
    Page page =
        new Page("value of the multistage solution", problem.name(), ProblemText.of(problem))
            .headline(
                "VMS", Numbers.percentInterval(figures.vmsPercent()), "of the multistage cost")
            .headline("VMS in money", Numbers.interval(figures.vms()), "two-stage less multistage")
            .headline(
                "GAP", Numbers.percentInterval(figures.gapPercent()), "of the multistage cost")
            .headline(
                "GAP in money", Numbers.interval(figures.gap()), "rolling horizon less multistage")
            .verdict(DEFINITIONS)
            .notes(input.notes());
    page.section("Values")
        .wideChart("Cost of each model", "A bar spans the proved bounds.", values(input))
        .table("Solves", "The rolling horizon is a policy, so it has one value.", solves(input));
    if (input.theorem() != null) {
      theorem(page.section("Theorem 1"), input.theorem());
    }
    page.write(file);
  }

  private static RangesChart values(Input input) {
    double policy = input.figures().rollingHorizon().bounds().upper();
    Map<String, Bounds> values = new LinkedHashMap<>();
    values.put("Two-stage", input.figures().twoStage().bounds());
    values.put("Rolling horizon", new Bounds(policy, policy));
    values.put("Multistage", input.figures().multiStage().bounds());
    values.put("Wait and see", input.waitAndSee());
    return RangesChart.of("Risk-adjusted cost", values);
  }

  private static HtmlTable solves(Input input) {
    HtmlTable table =
        new HtmlTable(
            2, List.of("Model", "Status", "Lower bound", "Upper bound", "Gap", "Time (s)"));
    add(table, "Two-stage", input.figures().twoStage());
    add(table, "Rolling horizon", input.figures().rollingHorizon());
    add(table, "Multistage", input.figures().multiStage());
    if (!input.waitAndSee().equals(Bounds.NONE)) {
      add(table, "Wait and see", "", input.waitAndSee(), Double.NaN);
    }
    return table;
  }

  private static void add(HtmlTable table, String name, Values.Solved value) {
    add(table, name, value.status().label(), value.bounds(), value.seconds());
  }

  private static void add(
      HtmlTable table, String name, String status, Bounds bounds, double seconds) {
    table.row(
        name,
        status,
        Numbers.lower(bounds.lower()),
        Numbers.upper(bounds.upper()),
        Numbers.gap(bounds.gap()),
        Numbers.brief(seconds));
  }

  private static void theorem(Section section, Theorem theorem) {
    HtmlTable assumptions = new HtmlTable(3, List.of("Assumption", "Holds", "Detail"));
    for (Assumption assumption : theorem.assumptions()) {
      assumptions.row(
          assumption.statement(), assumption.holds() ? "✓ yes" : "✗ no", assumption.failure());
    }
    boolean applies = theorem.applies();
    HtmlTable quantities =
        new HtmlTable(1, List.of("Quantity", "Value"))
            .row("Bounds on the VMS", applies ? Numbers.interval(theorem.bounds()) : "do not apply")
            .row("Approximation α·(Dmax − ρ(D))", Numbers.interval(theorem.approximation()))
            .row("Cost of a MWh, α", Numbers.interval(theorem.alpha()))
            .row("Largest total load, Dmax (MWh)", Numbers.plain(theorem.largestLoad()))
            .row("Nested risk of the total load, ρ(D) (MWh)", Numbers.plain(theorem.riskOfLoad()));
    section
        .table(
            "Assumptions",
            applies ? "All hold." : "Not all hold, so the theorem does not bound this VMS.",
            assumptions)
        .table("Quantities", "The approximation is a guide, never a bound.", quantities);
  }
}
