package org.sddip.uc.internal.instance;

import java.util.Arrays;
import java.util.List;
import org.sddip.model.SparseVector;

/**
 * Periods whose outcome is seen, and whose decisions are taken, together.
 *
 * @param transitions the outcomes' positive probabilities: one row for each outcome of the previous
 *     stage, or a single row that holds after all of them
 */
public record Stage(int periods, List<StageOutcome> outcomes, List<SparseVector> transitions) {
  public Stage {
    outcomes = List.copyOf(outcomes);
    transitions = List.copyOf(transitions);
  }

  /** Returns a stage with the base load for certain. */
  public static Stage certain(int periods) {
    return certain(periods, StageOutcome.BASE);
  }

  public static Stage certain(int periods, StageOutcome outcome) {
    return independent(periods, List.of(outcome), new double[] {1});
  }

  public static Stage independent(
      int periods, List<StageOutcome> outcomes, double[] probabilities) {
    return new Stage(periods, outcomes, List.of(SparseVector.of(probabilities)));
  }

  public static Stage markov(int periods, List<StageOutcome> outcomes, double[][] transitions) {
    return new Stage(periods, outcomes, Arrays.stream(transitions).map(SparseVector::of).toList());
  }

  /** Returns the outcomes that can follow one of the previous stage, with their probabilities. */
  public SparseVector after(int previousOutcome) {
    return transitions.get(isIndependent() ? 0 : previousOutcome);
  }

  public boolean isIndependent() {
    return transitions.size() == 1;
  }

  public Stage withOutcomes(List<StageOutcome> asMany) {
    return new Stage(periods, asMany, transitions);
  }

  Stage firstPeriods(int count) {
    return new Stage(
        count, outcomes.stream().map(outcome -> outcome.firstPeriods(count)).toList(), transitions);
  }
}
