package org.sddip.uc.vms;

import java.util.stream.Stream;
import org.sddip.Bounds;
import org.sddip.Result;
import org.sddip.Status;

/**
 * The three models' values, and the intervals that follow from their bounds. An end that is not
 * known is infinite, and a difference from a model that is infeasible is {@link Bounds#NONE}.
 */
public record Values(Solved multiStage, Solved twoStage, Solved rollingHorizon) {
  /** What one solve established. */
  public record Solved(Status status, Bounds bounds, double seconds) {
    /** Takes the figures of a result. */
    public static Solved of(Result result) {
      return new Solved(result.status(), result.bounds(), result.seconds());
    }
  }

  /** Returns two-stage less multistage, in money. */
  public Bounds vms() {
    return twoStage.status() == Status.INFEASIBLE ? Bounds.NONE : excess(twoStage.bounds());
  }

  /** Returns the same in per cent of the multistage optimum. */
  public Bounds vmsPercent() {
    return percent(vms());
  }

  /** Returns the rolling-horizon policy's value less the multistage optimum, in money. */
  public Bounds gap() {
    double policy = rollingHorizon.bounds().upper();
    return Double.isFinite(policy) ? excess(new Bounds(policy, policy)) : Bounds.NONE;
  }

  /** Returns the same in per cent of the multistage optimum. */
  public Bounds gapPercent() {
    return percent(gap());
  }

  /** Returns whether Ctrl-C cut one of the solves short. */
  public boolean interrupted() {
    return Stream.of(multiStage, twoStage, rollingHorizon)
        .anyMatch(solved -> solved.status() == Status.INTERRUPTED);
  }

  private Bounds excess(Bounds value) {
    Bounds optimum = multiStage.bounds();
    return multiStage.status() == Status.INFEASIBLE
        ? Bounds.NONE
        : new Bounds(
            Math.max(0, value.lower() - optimum.upper()),
            Math.max(0, value.upper() - optimum.lower()));
  }

  private Bounds percent(Bounds money) {
    Bounds optimum = multiStage.bounds();
    return money.equals(Bounds.NONE)
        ? money
        : new Bounds(
            share(money.lower(), optimum.upper(), Double.NEGATIVE_INFINITY),
            share(money.upper(), optimum.lower(), Double.POSITIVE_INFINITY));
  }

  /** A share of a cost that is not positive means nothing, unless it is a share of nothing. */
  private static double share(double part, double whole, double unknown) {
    if (part == 0) {
      return 0;
    }
    return whole > 0 ? 100 * part / whole : unknown;
  }
}
