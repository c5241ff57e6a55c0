package org.sddip.uc.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sddip.Plan;
import org.sddip.uc.Dispatch;
import org.sddip.uc.UnitCommitment;

/**
 * Checks every arc of a plan whose tree is too large to list, and values it. It takes only
 * statuses, outputs and reserves from the product.
 */
public final class PlanAudit {
  private record Place(Plan part, int previous, List<UnitPast> units) {}

  private final PlainInstance instance;
  private final List<PlainUnit> units;
  private final UnitCommitment model;
  private final Map<Place, Double> valued = new HashMap<>();

  private PlanAudit(String json, UnitCommitment model) {
    this.model = model;
    instance = PlainInstance.parse(json);
    units = instance.units();
  }

  /** Returns the plan's nested risk, and fails if any scenario breaks a rule. */
  public static double value(String json, UnitCommitment model, Plan plan) {
    PlanAudit audit = new PlanAudit(json, model);
    return audit.future(
        0, 0, new Place(plan.compact(), 0, audit.units.stream().map(UnitPast::initial).toList()));
  }

  private double future(int stage, int first, Place place) {
    if (stage == instance.stages()) {
      return 0;
    }
    if (valued.containsKey(place)) {
      return valued.get(place);
    }
    List<PlainInstance.Branch> branches = instance.branches(stage, place.previous);
    assertThat(place.part.steps()).hasSameSizeAs(branches);
    double[] costs = new double[branches.size()];
    for (int b = 0; b < costs.length; b++) {
      Plan.Step step = place.part.steps().get(b);
      Dispatch dispatch = model.dispatch(step);
      List<UnitPast> state = new ArrayList<>(place.units);
      for (int k = 0; k < instance.periods(stage); k++) {
        for (int g = 0; g < units.size(); g++) {
          UnitPast next =
              state.get(g).then(dispatch.isOn(k, g), dispatch.output(k, g), dispatch.reserve(k, g));
          costs[b] += state.get(g).costOf(next, units.get(g), instance.published());
          state.set(g, next);
        }
        costs[b] += instance.penalties(state, branches.get(b), first + k, k);
        assertThat(costs[b]).as("period %d after %s", first + k + 1, place.units).isFinite();
      }
      costs[b] +=
          future(
              stage + 1,
              first + instance.periods(stage),
              new Place(step.next(), branches.get(b).outcome(), state));
    }
    double value =
        instance.risk(
            branches.stream().mapToDouble(PlainInstance.Branch::probability).toArray(), costs);
    valued.put(place, value);
    return value;
  }
}
