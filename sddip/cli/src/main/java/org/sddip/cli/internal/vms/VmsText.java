package org.sddip.cli.internal.vms;

import java.io.PrintWriter;
import org.sddip.Bounds;
import org.sddip.Result;
import org.sddip.cli.internal.TextTable;
import org.sddip.report.Numbers;
import org.sddip.uc.vms.Assumption;
import org.sddip.uc.vms.Theorem;
import org.sddip.uc.vms.Values;
import org.sddip.uc.vms.Vms;

/** What {@code vms} prints for people. */
public final class VmsText {
  private VmsText() {}

  public static void print(PrintWriter out, Vms solves) {
    Bounds waitAndSee = solves.waitAndSee();
    TextTable models =
        new TextTable(2).row("model", "status", "lower bound", "upper bound", "seconds");
    addRow(models, "two-stage", solves.twoStage());
    addRow(models, "rolling horizon", solves.rollingHorizon());
    addRow(models, "multistage", solves.multiStage());
    if (!waitAndSee.equals(Bounds.NONE)) {
      models.row(
          "wait-and-see", "", Numbers.lower(waitAndSee.lower()), Numbers.upper(waitAndSee.upper()));
    }
    models.print(out, "");
    out.println();
    Values values = solves.values();
    new TextTable(2)
        .row(
            "VMS",
            "two-stage less multistage",
            Numbers.interval(values.vms()),
            Numbers.percentInterval(values.vmsPercent()))
        .row(
            "GAP",
            "rolling horizon less multistage",
            Numbers.interval(values.gap()),
            Numbers.percentInterval(values.gapPercent()))
        .print(out, "");
    out.println();
    solves.notes().forEach(note -> out.println(note + System.lineSeparator()));
  }

  public static void print(PrintWriter out, Theorem theorem) {
    out.println("Theorem 1");
    new TextTable(2)
        .row(
            "bounds on the VMS",
            theorem.applies()
                ? Numbers.interval(theorem.bounds())
                : "none: not every assumption holds")
        .row(
            "alpha * (Dmax - rho(D))",
            Numbers.interval(theorem.approximation()) + " (an estimate, not a bound)")
        .row("alpha, cost of a MWh", Numbers.interval(theorem.alpha()))
        .row("Dmax, largest loads", Numbers.amount(theorem.largestLoad()) + " MWh")
        .row("rho(D), risk of the load", Numbers.amount(theorem.riskOfLoad()) + " MWh")
        .print(out, "  ");
    out.println();
    TextTable assumptions = new TextTable(2);
    for (Assumption assumption : theorem.assumptions()) {
      assumptions.row(assumption.holds() ? "holds" : "FAILS", assumption.statement());
      if (!assumption.holds()) {
        assumptions.row("", "  " + assumption.failure());
      }
    }
    assumptions.print(out, "  ");
  }

  private static void addRow(TextTable table, String model, Result result) {
    table.row(
        model,
        result.status().label(),
        Numbers.lower(result.bounds().lower()),
        Numbers.upper(result.bounds().upper()),
        Numbers.seconds(result.seconds()));
  }
}
