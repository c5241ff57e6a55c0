package org.sddip.benchmarks.figures;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.sddip.Method;
import org.sddip.Plan;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.input.internal.JsonField;
import org.sddip.uc.Dispatch;
import org.sddip.uc.UnitCommitment;
import org.sddip.uc.internal.access.FleetParts;
import org.sddip.uc.internal.format.InstanceFiles;

/**
 * The rolling horizon under other readings of the paper. Each solve gets an instance of its own:
 * the rest of the day.
 */
final class RollingPolicy {
  /** The gap of each solve, within which plans count as tied. */
  static final double GAP = 1e-4;

  /** Longer than any minimum time. */
  private static final int LONG_AGO = 100;

  /**
   * A way to roll.
   *
   * @param adapting whether starts and stops adapt in a two-stage solve
   * @param carried whether a solve knows how long each unit has had its status
   * @param ties the most commitments of a stage that are tried
   * @param choice picks among their values
   */
  record Reading(
      boolean adapting, boolean carried, int ties, ToDoubleFunction<DoubleStream> choice) {}

  /** What is kept of a two-stage solve, and that solve's value. */
  private record Kept(Plan.Step step, Dispatch dispatch, double planned) {}

  private final Map<List<Object>, List<Kept>> solved = new HashMap<>();

  /** Returns the policy's value on an instance whose first stage is certain. */
  double value(ObjectNode instance, Reading reading) {
    UnitCommitment fleet = read(instance);
    boolean last = fleet.stages() == 1;
    return reading.choice.applyAsDouble(
        tied(instance, reading.adapting, last ? 1 : reading.ties).stream()
            .mapToDouble(kept -> kept.step.cost() + (last ? 0 : future(instance, kept, reading))));
  }

  static UnitCommitment read(JsonNode instance) {
    return FleetParts.of(InstanceFiles.read(JsonField.parse("the instance", instance.toString())));
  }

  private double future(ObjectNode instance, Kept kept, Reading reading) {
    List<JsonNode> outcomes = instance.at("/stages/1/outcomes").valueStream().toList();
    return read(instance)
        .problem()
        .risk()
        .value(
            outcomes.stream()
                .mapToDouble(outcome -> outcome.path("probability").asDouble())
                .toArray(),
            outcomes.stream()
                .mapToDouble(
                    outcome ->
                        value(rest(instance, kept.dispatch, outcome, reading.carried), reading))
                .toArray());
  }

  private List<Kept> tied(ObjectNode instance, boolean adapting, int most) {
    List<Kept> found =
        solved.computeIfAbsent(List.of(instance, adapting), unused -> new ArrayList<>());
    UnitCommitment fleet = read(instance);
    SolveOptions options =
        SolveOptions.builder().method(Method.TWO_STAGE).gap(GAP).threads(1).build();
    while (found.size() < most && (found.isEmpty() || isTied(found.get(found.size() - 1), found))) {
      List<double[]> excluded = found.stream().map(kept -> kept.step.values()).toList();
      Result result = Sddip.solve(RestatedProblem.of(fleet.problem(), adapting, excluded), options);
      System.err.printf(
          "+ %s, %d stages%s, plan %d: %.0f in %.1f s%n",
          fleet.name(),
          fleet.stages(),
          adapting ? ", adapting" : "",
          found.size() + 1,
          result.bounds().upper(),
          result.seconds());
      Plan plan = result.plan().orElseThrow();
      found.add(new Kept(plan.steps().get(0), fleet.dispatch(plan.steps().get(0)), plan.value()));
    }
    return found.stream().filter(kept -> isTied(kept, found)).limit(most).toList();
  }

  private static boolean isTied(Kept kept, List<Kept> found) {
    return kept.planned <= found.get(0).planned * (1 + GAP);
  }

  private static ObjectNode rest(
      ObjectNode instance, Dispatch done, JsonNode outcome, boolean carried) {
    ObjectNode rest = instance.deepCopy();
    ArrayNode load = rest.putArray("load");
    instance.path("load").valueStream().skip(done.periods()).forEach(load::add);
    rest.withArray("stages").remove(0);
    rest.withObject("/stages/0")
        .putArray("outcomes")
        .add(outcome.<ObjectNode>deepCopy().put("probability", 1));
    int end = done.periods() - 1;
    for (int g = 0; g < rest.path("generators").size(); g++) {
      ObjectNode unit = rest.withObject("/generators/" + g);
      boolean on = done.isOn(end, g);
      int hours = 1;
      while (hours <= end && done.isOn(end - hours, g) == on) {
        hours++;
      }
      if (hours > end && unit.at("/initial/on").asBoolean(on) == on) {
        hours += unit.at("/initial/hours").asInt(LONG_AGO);
      }
      double output =
          Math.max(
              unit.path("minOutput").asDouble(),
              Math.min(unit.path("maxOutput").asDouble(), done.output(end, g)));
      unit.putObject("initial")
          .put("on", on)
          .put("hours", carried ? hours : LONG_AGO)
          .put("output", on ? output : 0);
    }
    return rest;
  }
}
