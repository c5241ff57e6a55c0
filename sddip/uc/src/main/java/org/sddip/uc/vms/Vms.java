package org.sddip.uc.vms;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sddip.Bounds;
import org.sddip.Result;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.internal.extensive.WaitAndSee;
import org.sddip.model.Problem;
import org.sddip.uc.UnitCommitment;
import org.sddip.uc.internal.analysis.ThreeSolves;

/**
 * What it is worth to adapt commitments during the day: one fleet, solved three ways.
 *
 * @param problem the multistage problem
 * @param waitAndSee {@link Bounds#NONE} for a large tree, or where no time was left
 */
public record Vms(
    Problem problem, Result multiStage, Result twoStage, Result rollingHorizon, Bounds waitAndSee) {
  /**
   * Solves the two-stage model, the rolling horizon, and the multistage model by the options' own
   * method. The gap and the time limit apply to each. Where the tree cannot be built, the two-stage
   * model is bounded on the graph, and the rolling horizon has no value.
   */
  public static Vms solve(UnitCommitment fleet, SolveOptions options) {
    Problem problem = fleet.problem();
    ThreeSolves solves = ThreeSolves.of(problem, options);
    Bounds waitAndSee =
        solves.waitAndSee(problem, options.toBuilder().listener(progress -> {}).build());
    return new Vms(
        problem, solves.multiStage(), solves.twoStage(), solves.rollingHorizon(), waitAndSee);
  }

  /** Returns the intervals that follow from the three results. */
  public Values values() {
    return new ThreeSolves(multiStage, twoStage, rollingHorizon).values();
  }

  /** Returns the solves' remarks, and why a value is missing. */
  public List<String> notes() {
    Set<String> notes = new LinkedHashSet<>(multiStage.notes());
    if (multiStage.status() == Status.INFEASIBLE) {
      return List.copyOf(notes);
    }
    if (twoStage.status() == Status.INFEASIBLE) {
      notes.add("No fixed commitment serves every scenario, so the VMS has no finite value.");
    }
    notes.addAll(twoStage.notes());
    notes.addAll(rollingHorizon.notes());
    if (waitAndSee.equals(Bounds.NONE)) {
      notes.add(
          "No wait-and-see value: it needs at most "
              + WaitAndSee.MOST_SCENARIOS
              + " scenarios, and time left over from the three solves.");
    }
    return List.copyOf(notes);
  }
}
