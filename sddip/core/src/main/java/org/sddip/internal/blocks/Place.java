package org.sddip.internal.blocks;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.sddip.internal.lp.Programs;
import org.sddip.model.Row;

/**
 * One place of the price lattice: its prices, and what is done there at those prices. A state that
 * is in no block has a price too, at which the place buys it from those before.
 */
final class Place {
  final PricedNode node;
  final Multipliers rows;
  final Multipliers states;

  /** By column. */
  final double[] costs;

  /** By column, in expectation. */
  final double[] point;

  /** A bound on the priced cost of all that is in no block, with what the rows are worth. */
  double looseValue;

  /** The cost of the point, with its shortages bought at their prices. */
  double estimate;

  private final int[] looseStates;
  private final double[] recent;

  Place(PricedNode node, int[] looseStates, Multipliers rows, Multipliers states) {
    this.node = node;
    this.looseStates = looseStates;
    this.rows = rows;
    this.states = states;
    states.grow(looseStates.length);
    costs = new double[node.columns.width()];
    point = new double[costs.length];
    recent = new double[node.model.lazy().size() > 0 ? costs.length : 0];
  }

  /** Sets the costs and solves the loose variables, given what each loose state is sold for. */
  void price(double[] selling, DoubleSupplier clock) {
    StageColumns columns = node.columns;
    Arrays.fill(costs, 0);
    for (int column = 0; column < columns.loose.length; column++) {
      costs[column] = node.model.costs()[columns.loose[column]];
    }
    for (int k = 0; k < looseStates.length; k++) {
      int in = columns.looseColumn(node.model.incoming()[looseStates[k]]);
      int out = columns.looseColumn(node.model.outgoing()[looseStates[k]]);
      if (in >= 0) {
        costs[in] -= states.prices[k];
      }
      if (out >= 0) {
        costs[out] += selling[k];
      }
    }
    rows.grow(node.rows.size());
    node.charge(rows.prices, costs);
    looseValue = node.model.constant() - columns.constant + node.solve(costs, point, clock);
    for (int i = 0; i < rows.prices.length; i++) {
      Row row = node.rows.get(i);
      double price = rows.prices[i];
      looseValue += price == 0 ? 0 : price * (price > 0 ? row.lower() : row.upper());
    }
  }

  /** Returns the loose states that the point hands on. */
  double[] handedOn() {
    int[] outgoing = node.model.outgoing();
    return Programs.gather(
        Arrays.stream(looseStates).map(s -> node.columns.looseColumn(outgoing[s])).toArray(),
        point);
  }

  /**
   * Moves the prices.
   *
   * @param arriving the loose states that the places before hand on, in expectation
   * @param least the size that a price of 0 counts as
   */
  void step(double[] arriving, double rate, double least) {
    StageColumns columns = node.columns;
    estimate = node.model.constant() - columns.constant;
    for (int column = 0; column < columns.loose.length; column++) {
      estimate += node.model.costs()[columns.loose[column]] * point[column];
    }
    for (int b = 0; b + 1 < columns.offsets.length; b++) {
      estimate += point[columns.offsets[b]];
    }
    List<Row> joining = node.rows;
    for (int i = 0; i < rows.prices.length; i++) {
      Row row = joining.get(i);
      double shortage = rows.shortage(i, row.lower(), row.upper(), row.terms().dot(point));
      estimate += rows.prices[i] * shortage;
      rows.step(i, row.lower(), row.upper(), shortage, rate, least / node.sizes.get(i));
    }
    for (int k = 0; k < looseStates.length; k++) {
      int in = columns.looseColumn(node.model.incoming()[looseStates[k]]);
      if (in >= 0) {
        states.step(k, 0, 0, arriving[k] - point[in], rate, least);
      }
    }
  }

  double largestPrice() {
    double largest = 0;
    for (int i = 0; i < rows.prices.length; i++) {
      largest = Math.max(largest, Math.abs(rows.prices[i]) * node.sizes.get(i));
    }
    return largest;
  }

  /** A single point swings too far to say which lazy rows matter, so this goes by their mean. */
  void watchLazyRows(boolean joining) {
    for (int column = 0; column < recent.length; column++) {
      recent[column] += 0.3 * (point[column] - recent[column]);
    }
    if (joining && recent.length > 0) {
      node.joinViolated(recent);
    }
  }
}
