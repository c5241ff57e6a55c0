package org.sddip.cli.internal.history;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sddip.cli.internal.ResultJson;
import org.sddip.cli.internal.TextTable;
import org.sddip.report.Numbers;
import org.sddip.uc.internal.fit.Exposure;
import org.sddip.uc.internal.fit.LatticeFit;
import org.sddip.uc.internal.fit.Moments;
import org.sddip.uc.internal.fit.Quantity;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Stage;
import org.sddip.uc.internal.series.History;
import org.sddip.uc.internal.series.ReadingLog;

/** What {@code fit} found, gathered as lines for people and as JSON for scripts. */
public final class FitReport {
  private final ObjectNode json = ResultJson.object();
  private final TextTable facts = new TextTable(2);
  private final TextTable statistics =
      new TextTable(1)
          .row("Error (actual - forecast)", "mean MW", "std dev MW", "lag-1 correlation");

  public void history(History history, Quantity quantity) {
    String first = history.hours().firstKey().start().toString();
    String last = history.hours().lastKey().start().toString();
    int hours = history.hours().size();
    json.put("kind", quantity.label())
        .put("forecast", history.forecast())
        .put("actual", history.actual());
    json.put("hours", hours).put("firstHour", first).put("lastHour", last);
    facts.row("Forecast", history.forecast()).row("Actual", history.actual());
    facts.row(
        "Hours",
        String.format(
            Locale.ROOT, "%,d of %s, from %s to %s", hours, quantity.label(), first, last));
    moments(json.putObject("errors"), "all hours, as read", Moments.of(history));
  }

  public void lattice(LatticeFit fit, @Nullable Exposure exposure) {
    json.put("daysFitted", fit.fitted().size()).put("daysHeldOut", fit.heldOut().size());
    fit.outcomes().forEach(json.putArray("outcomes")::add);
    facts.row("Days", fit.fitted().size() + " fitted, " + fit.heldOut().size() + " held out");
    facts.row(
        "Outcomes", fit.outcomes().stream().map(String::valueOf).collect(Collectors.joining(", ")));
    match(json.putObject("match"), exposure == null ? "" : ", scaled", fit.match());
    if (exposure == null) {
      return;
    }
    json.put("scale", exposure.factor());
    facts.row("Scale", Numbers.format("%.6g", exposure.factor()));
    if (exposure.movesWind()) {
      json.put("installed", exposure.installed());
      facts.row("Installed", Numbers.format("%,.1f MW", exposure.installed()));
      match(json.putObject("matchWithinLimits"), ", wind within limits", fit.matchWithin(exposure));
    }
  }

  public void written(Path file, Instance instance) {
    BigInteger scenarios = scenarios(instance);
    json.put("output", file.toString())
        .put("stages", instance.stages().size())
        .put("scenarios", scenarios);
    facts.row(
        "Wrote",
        String.format(
            Locale.ROOT,
            "%s: %d units, %d hours, %d stages, %s scenarios",
            file,
            instance.generators().size(),
            instance.periods(),
            instance.stages().size(),
            Numbers.count(scenarios)));
  }

  public void print(PrintWriter out, boolean asJson, ReadingLog log) {
    if (asJson) {
      ResultJson.print(out, withLog(json, log));
      return;
    }
    facts.row("Skipped", log.skipped().size() + " rows").print(out, "");
    if (json.has("errors")) {
      out.println();
      statistics.print(out, "");
    }
  }

  /** Adds the rows that were skipped, and the notes. */
  public static ObjectNode withLog(ObjectNode json, ReadingLog log) {
    ArrayNode skipped = json.putArray("skipped");
    log.skipped()
        .forEach(
            row ->
                skipped
                    .addObject()
                    .put("file", row.file())
                    .put("line", row.line())
                    .put("reason", row.reason()));
    log.notes().forEach(json.putArray("notes")::add);
    return json;
  }

  /** Tells the user what was read, and sums up the rows that were skipped. */
  public static void warn(PrintWriter err, ReadingLog log) {
    log.messages().forEach(message -> err.println(message.replaceAll("\\p{Cc}", " ")));
  }

  private void match(ObjectNode into, String suffix, LatticeFit.Match match) {
    moments(into.putObject("data"), "days fitted" + suffix, match.data());
    moments(into.putObject("lattice"), "lattice" + suffix, match.lattice());
  }

  private void moments(ObjectNode into, String label, Moments moments) {
    into.put("mean", moments.mean()).put("standardDeviation", moments.deviation());
    into.set("autocorrelation", ResultJson.number(moments.autocorrelation()));
    statistics.row(
        label,
        Numbers.format("%,.1f", Math.rint(10 * moments.mean()) / 10 + 0.0),
        Numbers.format("%,.1f", moments.deviation()),
        Numbers.format("%.3f", moments.autocorrelation()));
  }

  private static BigInteger scenarios(Instance instance) {
    Map<Integer, BigInteger> paths = Map.of(0, BigInteger.ONE);
    for (Stage stage : instance.stages()) {
      Map<Integer, BigInteger> next = new HashMap<>();
      paths.forEach(
          (from, count) ->
              Arrays.stream(stage.after(from).indices())
                  .forEach(to -> next.merge(to, count, BigInteger::add)));
      paths = next;
    }
    return paths.values().stream().reduce(BigInteger.ZERO, BigInteger::add);
  }
}
