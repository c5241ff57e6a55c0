package org.sddip.internal.blocks;

import org.sddip.internal.lp.CutSum;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.node.TrialResult;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.store.Update;
import org.sddip.model.SparseVector;
import org.sddip.spi.Cut;

/** Sums the blocks' minorants at each place and each fork into a cut. */
public final class BlockCuts {
  /** The family of the cuts from inventories. Each follows from those of the next stage. */
  private static final String INVENTORIES = "inventories";

  private final Context context;
  private final LagrangianDual dual;
  private final PriceLattice lattice;
  private final double[] looseValues;
  private final int states;

  private BlockCuts(Context context, LagrangianDual dual) {
    this.context = context;
    this.dual = dual;
    lattice = dual.lattice;
    looseValues = dual.looseValues();
    states = context.problem.states().size();
  }

  /** Enters the cuts of a complete round that was asked for them, last stage first. */
  public static void enter(Context context, LagrangianDual dual) {
    BlockCuts cuts = new BlockCuts(context, dual);
    for (int place = dual.lattice.size() - 1; place >= 0; place--) {
      int fork = dual.lattice.next[place];
      if (dual.lattice.lastBefore[fork] == place) {
        cuts.enterFork(fork);
      }
      if (context.node(dual.lattice.nodes[place]).stage() > 0) {
        cuts.enter(dual.lattice.nodes[place], place, cuts.loose(place));
      }
    }
  }

  private void enterFork(int fork) {
    int[] places = lattice.outcomes[fork];
    if (places.length > 0 && context.setup.hasSingleCuts(lattice.branchings.get(fork))) {
      CutSum loose = new CutSum(states);
      for (int k = 0; k < places.length; k++) {
        loose.add(lattice.weights[fork][k], loose(places[k]));
      }
      enter(
          context.store.target(lattice.branchings.get(fork)), lattice.size() + fork, loose.build());
    }
  }

  /** Returns the bound at a place on all that is in no block. */
  private Cut loose(int place) {
    SparseVector slopes = new SparseVector(dual.looseStates, dual.places.get(place).states.prices);
    return new Cut(looseValues[place], slopes, false);
  }

  private void enter(int target, int position, Cut loose) {
    double unit = context.setup.unit;
    CutSum sum = new CutSum(states).add(1 / unit, loose);
    double[] state = new double[states];
    double size = Math.abs(loose.constant());
    for (BlockAnswer answer : dual.answers) {
      Minorant own = answer.minorants().get(position);
      if (own == null) {
        return;
      }
      sum.add(1 / unit, own.cut());
      size += Math.abs(own.cut().constant());
      Programs.add(state, 1, own.state());
    }
    Cut cut = sum.build();
    cut = cut.withConstant(cut.constant() - LagrangianDual.ROUNDING * size / unit);
    double lift = cut.at(state) - context.store.optimality(target).highest(state).value();
    if (Double.isFinite(cut.constant())) {
      String family = context.setup.hasGraphs() ? Update.NewCut.BLOCKS : INVENTORIES;
      context.cutLog.enter(target, new TrialResult.Made(cut, family, 1, Math.max(0, lift), state));
    }
  }
}
