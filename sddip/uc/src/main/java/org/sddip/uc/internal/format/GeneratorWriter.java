package org.sddip.uc.internal.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.sddip.InputException;
import org.sddip.uc.internal.instance.Cost;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Initial;
import org.sddip.uc.internal.instance.Ramps;
import org.sddip.uc.internal.instance.Service;
import org.sddip.uc.internal.instance.StartupCosts;
import org.sddip.uc.internal.instance.StartupWindows;

/** Writes a generator of an sddip-uc document. */
final class GeneratorWriter {
  private GeneratorWriter() {}

  static ObjectNode generator(Generator unit, Profiles profiles) {
    ObjectNode node = Json.sited(unit);
    node.set("minOutput", Json.number(unit.minOutput()));
    node.set("maxOutput", Json.number(unit.maxOutput()));
    putCost(node.putObject("cost"), unit.cost());
    putStartupCosts(node, unit.startupCosts());
    Json.putUnless(node, "shutdownCost", unit.shutdownCost(), 0);
    putRamps(node, unit.ramps(), unit.maxOutput());
    Json.putUnless(node, "minUp", unit.minUp(), 1);
    Json.putUnless(node, "minDown", unit.minDown(), 1);
    if (unit.mustRun()) {
      node.put("mustRun", true);
    }
    if (!unit.service().holdsReserve()) {
      node.put("holdsReserve", false);
    }
    profiles.putUnless(
        node,
        "status",
        unit.service().status(),
        Service.DEFAULT.status(),
        status ->
            status == Service.FREE ? NullNode.getInstance() : BooleanNode.valueOf(status > 0));
    Initial initial = unit.initial();
    if (initial != null) {
      if (initial.hours() < 1) {
        throw new InputException(
            "Generator '"
                + unit.name()
                + "' has been "
                + (initial.on() ? "on" : "off")
                + " for 0 hours, which "
                + InstanceFiles.FORMAT
                + " cannot state. Give it at least 1 hour.");
      }
      node.putObject("initial")
          .put("on", initial.on())
          .put("hours", initial.hours())
          .set("output", Json.number(initial.output()));
    }
    return node;
  }

  private static void putCost(ObjectNode node, Cost cost) {
    if (cost instanceof Cost.Quadratic parabola) {
      Json.putUnless(node, "fixed", parabola.fixed(), 0);
      Json.putUnless(node, "linear", parabola.linear(), 0);
      Json.putUnless(node, "quadratic", parabola.quadratic(), 0);
      Json.putUnless(node, "pieces", parabola.pieces(), CostReader.DEFAULT_PIECES);
    } else if (cost instanceof Cost.Points points) {
      ArrayNode list = node.putArray("points");
      for (int k = 0; k < points.outputs().length; k++) {
        list.add(Json.numbers(points.outputs()[k], points.costs()[k]));
      }
    }
  }

  private static void putStartupCosts(ObjectNode node, StartupCosts costs) {
    if (costs.equals(StartupCosts.flat(costs.hottest()))) {
      Json.putUnless(node, "startupCost", costs.hottest(), 0);
      return;
    }
    ArrayNode list = node.putArray("startupCosts");
    costs
        .steps()
        .forEach(
            step ->
                list.addObject()
                    .put("hoursOff", step.hoursOff())
                    .set("cost", Json.number(step.cost())));
    StartupWindows windows = costs.windows();
    if (windows != null) {
      node.putObject("startupWindows").put("initialHoursOff", windows.initialHoursOff());
    }
  }

  private static void putRamps(ObjectNode node, Ramps ramps, double maxOutput) {
    Json.putUnless(node, "rampUp", ramps.up(), maxOutput);
    Json.putUnless(node, "rampDown", ramps.down(), maxOutput);
    Json.putUnless(node, "startupRamp", ramps.startup(), maxOutput);
    Json.putUnless(node, "shutdownRamp", ramps.shutdown(), maxOutput);
    if (ramps.aboveMinimum()) {
      node.put("rampsAboveMinimum", true);
    }
    if (ramps.downWithReserve()) {
      node.put("reserveRampsDown", true);
    }
    Json.putUnless(node, "firstStartupRamp", ramps.firstStartup(), 0);
  }
}
