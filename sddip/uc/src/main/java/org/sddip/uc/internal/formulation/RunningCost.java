package org.sddip.uc.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import org.sddip.uc.internal.instance.CostCurve;

/**
 * The cost of a period on. The first piece's line goes in the objective, and one variable holds the
 * excess of the other pieces over it, in MW at the difference between the last slope and the first.
 * That is as tight as a variable for each piece, and keeps money out of the rows.
 */
final class RunningCost {
  private RunningCost() {}

  static void add(StageDraft draft, Timeline line, int t) {
    CostCurve curve = line.unit.curve;
    draft.pay(curve.line(0, 0), line.on(t));
    draft.pay(curve.slope(0), line.output(t));
    double price = curve.slope(curve.pieces() - 1) - curve.slope(0);
    if (price <= 0) {
      return;
    }
    Linear excess = draft.continuous(line.unit.name("excess", t), 0, Double.POSITIVE_INFINITY);
    draft.pay(price, excess);
    List<Linear> pieces = new ArrayList<>();
    for (int piece = 1; piece < curve.pieces(); piece++) {
      Linear above =
          line.output(t)
              .times((curve.slope(piece) - curve.slope(0)) / price)
              .plus((curve.line(piece, 0) - curve.line(0, 0)) / price, line.on(t));
      pieces.add(above);
      draft.atMost(above.plus(1 / price, atEdges(line, t, piece)), excess);
    }
    draft.rule(Rule.largest(excess, pieces));
  }

  /** Next to a start or stop the output may lie below a piece, and the cost above its line. */
  private static Linear atEdges(Timeline line, int t, int piece) {
    Unit unit = line.unit;
    double afterStart = line.start(t).isZero() ? 0 : gap(unit.curve, piece, unit.up.edge());
    double beforeStop = gap(unit.curve, piece, unit.down.edge());
    double both = unit.data.minUp() > 1 ? beforeStop : Math.max(0, beforeStop - afterStart);
    return line.start(t).times(afterStart).plus(both, line.stop(t + 1));
  }

  private static double gap(CostCurve curve, int piece, double limit) {
    boolean wholePieceBelow = limit < curve.outputs()[piece] - Ramp.ROUNDING;
    return wholePieceBelow ? curve.at(limit) - curve.line(piece, limit) : 0;
  }
}
