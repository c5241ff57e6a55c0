package org.sddip.internal.lp;

/**
 * What one solve gave.
 *
 * @param bound a proved lower bound on the optimum; negative infinity for none
 * @param objective the value of {@code values}; infinity where there are none
 * @param values the best point found; empty for none
 * @param reducedCosts by column, for a linear program solved to optimality; else empty
 * @param rowDuals by row, likewise
 */
public record Solution(
    Ending outcome,
    double bound,
    double objective,
    double[] values,
    double[] reducedCosts,
    double[] rowDuals) {
  /** How a solve ended. */
  public enum Ending {
    /** The gap asked for was reached. */
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    /** A limit or a cancellation ended it; the bound and any point hold. */
    STOPPED,
    /** Nothing can be concluded. */
    FAILED
  }

  private static final double[] NONE = {};

  /** Returns a solution without duals. */
  public static Solution of(Ending outcome, double bound, double objective, double[] values) {
    return new Solution(outcome, bound, objective, values, NONE, NONE);
  }

  /** Returns a solution without a point. */
  public static Solution empty(Ending outcome, double bound) {
    return of(outcome, bound, Double.POSITIVE_INFINITY, NONE);
  }

  /** Returns one without a bound too, unless it is infeasible. */
  public static Solution empty(Ending outcome) {
    return empty(outcome, Double.POSITIVE_INFINITY * (outcome == Ending.INFEASIBLE ? 1 : -1));
  }

  /** Returns the answer for an infeasible program, with Farkas's ray as its row duals. */
  public static Solution infeasible(double[] ray) {
    double never = Double.POSITIVE_INFINITY;
    return new Solution(Ending.INFEASIBLE, never, never, NONE, NONE, ray);
  }

  public boolean isInfeasible() {
    return outcome == Ending.INFEASIBLE;
  }

  public boolean isUnbounded() {
    return outcome == Ending.UNBOUNDED;
  }

  public Solution withBound(double other) {
    return new Solution(outcome, other, objective, values, reducedCosts, rowDuals);
  }

  public boolean hasPoint() {
    return objective < Double.POSITIVE_INFINITY;
  }

  public boolean isOptimal() {
    return outcome == Ending.OPTIMAL;
  }

  /** Returns this solution with another point. */
  public Solution with(double[] point, double value) {
    return new Solution(outcome, bound, value, point, reducedCosts, rowDuals);
  }

  /** Returns this solution with a constant added to its objective. */
  public Solution plus(double constant) {
    return new Solution(
        outcome, bound + constant, objective + constant, values, reducedCosts, rowDuals);
  }
}
