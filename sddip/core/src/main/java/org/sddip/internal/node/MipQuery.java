package org.sddip.internal.node;

import java.util.List;
import org.sddip.internal.lp.Box;
import org.sddip.spi.Kink;

/**
 * One mixed-integer subproblem of a node.
 *
 * @param box the bounds of the columns
 * @param prices subtracted from the objective for each unit of incoming state; empty for none
 * @param kinks of the incoming state, which are subtracted too
 * @param costly whether the node's costs count; without them only feasibility does
 * @param tolerance how far the bound may stay below the best solution
 * @param goodEnough a solution below this ends the search at once
 */
public record MipQuery(
    Box box,
    double[] prices,
    List<Kink> kinks,
    boolean costly,
    double tolerance,
    double goodEnough) {

  /** Asks for the optimum, however good the first solutions are. */
  public MipQuery(Box box, double[] prices, boolean costly, double tolerance) {
    this(box, prices, List.of(), costly, tolerance, Double.NEGATIVE_INFINITY);
  }

  double objective(IntegerSolution point) {
    double sum = costly ? point.value() : 0;
    for (int s = 0; s < prices.length; s++) {
      sum -= prices[s] * point.incoming[s];
    }
    for (Kink kink : kinks) {
      sum -= kink.at(point.incoming[kink.state()]);
    }
    return sum;
  }
}
