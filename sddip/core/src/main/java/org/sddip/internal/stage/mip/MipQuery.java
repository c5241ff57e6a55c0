package org.sddip.internal.stage.mip;

import org.sddip.internal.lp.Box;
import org.sddip.internal.stage.relaxation.StageProgram;

/**
 * One mixed-integer subproblem of a node.
 *
 * @param box the bounds of the columns
 * @param prices subtracted from the objective for each unit of incoming state; empty for none
 * @param costly whether the node's costs count; without them only feasibility does
 * @param tolerance how far the bound may stay below the best solution
 * @param goodEnough a solution below this ends the search at once
 * @param nodeLimit the most nodes of the search tree
 */
public record MipQuery(
    Box box, double[] prices, boolean costly, double tolerance, double goodEnough, int nodeLimit) {
  double[] costs(StageProgram layout) {
    double[] costs = costly ? layout.costs() : new double[box.lower().length];
    for (int s = 0; s < prices.length; s++) {
      if (layout.incoming()[s] >= 0) {
        costs[layout.incoming()[s]] -= prices[s];
      }
    }
    return costs;
  }

  double objective(IntegerSolution point) {
    double sum = costly ? point.value() : 0;
    for (int s = 0; s < prices.length; s++) {
      sum -= prices[s] * point.incoming()[s];
    }
    return sum;
  }
}
