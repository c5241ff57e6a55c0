package org.sddip.report.internal.solve;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sddip.Plan;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Variable;
import org.sddip.report.Numbers;
import org.sddip.report.internal.page.HtmlTable;
import org.sddip.report.internal.page.Page;
import org.sddip.report.internal.page.Section;

/** The decisions to take now, for a problem whose variables mean nothing special to the report. */
final class FirstStageSection {
  private static final int MOST_ROWS = 50;

  private FirstStageSection() {}

  static void add(Page page, Problem problem, Plan plan) {
    Plan.Step step =
        Collections.max(plan.steps(), Comparator.comparingDouble(Plan.Step::probability));
    Node node = problem.node(step.node());
    Set<Integer> copies =
        Arrays.stream(node.model().incoming()).boxed().collect(Collectors.toSet());
    List<Variable> decisions =
        node.model().variables().stream()
            .filter(each -> !copies.contains(each.index()) && step.values()[each.index()] != 0)
            .toList();
    Section section = page.section("First stage");
    if (plan.steps().size() > 1) {
      section.text(
          "The first stage is random. This is its likeliest outcome, " + node.name() + ".");
    }
    if (decisions.isEmpty()) {
      section.text("Every decision is zero.");
      return;
    }
    HtmlTable table = new HtmlTable(1, List.of("Variable", "Value"));
    decisions.stream()
        .limit(MOST_ROWS)
        .forEach(each -> table.row(each.name(), Numbers.plain(step.values()[each.index()])));
    String rest =
        decisions.size() > MOST_ROWS
            ? " These are the first " + MOST_ROWS + " of " + decisions.size() + "."
            : "";
    section.table("Decisions", "Those that are not zero." + rest, table);
  }
}
