package org.sddip.uc.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sddip.input.internal.JsonField;
import org.sddip.uc.internal.instance.Cost;
import org.sddip.uc.internal.instance.CostCurve;
import org.sddip.uc.internal.instance.Domain;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.StartupCosts;

/** Reads running and start-up costs, and checks their shape. */
public final class CostReader {
  static final String EXACT = "exact";

  private CostReader() {}

  /** Reads a cost of any shape. */
  static Cost cost(JsonField field, Profiles profiles) {
    if (!field.isPresent()) {
      return Cost.FREE;
    }
    field.allowOnly("fixed", "linear", "quadratic", "pieces", "points");
    if (!field.get("points").isPresent()) {
      Function<String, Profile> term =
          name -> profiles.read(field.get(name), Domain.MONEY, Profile.ZERO);
      return new Cost.Quadratic(
          term.apply("fixed"),
          term.apply("linear"),
          term.apply("quadratic"),
          pieces(field.get("pieces")));
    }
    if (field.names().size() > 1) {
      throw field.error(
          "has "
              + String.join(" and ", field.names())
              + ". Give either points or the other fields.");
    }
    return new Cost.Points(
        column(field, 0).stream()
            .map(output -> profiles.read(output, Domain.SIGNED_POWER))
            .toList(),
        column(field, 1).stream().map(cost -> profiles.read(cost, Domain.MONEY)).toList());
  }

  /** Refuses what the format's earlier versions do: all but a convex curve from limit to limit. */
  static void requireConvex(JsonField field, double min, double max) {
    if (field.isPresent() && field.get("points").isPresent()) {
      points(column(field, 0), column(field, 1), min, max);
    } else if (field.isPresent()) {
      JsonField quadratic = field.get("quadratic");
      quadratic.require(quadratic.number(0) >= 0, "0 or more, so that the cost curve is convex");
    }
  }

  /** Reads a convex curve that runs from one limit to the other. */
  public static Cost points(
      List<JsonField> outputs, List<JsonField> costs, double min, double max) {
    double[] megawatts = outputs.stream().mapToDouble(Fields::signedPower).toArray();
    double[] money = costs.stream().mapToDouble(Fields::money).toArray();
    int last = megawatts.length - 1;
    outputs
        .get(0)
        .require(
            CostCurve.isAt(megawatts[0], min),
            "the unit's minimum output, " + Fields.show(min) + ", where the curve starts");
    outputs
        .get(last)
        .require(
            CostCurve.isAt(megawatts[last], max),
            "the unit's maximum output, " + Fields.show(max) + ", where the curve ends");
    firstFall(megawatts, money)
        .ifPresent(k -> outputs.get(k).require(false, "an output above the previous point's"));
    OptionalInt bulge = CostCurve.firstBulge(megawatts, money);
    if (bulge.isPresent()) {
      JsonField cost = costs.get(bulge.getAsInt());
      throw cost.error(
          "is "
              + cost.node()
              + ", so the cost curve is not convex. Use at most "
              + Fields.show(CostCurve.below(megawatts, money).at(megawatts[bulge.getAsInt()]))
              + ", so that the slope never falls, or the format "
              + Versions.THIRD
              + ", which takes any curve.");
    }
    return new Cost.Points(megawatts, money);
  }

  /** Returns the first point that neither follows the one before it nor repeats it. */
  static OptionalInt firstFall(double[] outputs, double[] costs) {
    return IntStream.range(1, outputs.length)
        .filter(
            k ->
                outputs[k] < outputs[k - 1]
                    || (outputs[k] == outputs[k - 1] && costs[k] != costs[k - 1]))
        .findFirst();
  }

  static StartupCosts startupCosts(JsonField list, String hoursName, Profiles profiles) {
    List<StartupCosts.Step> steps = new ArrayList<>();
    for (JsonField field : Fields.items(list, 1, Limits.STARTUP_STEPS)) {
      field.allowOnly(hoursName, "cost");
      StartupCosts.Step step =
          new StartupCosts.Step(
              field.get(hoursName).integer(0, Limits.HOURS),
              profiles.read(field.get("cost"), Domain.PRICE));
      if (!steps.isEmpty()) {
        StartupCosts.Step hotter = steps.get(steps.size() - 1);
        field
            .get(hoursName)
            .require(
                step.hoursOff() > hotter.hoursOff(),
                "more hours than the previous entry's " + hotter.hoursOff());
        IntStream.range(0, profiles.periods())
            .filter(t -> step.cost().at(t) < hotter.cost().at(t))
            .forEach(
                t ->
                    field
                        .get("cost")
                        .require(
                            false,
                            "at least the "
                                + Fields.show(hotter.cost().at(t))
                                + " of a hotter start"));
      }
      steps.add(step);
    }
    return new StartupCosts(steps);
  }

  private static int pieces(JsonField field) {
    if (EXACT.equals(field.node().textValue())) {
      return Cost.EXACT;
    }
    return field.isPresent() ? field.integer(1, Limits.PIECES) : Cost.DEFAULT_PIECES;
  }

  private static List<JsonField> column(JsonField cost, int position) {
    List<JsonField> points = Fields.items(cost.get("points"), 1, Limits.PIECES + 1);
    points.forEach(
        point ->
            point.require(
                point.node().isArray() && point.node().size() == 2, "a pair, [MW, cost]"));
    return points.stream().map(point -> point.items().get(position)).toList();
  }
}
