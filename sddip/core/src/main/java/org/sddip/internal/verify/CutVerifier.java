package org.sddip.internal.verify;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sddip.InputException;
import org.sddip.spi.Cut;
import org.sddip.spi.Point;
import org.sddip.spi.Subproblem;

/**
 * Looks for a state at which a cut lies above the subproblem's value. Solves only supply
 * candidates: a cut is rejected on the evidence of a feasible solution that costs less than the cut
 * says, so a solve that fails or runs out of time raises no false alarm.
 */
public final class CutVerifier {
  /** Solutions are feasible only to the solver's tolerances, which are ten times finer. */
  private static final double RELATIVE_TOLERANCE = 1e-5;

  private static final int SHOWN_STATES = 12;

  private CutVerifier() {}

  /**
   * Tests a cut at the trial state, at sampled ones, at all those solved before, and at the state
   * that the Lagrangian relaxation finds lowest beneath it.
   *
   * @throws InputException naming the family, if the cut is invalid
   */
  public static void check(Subproblem subproblem, Cut cut, String family, String node) {
    double[] slopes = cut.slopes().toDense(subproblem.state().length);
    subproblem.value();
    for (double[] state : new StateSampler(subproblem, cut.hashCode()).sample()) {
      subproblem.boundWithin(slopes, state, state);
    }
    subproblem.lagrangian(cut.feasibility() ? new double[slopes.length] : slopes);
    Optional<Point> witness =
        subproblem.points().stream()
            .filter(point -> excess(cut, point) > allowance(cut, point))
            .max(Comparator.comparingDouble(point -> excess(cut, point)));
    if (witness.isPresent()) {
      throw new InputException(
          "Cut family '"
              + family
              + "' made an invalid cut for "
              + node
              + ": "
              + evidence(subproblem, cut, witness.get())
              + " Bounds from this family cannot be trusted. Correct it, or choose another with --cuts.");
    }
  }

  private static double excess(Cut cut, Point point) {
    return cut.at(point.state()) - (cut.feasibility() ? 0 : point.value());
  }

  private static double allowance(Cut cut, Point point) {
    double steepness = Arrays.stream(cut.slopes().values()).map(Math::abs).max().orElse(0);
    return RELATIVE_TOLERANCE * (1 + steepness + (cut.feasibility() ? 0 : Math.abs(point.value())));
  }

  private static String evidence(Subproblem subproblem, Cut cut, Point point) {
    List<String> set =
        subproblem.states().stream()
            .filter(state -> point.state()[state.index()] != 0)
            .map(
                state ->
                    String.format(
                        Locale.ROOT, "%s = %.6g", state.name(), point.state()[state.index()]))
            .toList();
    String state =
        set.isEmpty()
            ? "the zero state"
            : "the state ("
                + String.join(", ", set.subList(0, Math.min(SHOWN_STATES, set.size())))
                + (set.size() > SHOWN_STATES ? ", ...)" : ")");
    return cut.feasibility()
        ? "it rules out " + state + ", which has a solution."
        : String.format(
            Locale.ROOT,
            "at %s it claims a value of at least %.8g, but a solution costs %.8g, in the solver's unit of cost.",
            state,
            cut.at(point.state()),
            point.value());
  }
}
