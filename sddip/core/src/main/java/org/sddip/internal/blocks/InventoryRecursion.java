package org.sddip.internal.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.store.InventoryBlock;
import org.sddip.internal.store.InventoryBlock.Balance;
import org.sddip.internal.store.Setup;
import org.sddip.model.SparseVector;

/**
 * Solves an inventory by dynamic programming on the price lattice. Its value functions are
 * piecewise linear, and are only ever changed downwards, so its value is a bound.
 */
final class InventoryRecursion {
  /** Each piece of a cut is a column in the stage problems before it. */
  private static final int PIECES_OF_A_CUT = 32;

  /** To leave its range by all of its width, a state pays this many times all other costs. */
  private static final double STEEP = 1e3;

  private final Setup setup;
  private final PriceLattice lattice;
  private final InventoryBlock block;
  private final double[] prices;
  private final int stride;
  private final boolean cutting;
  private final Coarsening coarsening;
  private final InventoryStage[] stages;

  /** By place and then by fork: the value, and how the state arrives. */
  private final PiecewiseLinear[] values;

  private final Levels[] arrivals;

  private InventoryRecursion(
      Setup setup, PriceLattice lattice, InventoryBlock block, double[] prices, boolean cutting) {
    this.setup = setup;
    this.lattice = lattice;
    this.block = block;
    this.prices = prices;
    this.cutting = cutting;
    stride = block.stride();
    coarsening = new Coarsening(cutting ? PIECES_OF_A_CUT : InventoryBlock.MOST_PIECES);
    stages = new InventoryStage[lattice.size()];
    values = new PiecewiseLinear[lattice.size() + lattice.outcomes.length];
    arrivals = Stream.generate(Levels::new).limit(values.length).toArray(Levels[]::new);
  }

  static BlockAnswer solve(
      Setup setup, PriceLattice lattice, InventoryBlock block, double[] prices, boolean cutting) {
    return new InventoryRecursion(setup, lattice, block, prices, cutting).solve();
  }

  private BlockAnswer solve() {
    double[] means = new double[prices.length];
    for (int place = lattice.size() - 1; place >= 0; place--) {
      if (!goBack(place)) {
        return new BlockAnswer(BlockAnswer.NEVER, means, Box.empty(0), List.of());
      }
    }
    double initial = setup.problem.initialState()[block.state()];
    arrivals[lattice.size()].add(initial, 1);
    spread(0);
    for (int place = 0; place < lattice.size(); place++) {
      goOn(place, means);
    }
    return new BlockAnswer(
        mix(0).at(initial), means, Box.empty(0), cutting ? minorants() : List.of());
  }

  /** Returns false if the block is unbounded. */
  private boolean goBack(int place) {
    int fork = lattice.next[place];
    if (lattice.lastBefore[fork] == place) {
      values[lattice.size() + fork] = cutsForks(fork) ? coarsening.below(mix(fork)) : mix(fork);
    }
    Balance balance = balance(place);
    double[] costs =
        Vectors.of(
            balance.costs().length, k -> balance.costs()[k] + prices[place * stride + 1 + k]);
    double steep = steep(balance, costs);
    stages[place] = new InventoryStage(balance, costs, values[lattice.size() + fork], steep);
    if (stages[place].bounded) {
      Box range = balance.range();
      PiecewiseLinear value = stages[place].value();
      boolean reads = balance.columns()[Balance.IN] >= 0;
      values[place] =
          reads ? value.within(range.lower()[Balance.IN], range.upper()[Balance.IN], steep) : value;
    }
    return stages[place].bounded;
  }

  /** Where the outcomes have cuts of their own, it is their functions that get few pieces. */
  private boolean cutsForks(int fork) {
    return !cutting || setup.hasSingleCuts(lattice.branchings.get(fork));
  }

  private PiecewiseLinear mix(int fork) {
    List<PiecewiseLinear> terms = new ArrayList<>();
    for (int k = 0; k < lattice.outcomes[fork].length; k++) {
      int place = lattice.outcomes[fork][k];
      values[place] = cutsForks(fork) ? values[place] : coarsening.below(values[place]);
      terms.add(values[place].affine(lattice.weights[fork][k], 0, 0));
    }
    // In pairs, so that few sums are long.
    for (int k = 0; k + 1 < terms.size(); k += 2) {
      terms.add(terms.get(k).plus(terms.get(k + 1)));
    }
    return terms.isEmpty() ? PiecewiseLinear.ZERO : terms.get(terms.size() - 1);
  }

  private double steep(Balance balance, double[] costs) {
    Box range = balance.range();
    double width = 0;
    double perUnit = Math.abs(costs[Balance.IN]) + Math.abs(costs[Balance.OUT]);
    double fixed = 0;
    for (int k = Balance.FIRST_FLOW; k < costs.length; k++) {
      double gain = Math.abs(balance.gains()[k]);
      for (Box mode : balance.modes()) {
        double[] ends = {mode.lower()[k], mode.upper()[k]};
        width =
            Math.max(
                width, gain * Arrays.stream(ends).filter(Double::isFinite).map(Math::abs).sum());
      }
      perUnit += gain > 0 ? Math.abs(costs[k]) / gain : 0;
      fixed += gain > 0 ? 0 : Math.abs(costs[k]) * Math.max(1, range.upper()[k] - range.lower()[k]);
    }
    return STEEP * (perUnit + (width > 0 ? fixed / width : fixed));
  }

  private void goOn(int place, double[] means) {
    int fork = lattice.next[place];
    Levels here = arrivals[place].merged();
    double[] costs = balance(place).costs();
    for (int k = 0; k < here.size; k++) {
      double[] taken = stages[place].decide(here.values[k]);
      means[place * stride] += here.shares[k] * Vectors.dot(costs, taken);
      for (int a = 0; a < taken.length; a++) {
        means[place * stride + 1 + a] += here.shares[k] * taken[a];
      }
      arrivals[lattice.size() + fork].add(
          taken[Balance.OUT], lattice.leaving[place] * here.shares[k]);
    }
    if (lattice.lastBefore[fork] == place) {
      spread(fork);
    }
  }

  private void spread(int fork) {
    Levels merged = arrivals[lattice.size() + fork].merged();
    for (int k = 0; k < lattice.outcomes[fork].length; k++) {
      arrivals[lattice.outcomes[fork][k]].add(merged, lattice.arriving[fork][k]);
    }
  }

  /** Each is the very function that the stage before was solved with. */
  private List<@Nullable Minorant> minorants() {
    List<@Nullable Minorant> all = Arrays.asList(new Minorant[values.length]);
    for (int fork = 1; fork < lattice.outcomes.length; fork++) {
      int[] places = lattice.outcomes[fork];
      if (places.length > 0 && cutsForks(fork)) {
        all.set(lattice.size() + fork, minorant(lattice.size() + fork, places));
      } else {
        Arrays.stream(places).forEach(place -> all.set(place, minorant(place, place)));
      }
    }
    return all;
  }

  private Minorant minorant(int position, int... places) {
    Box range = Box.hull(Arrays.stream(places).mapToObj(this::incoming).toList());
    return new Minorant(
        values[position].cut(block.state(), range.lower()[0], range.upper()[0]),
        SparseVector.unit(block.state()).times(arrivals[position].mean()));
  }

  private Box incoming(int place) {
    Box range = balance(place).range();
    return balance(place).columns()[Balance.IN] < 0
        ? Box.empty(1)
        : new Box(
            new double[] {range.lower()[Balance.IN]}, new double[] {range.upper()[Balance.IN]});
  }

  private Balance balance(int place) {
    return block.balances().get(lattice.nodes[place]);
  }
}
