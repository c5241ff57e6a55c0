package org.sddip.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** A price for each demand row, moved by steps that grow until they overshoot. */
final class Prices {
  private static final double GROWTH = 1.3;
  private static final double SHRINKAGE = 0.6;
  private static final double FIRST_STEP = 0.15;

  private final List<Row> demands;
  private final double usualStep;
  private double[] prices;
  private double[] before;
  private double[] steps;
  private double[] directions;

  /** Takes the columns that are in no other row, whose costs are mostly penalties. */
  Prices(Program program, List<Row> demands, BitSet slacks) {
    this.demands = new ArrayList<>(demands);
    prices = new double[demands.size()];
    directions = new double[demands.size()];
    steps =
        demands.stream()
            .mapToDouble(row -> FIRST_STEP * typical(program, row.terms(), slacks))
            .toArray();
    usualStep = Arrays.stream(steps).filter(step -> step > 0).average().orElse(FIRST_STEP);
    Arrays.setAll(steps, i -> steps[i] > 0 ? steps[i] : FIRST_STEP * usualStep);
    before = prices.clone();
  }

  List<Row> rows() {
    return Collections.unmodifiableList(demands);
  }

  /** Adds rows, at a price of 0. */
  void add(List<Row> rows) {
    demands.addAll(rows);
    prices = Arrays.copyOf(prices, demands.size());
    before = Arrays.copyOf(before, demands.size());
    directions = Arrays.copyOf(directions, demands.size());
    steps = Arrays.copyOf(steps, demands.size());
    Arrays.fill(steps, steps.length - rows.size(), steps.length, usualStep);
  }

  /** Returns a program's costs less what its columns earn at these prices. */
  double[] costs(Program program) {
    double[] costs = program.costs();
    for (int i = 0; i < prices.length; i++) {
      Programs.add(costs, -prices[i], demands.get(i).terms());
    }
    return costs;
  }

  /** Returns what the demands are worth: added to the least priced cost, it is a lower bound. */
  double worth() {
    return IntStream.range(0, prices.length)
        .mapToDouble(i -> prices[i] == 0 ? 0 : prices[i] * side(i))
        .sum();
  }

  /** Moves each price towards the shortage that a solution leaves in its row. */
  void adjust(double[] values) {
    before = prices.clone();
    for (int i = 0; i < prices.length; i++) {
      Row row = demands.get(i);
      double supply = row.terms().dot(values);
      double wanted =
          prices[i] == 0 ? Math.max(row.lower(), Math.min(row.upper(), supply)) : side(i);
      double direction = Math.signum(wanted - supply);
      steps[i] *=
          direction * directions[i] == 0 ? 1 : direction == directions[i] ? GROWTH : SHRINKAGE;
      directions[i] = direction;
      double moved = prices[i] + direction * steps[i];
      set(i, moved * prices[i] < 0 ? 0 : moved);
    }
  }

  /** Takes back half of the latest move, which made a slack worth more than it costs. */
  void retreat() {
    Arrays.setAll(prices, i -> (before[i] + prices[i]) / 2);
    Arrays.setAll(steps, i -> steps[i] / 2);
  }

  /** Takes a dual for each row. */
  void take(double[] rowDuals) {
    for (int i = 0; i < prices.length; i++) {
      set(i, rowDuals[i]);
    }
  }

  private void set(int i, double price) {
    prices[i] = price;
    prices[i] = Double.isFinite(side(i)) ? price : 0;
  }

  private double side(int i) {
    return prices[i] > 0 ? demands.get(i).lower() : demands.get(i).upper();
  }

  /** Returns the median cost of a unit of the row, or 0 if nothing in it has one. */
  private static double typical(Program program, SparseVector terms, BitSet slacks) {
    int[] columns = terms.indices();
    double[] ratios =
        Vectors.of(
            columns.length,
            k -> slacks.get(columns[k]) ? 0 : program.cost(columns[k]) / terms.values()[k]);
    double[] sizes = Vectors.sizes(Arrays.stream(ratios));
    return Vectors.largest(ratios) == 0 ? 0 : sizes[sizes.length / 2];
  }
}
