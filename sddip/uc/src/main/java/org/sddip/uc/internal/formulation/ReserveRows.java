package org.sddip.uc.internal.formulation;

import org.sddip.model.Expression;
import org.sddip.model.StageBuilder;

/** A period's reserve requirement. */
final class ReserveRows {
  private final int period;
  private final double required;
  private final Expression spare;
  private final Expression cover;

  ReserveRows(
      StageDraft draft,
      double shortfallCost,
      int period,
      Linear output,
      Headroom headroom,
      Balance balance) {
    this.period = period;
    this.required = headroom.required();
    draft.rule((model, values) -> headroom.settle(values));
    Linear shortfall =
        required == 0
            ? Linear.ZERO
            : draft.slack(
                "reserveShortfall[" + (period + 1) + "]",
                shortfallCost,
                (model, values) -> headroom.shortfall(values));
    if (!shortfall.isZero()) {
      headroom.limits().forEach(limit -> draft.pricedBy(shortfall, limit));
    }
    Linear available = headroom.available().plus(shortfall);
    this.spare = draft.expression(available.minus(output));
    this.cover = draft.expression(available.plus(balance.relief()));
  }

  /** Returns the label of the demand that joins a period's load and reserve. */
  static String coverLabel(int period) {
    return "load and reserve in period " + (period + 1);
  }

  void add(StageBuilder stage, double netLoad) {
    if (required > 0) {
      stage.demand("reserve in period " + (period + 1), spare, required, Double.POSITIVE_INFINITY);
      // The sum of the two rows adds nothing to the LP, but it is the knapsack that rounding can
      // cut.
      stage.demand(coverLabel(period), cover, netLoad + required, Double.POSITIVE_INFINITY);
    }
  }
}
