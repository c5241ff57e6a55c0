package org.sddip.uc.internal.formulation;

import java.io.Serializable;
import org.sddip.model.Expression;
import org.sddip.model.Row;
import org.sddip.model.StageBuilder;
import org.sddip.model.StageModel;
import org.sddip.uc.internal.instance.Penalties;

/**
 * A period's load and reserve rows. Renewables need no variables: what they can give widens the
 * load row to a range.
 */
final class Balance {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  private final int period;
  private final double reserve;
  private final boolean surplusIsFree;
  private final Expression supply;
  private final Expression spare;
  private final Expression cover;

  /**
   * Adds the slack variables and their pricing.
   *
   * @param position the period's place in its stage, which is that of its load row among the
   *     demands
   */
  Balance(
      StageDraft draft,
      Penalties penalties,
      int period,
      int position,
      Linear output,
      Headroom headroom) {
    this.period = period;
    this.reserve = headroom.required();
    this.surplusIsFree = penalties.surplus() == 0;
    Linear shed =
        slack(
            draft,
            "shedding",
            penalties.allowsShedding(),
            penalties.shedding(),
            (model, values) -> loadRow(model, position).lower() - output.value(values));
    Linear surplus =
        slack(
            draft,
            "surplus",
            penalties.allowsSurplus() && !surplusIsFree,
            penalties.surplus(),
            (model, values) -> output.value(values) - loadRow(model, position).upper());
    draft.rule((model, values) -> headroom.settle(values));
    Linear shortfall =
        slack(
            draft,
            "reserveShortfall",
            reserve > 0 && penalties.allowsReserveShortfall(),
            penalties.reserveShortfall(),
            (model, values) -> headroom.shortfall(values));
    if (!shortfall.isZero()) {
      headroom.limits().forEach(limit -> draft.pricedBy(shortfall, limit));
    }
    Linear available = headroom.available().plus(shortfall);
    this.supply = draft.expression(output.plus(shed).minus(surplus));
    this.spare = draft.expression(available.minus(output));
    this.cover = draft.expression(available.plus(shed));
  }

  void addLoad(StageBuilder stage, double load, double renewableMin, double renewableMax) {
    stage.demand(
        "load in period " + (period + 1),
        supply,
        load - renewableMax,
        surplusIsFree ? UNBOUNDED : load - renewableMin);
  }

  void addReserve(StageBuilder stage, double load, double renewableMax) {
    if (reserve > 0) {
      stage.demand("reserve in period " + (period + 1), spare, reserve, UNBOUNDED);
      // The sum of the two rows adds nothing to the LP, but it is the knapsack that rounding can
      // cut.
      stage.demand(
          "load and reserve in period " + (period + 1),
          cover,
          load - renewableMax + reserve,
          UNBOUNDED);
    }
  }

  private interface Need extends Serializable {
    double of(StageModel model, double[] values);
  }

  private Linear slack(StageDraft draft, String name, boolean allowed, double price, Need need) {
    if (!allowed) {
      return Linear.ZERO;
    }
    Linear slack = draft.continuous(name + "[" + (period + 1) + "]", 0, UNBOUNDED);
    int column = slack.index();
    draft.pay(price, slack);
    draft.rule((model, values) -> values[column] = Math.max(0, need.of(model, values)));
    return slack;
  }

  private static Row loadRow(StageModel model, int position) {
    return model.rows().get(model.demands().get(position).row());
  }
}
