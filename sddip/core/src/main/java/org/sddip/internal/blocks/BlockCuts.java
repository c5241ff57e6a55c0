package org.sddip.internal.blocks;

import java.util.ArrayList;
import java.util.List;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.node.TrialResult;
import org.sddip.internal.scaling.Conversion;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.store.Store;
import org.sddip.internal.store.Update;
import org.sddip.model.Branching;
import org.sddip.model.SparseVector;
import org.sddip.spi.Cut;

/** Sums the blocks' values at each place into a cut, which is tight in every mode of each. */
public final class BlockCuts {
  private BlockCuts() {}

  /** Enters the cuts of a complete round that was asked for them. */
  public static void enter(Context context, LagrangianDual dual) {
    Store store = context.store;
    Conversion toSolver = context.setup.scaling.toSolver;
    PriceLattice lattice = dual.lattice;
    double[] constants = dual.looseValues();
    List<TrialResult.Made> cuts = new ArrayList<>();
    for (int p = 0; p < lattice.size(); p++) {
      double[] given = new double[context.problem.states().size()];
      double[] state = new double[given.length];
      double size = Math.abs(constants[p]);
      for (BlockRecursion.Answer answer : dual.answers) {
        Minorant own = answer.minorants().get(p);
        constants[p] += own.constant();
        size += Math.abs(own.constant());
        Programs.add(given, 1, own.slopes());
        Programs.add(state, 1, own.state());
      }
      SparseVector loose = new SparseVector(dual.looseStates, dual.places.get(p).states.prices);
      SparseVector slopes = toSolver.slopes(SparseVector.of(given)).plus(1, loose);
      double constant = constants[p] - LagrangianDual.ROUNDING * size;
      double unit = context.setup.unit;
      Cut cut = new Cut(constant / unit, slopes.times(1 / unit), false);
      cuts.add(new TrialResult.Made(cut, Update.NewCut.BLOCKS, 1, 0, toSolver.state(state)));
      if (context.node(lattice.nodes[p]).stage() > 0) {
        enter(context, lattice.nodes[p], cut, cuts.get(p).state());
      }
    }
    for (int fork = 1; fork < lattice.outcomes.length; fork++) {
      Branching branching = lattice.branchings.get(fork);
      if (context.setup.hasSingleCuts(branching)) {
        double constant = 0;
        double[] slopes = new double[context.problem.states().size()];
        double[] state = new double[slopes.length];
        for (int k = 0; k < branching.size(); k++) {
          TrialResult.Made own = cuts.get(lattice.outcomes[fork][k]);
          constant += lattice.weights[fork][k] * own.cut().constant();
          Programs.add(slopes, lattice.weights[fork][k], own.cut().slopes());
          Vectors.add(state, lattice.weights[fork][k], own.state());
        }
        enter(context, store.target(branching), Cut.of(constant, slopes), state);
      }
    }
  }

  private static void enter(Context context, int target, Cut cut, double[] state) {
    double lift = cut.at(state) - context.store.optimality(target).highest(state).value();
    if (Double.isFinite(cut.constant())) {
      context.cutLog.enter(
          target, new TrialResult.Made(cut, Update.NewCut.BLOCKS, 1, Math.max(0, lift), state));
    }
  }
}
