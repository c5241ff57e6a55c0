package org.sddip.cli.internal.history;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.cli.internal.ResultJson;
import org.sddip.cli.internal.TextTable;
import org.sddip.report.Numbers;
import org.sddip.uc.Dispatch;
import org.sddip.uc.internal.operation.Course;
import org.sddip.uc.internal.operation.Move;

/**
 * What {@code decide} says of the latest stage, for people and for scripts.
 *
 * @param names the generators' names
 * @param course the day so far
 * @param moves one for each of its stages
 */
public record DecisionReport(List<String> names, Course course, List<Move> moves) {
  private static final double NOISE = 1e-5;

  public ObjectNode json() {
    Dispatch now = move().dispatch();
    ObjectNode json =
        ResultJson.object()
            .put("stage", moves.size())
            .put("outcome", seen().node().outcome())
            .put("inTree", seen().inTree())
            .put("basis", move().basis().label())
            .put("stageCost", move().cost())
            .put("costSoFar", moves.stream().mapToDouble(Move::cost).sum());
    ArrayNode periods = json.putArray("periods");
    for (int t = 0; t < now.periods(); t++) {
      ArrayNode units =
          periods
              .addObject()
              .put("period", now.firstPeriod() + t + 1)
              .put("load", now.load(t))
              .put("renewables", now.renewableOutput(t))
              .put("shed", denoised(now.shedding(t)))
              .put("surplus", denoised(now.surplus(t)))
              .put("reserveShortfall", denoised(now.reserveShortfall(t)))
              .putArray("generators");
      for (int g = 0; g < names.size(); g++) {
        units
            .addObject()
            .put("name", names.get(g))
            .put("on", now.isOn(t, g))
            .put("start", now.isStart(t, g, previous()))
            .put("output", now.output(t, g));
      }
    }
    return json;
  }

  public void print(PrintWriter out) {
    Dispatch now = move().dispatch();
    out.printf(
        "Stage %d, %s outcome %d: %s.%n%n",
        moves.size(), seen().inTree() ? "at" : "nearest to", seen().node().outcome(), basis());
    TextTable table =
        new TextTable(1).row(cells("MW in period", t -> String.valueOf(now.firstPeriod() + t + 1)));
    for (int g = 0; g < names.size(); g++) {
      int unit = g;
      table.row(cells(names.get(g), t -> status(t, unit)));
    }
    addUnlessZero(table, "Renewables", now::renewableOutput);
    addUnlessZero(table, "Shed", now::shedding);
    addUnlessZero(table, "Surplus", now::surplus);
    addUnlessZero(table, "Reserve short", now::reserveShortfall);
    table.row(cells("Load", t -> megawatts(now.load(t)))).print(out, "");
    out.printf("%nThis stage costs %s.%n", Numbers.amount(move().cost()));
  }

  private String basis() {
    return switch (move().basis()) {
      case PLAN -> "from the plan";
      case CUTS -> "solved with the policy's cuts";
      case EMERGENCY -> "THE LOAD OR RESERVE CANNOT BE MET, and this comes nearest";
    };
  }

  private String status(int period, int unit) {
    Dispatch now = move().dispatch();
    if (!now.isOn(period, unit)) {
      return "off";
    }
    return (now.isStart(period, unit, previous()) ? "start " : "")
        + megawatts(now.output(period, unit));
  }

  private void addUnlessZero(TextTable table, String label, IntToDoubleFunction amount) {
    if (IntStream.range(0, move().dispatch().periods())
        .mapToDouble(amount)
        .anyMatch(each -> each > NOISE)) {
      table.row(cells(label, t -> megawatts(amount.applyAsDouble(t))));
    }
  }

  private List<String> cells(String label, IntFunction<String> cell) {
    return Stream.concat(
            Stream.of(label), IntStream.range(0, move().dispatch().periods()).mapToObj(cell))
        .toList();
  }

  private static double denoised(double amount) {
    return amount > NOISE ? amount : 0;
  }

  private static String megawatts(double value) {
    return Numbers.format("%.1f", value);
  }

  private Move move() {
    return moves.get(moves.size() - 1);
  }

  private Course.Seen seen() {
    return course.stages().get(moves.size() - 1);
  }

  private @Nullable Dispatch previous() {
    return moves.size() < 2 ? null : moves.get(moves.size() - 2).dispatch();
  }
}
