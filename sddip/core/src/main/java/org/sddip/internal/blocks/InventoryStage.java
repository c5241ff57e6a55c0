package org.sddip.internal.blocks;

import java.util.ArrayList;
import java.util.List;
import org.sddip.internal.lp.Box;
import org.sddip.internal.store.InventoryBlock.Balance;

/**
 * One step of an inventory's recursion, at one place's prices. In each mode the flows move the
 * state one after another, each by a window minimum.
 */
final class InventoryStage {
  /** A flow's move from its start in one direction, and the value from where that ends. */
  private record Move(int flow, double gain, double length, PiecewiseLinear after) {}

  /**
   * Where each flow starts, what that adds to the state, and the mode's value by incoming state.
   */
  private record Mode(double[] start, double shift, List<Move> moves, PiecewiseLinear value) {}

  private final Balance balance;
  private final double[] costs;
  private final List<Mode> modes = new ArrayList<>();

  /** Whether no flow gains without end. */
  boolean bounded = true;

  /**
   * Takes the priced cost of each quantity, and the value by outgoing state.
   *
   * @param steep the price at which that state may leave its range
   */
  InventoryStage(Balance balance, double[] costs, PiecewiseLinear next, double steep) {
    this.balance = balance;
    this.costs = costs;
    Box range = balance.range();
    PiecewiseLinear handedOn =
        next.affine(1, costs[Balance.OUT], 0)
            .within(range.lower()[Balance.OUT], range.upper()[Balance.OUT], steep);
    balance.modes().forEach(bounds -> modes.add(mode(bounds, handedOn)));
    bounded &= !modes.isEmpty();
  }

  /** Returns the value by incoming state. */
  PiecewiseLinear value() {
    return modes.stream().map(Mode::value).reduce(PiecewiseLinear::min).orElseThrow();
  }

  /** Returns the quantities of the cheapest decision from a state. */
  double[] decide(double state) {
    Mode best = modes.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Mode mode : modes) {
      double value = mode.value.at(state);
      best = value < least ? mode : best;
      least = Math.min(least, value);
    }
    double[] taken = best.start.clone();
    double level = balance.gains()[Balance.IN] * state + best.shift;
    for (int m = best.moves.size() - 1; m >= 0; m--) {
      Move move = best.moves.get(m);
      double slope = costs[move.flow] / move.gain;
      double far = level + move.length;
      double end =
          WindowMinimum.where(move.after, slope, Math.min(level, far), Math.max(level, far));
      taken[move.flow] += (end - level) / move.gain;
      level = end;
    }
    taken[Balance.IN] = state;
    taken[Balance.OUT] = level;
    return taken;
  }

  private Mode mode(Box bounds, PiecewiseLinear handedOn) {
    double[] start = new double[costs.length];
    List<Move> moves = new ArrayList<>();
    PiecewiseLinear value = handedOn;
    double shift = 0;
    double cost = 0;
    for (int flow = Balance.FIRST_FLOW; flow < costs.length; flow++) {
      double lower = bounds.lower()[flow];
      double upper = Math.max(lower, bounds.upper()[flow]);
      double gain = balance.gains()[flow];
      double cheap = costs[flow] < 0 ? upper : lower;
      start[flow] = gain == 0 ? cheap : Double.isFinite(lower) ? lower : Math.min(0, upper);
      bounded &= Double.isFinite(start[flow]);
      shift += gain * start[flow];
      cost += costs[flow] * start[flow];
      for (double end : new double[] {lower, upper}) {
        if (gain != 0 && end != start[flow] && bounded) {
          moves.add(new Move(flow, gain, gain * (end - start[flow]), value));
          value = before(moves.get(moves.size() - 1));
        }
      }
    }
    value = value.composed(balance.gains()[Balance.IN], shift).affine(1, costs[Balance.IN], cost);
    return new Mode(start, shift, moves, value);
  }

  private PiecewiseLinear before(Move move) {
    double slope = costs[move.flow] / move.gain;
    PiecewiseLinear priced = move.after.affine(1, slope, 0);
    priced = move.length > 0 ? priced : priced.composed(-1, 0);
    bounded &= Double.isFinite(move.length) || priced.right >= 0;
    PiecewiseLinear least = WindowMinimum.ahead(priced, Math.abs(move.length));
    return (move.length > 0 ? least : least.composed(-1, 0)).affine(1, -slope, 0);
  }
}
