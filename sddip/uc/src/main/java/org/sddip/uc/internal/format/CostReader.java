package org.sddip.uc.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sddip.internal.io.JsonField;
import org.sddip.uc.internal.instance.Cost;
import org.sddip.uc.internal.instance.CostCurve;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.StartupCosts;

/** Reads running and start-up costs, and checks their shape. */
public final class CostReader {
  static final int DEFAULT_PIECES = 4;

  /** How far, relatively, rounding may move a curve's end from a limit, or a cost off the curve. */
  private static final double ROUNDING = 1e-6;

  private CostReader() {}

  static Cost cost(JsonField field, double min, double max) {
    if (!field.isPresent()) {
      return new Cost.Quadratic(0, 0, 0, DEFAULT_PIECES);
    }
    field.allowOnly("fixed", "linear", "quadratic", "pieces", "points");
    if (!field.get("points").isPresent()) {
      return quadratic(field, max);
    }
    if (field.names().size() > 1) {
      throw field.error(
          "has "
              + String.join(" and ", field.names())
              + ". Give either points or the other fields.");
    }
    List<JsonField> points = Fields.items(field.get("points"), 1, Limits.PIECES + 1);
    points.forEach(
        point ->
            point.require(
                point.node().isArray() && point.node().size() == 2, "a pair, [MW, cost]"));
    return points(
        points.stream().map(point -> point.items().get(0)).toList(),
        points.stream().map(point -> point.items().get(1)).toList(),
        min,
        max);
  }

  public static Cost points(
      List<JsonField> outputs, List<JsonField> costs, double min, double max) {
    Cost.Points points =
        new Cost.Points(
            outputs.stream().mapToDouble(Fields::signedPower).toArray(),
            costs.stream().mapToDouble(Fields::money).toArray());
    requireEnd(
        outputs.get(0), min, "minimum output, " + Fields.show(min) + ", where the curve starts");
    requireEnd(
        outputs.get(outputs.size() - 1),
        max,
        "maximum output, " + Fields.show(max) + ", where the curve ends");
    CostCurve envelope = points.curve(min, max);
    for (int k = 1; k < outputs.size(); k++) {
      double step = points.outputs()[k] - points.outputs()[k - 1];
      outputs
          .get(k)
          .require(
              step > 0 || (step == 0 && points.costs()[k] == points.costs()[k - 1]),
              "an output above the previous point's");
    }
    for (int k = 1; k < outputs.size() - 1; k++) {
      double convex = envelope.at(points.outputs()[k]);
      if (points.costs()[k] > convex + ROUNDING * Math.abs(convex)) {
        throw costs
            .get(k)
            .error(
                "is "
                    + costs.get(k).node()
                    + ", so the cost curve is not convex. Use at most "
                    + Fields.show(convex)
                    + ", so that the slope never falls.");
      }
    }
    return points;
  }

  static StartupCosts startupCosts(JsonField list, String hoursName) {
    List<StartupCosts.Step> steps = new ArrayList<>();
    for (JsonField field : Fields.items(list, 1, Limits.STARTUP_STEPS)) {
      field.allowOnly(hoursName, "cost");
      StartupCosts.Step step =
          new StartupCosts.Step(
              field.get(hoursName).integer(0, Limits.HOURS), Fields.price(field.get("cost")));
      if (!steps.isEmpty()) {
        StartupCosts.Step hotter = steps.get(steps.size() - 1);
        field
            .get(hoursName)
            .require(
                step.hoursOff() > hotter.hoursOff(),
                "more hours than the previous entry's " + hotter.hoursOff());
        field
            .get("cost")
            .require(
                step.cost() >= hotter.cost(),
                "at least the " + Fields.show(hotter.cost()) + " of a hotter start");
      }
      steps.add(step);
    }
    return new StartupCosts(steps);
  }

  private static Cost quadratic(JsonField field, double max) {
    ToDoubleFunction<String> term =
        name -> field.get(name).isPresent() ? Fields.money(field.get(name)) : 0;
    JsonField pieces = field.get("pieces");
    Cost.Quadratic cost =
        new Cost.Quadratic(
            term.applyAsDouble("fixed"),
            term.applyAsDouble("linear"),
            term.applyAsDouble("quadratic"),
            pieces.isPresent() ? pieces.integer(1, Limits.PIECES) : DEFAULT_PIECES);
    field
        .get("quadratic")
        .require(cost.quadratic() >= 0, "0 or more, so that the cost curve is convex");
    field.require(
        (Math.abs(cost.linear()) + cost.quadratic() * max) * max <= Limits.MONEY,
        "a larger unit of money, so that a period at full output costs at most 1e15");
    return cost;
  }

  private static void requireEnd(JsonField output, double limit, String which) {
    output.require(
        Math.abs(output.number() - limit) <= ROUNDING * Math.max(1, limit), "the unit's " + which);
  }
}
