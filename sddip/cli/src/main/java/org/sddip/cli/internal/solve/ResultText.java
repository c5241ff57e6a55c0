package org.sddip.cli.internal.solve;

import java.io.PrintWriter;
import java.util.stream.Collectors;
import org.sddip.Bounds;
import org.sddip.Certificate;
import org.sddip.Estimate;
import org.sddip.Method;
import org.sddip.Policy;
import org.sddip.Result;
import org.sddip.Status;
import org.sddip.cli.internal.TextTable;
import org.sddip.io.Decimals;
import org.sddip.model.Problem;
import org.sddip.report.Numbers;
import org.sddip.spi.RiskMeasure;

/** A result for people to read. */
public final class ResultText {
  private ResultText() {}

  public static void print(PrintWriter out, Problem problem, Result result) {
    TextTable table = new TextTable(2);
    table.row("Problem", problem.name() + (problem.maximize() ? " (maximised)" : ""));
    table.row(
        "Stages",
        problem.isCyclic()
            ? "no fixed end: the graph has a cycle"
            : String.valueOf(problem.stageCount()));
    table.row(
        "Scenarios", problem.isCyclic() ? "infinitely many" : Numbers.count(result.scenarios()));
    table.row("Risk", describe(problem.risk()));
    table.row("Method", result.method());
    table.row("Status", result.status().label() + ": " + meaning(result));
    if (result.status() != Status.INFEASIBLE) {
      addBounds(table, problem, result);
    }
    table.row("Iterations", String.valueOf(result.iterations()));
    table.row("Time", Numbers.seconds(result.seconds()) + " s");
    table.print(out, "");
    result.notes().forEach(note -> out.println("Note: " + note));
  }

  private static void addBounds(TextTable table, Problem problem, Result result) {
    Bounds bounds = result.bounds();
    String policy =
        switch (result.certificate()) {
          case EXACT -> "exact: the plan's value over every scenario";
          case PROVED -> "proved: the policy does no worse";
          case STATISTICAL -> "an estimate: one-sided 95% bound from a sample, not a proof";
          case NONE -> "no plan has been valued";
        };
    String proof =
        result.method().equals(Method.TWO_STAGE.label())
            ? "proved, for the two-stage model"
            : "proved";
    table.row(
        "Lower bound", bound(Numbers.lower(bounds.lower()), problem.maximize() ? policy : proof));
    table.row(
        "Upper bound", bound(Numbers.upper(bounds.upper()), problem.maximize() ? proof : policy));
    boolean estimated = result.certificate() == Certificate.STATISTICAL;
    table.row("Gap", Numbers.gap(bounds.gap()) + (estimated ? "  (an estimate)" : ""));
    result.policy().flatMap(Policy::estimate).ifPresent(own -> table.row("Policy", describe(own)));
  }

  private static String bound(String value, String kind) {
    return value.equals(Numbers.MISSING) ? "none" : value + "  (" + kind + ")";
  }

  private static String meaning(Result result) {
    return switch (result.status()) {
      case OPTIMAL ->
          result.method().equals(Method.ROLLING_HORIZON.label())
              ? "each of its solves reached the gap"
              : "the gap was reached";
      case TIME_LIMIT -> "time ran out before the gap was reached";
      case ITERATION_LIMIT -> "the iterations ran out before the gap was reached";
      case STALLED -> "the gap was not reached, and further work was not closing it";
      case INTERRUPTED -> "stopped on request, with the best result so far";
      case INFEASIBLE -> "no plan is feasible in every scenario";
    };
  }

  private static String describe(Estimate estimate) {
    return "sampled: %s on average (an estimate from %d scenarios; standard error %s)"
        .formatted(
            Numbers.amount(estimate.mean()),
            estimate.samples(),
            Numbers.amount(estimate.standardError()));
  }

  private static String describe(RiskMeasure risk) {
    return risk.name()
        + risk.parameters().stream()
            .map(parameter -> ", " + parameter.name() + " " + Decimals.plain(parameter.value()))
            .collect(Collectors.joining());
  }
}
