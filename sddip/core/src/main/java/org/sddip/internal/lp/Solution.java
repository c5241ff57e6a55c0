package org.sddip.internal.lp;

/**
 * What one solve gave.
 *
 * @param outcome how it ended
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

  /** Returns a solution without a point. */
  public static Solution empty(Ending outcome) {
    double bound =
        outcome == Ending.INFEASIBLE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    return new Solution(
        outcome, bound, Double.POSITIVE_INFINITY, new double[0], new double[0], new double[0]);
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
