package org.sddip.internal.lower;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sddip.Component;
import org.sddip.internal.blocks.BlockCuts;
import org.sddip.internal.blocks.LagrangianDual;
import org.sddip.internal.lp.Box;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.Step;

/**
 * Prices the rows that join the blocks, first by node and then by ever longer histories. Each
 * lattice gives a bound, cuts, and the values that the blocks' variables take near its prices.
 */
public final class BlockPrices extends Step {
  /** A lattice gets this many rounds at some work for each, and more or fewer at less or more. */
  private static final int USUAL_ROUNDS = 120;

  private static final double USUAL_WORK = 3e7;

  /** One round in this many solves every block, and gives a bound. */
  private static final int COMPLETE = 6;

  /** The steps fall from one of the first two rates to the last. */
  private static final double COLD_RATE = 0.3;

  private static final double WARM_RATE = 0.03;
  private static final double LAST_RATE = 0.001;

  /** The last share of the rounds, whose policies say what is in doubt. */
  private static final double WATCHED = 0.2;

  /** Cuts at prices that are higher and lower by this share keep the blocks from moving as one. */
  private static final double SPREAD = 0.02;

  /** A further node of memory gains about this share of what the last did. */
  private static final double NEXT_GAIN = 0.2;

  /**
   * It is tried once that is this share of the gap, unless the cuts have left the prices behind.
   */
  private static final double WORTHWHILE = 0.1;

  /** A lattice may have this many places times states and prices: a few hundred megabytes. */
  private static final double MOST_ENTRIES = 1e7;

  private @Nullable LagrangianDual dual;
  private List<Box> taken = List.of();
  private boolean failed;
  private double gain = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;

  public BlockPrices(Context context) {
    super(context, Side.LOWER);
  }

  /**
   * Returns each node's range of the blocks' variables in the late rounds, and at prices that are
   * higher and lower by a share.
   */
  public Optional<List<Box>> taken(double margin) {
    LagrangianDual own = dual;
    boolean solved = own != null && !failed && atBothSides(own, margin, () -> watch(own));
    return solved ? Optional.of(taken) : Optional.empty();
  }

  @Override
  protected boolean isDue() {
    if (dual == null || failed) {
      return !failed;
    }
    double gap = context.draft.upperBound() - context.draft.lowerBound;
    boolean promising =
        gain == Double.POSITIVE_INFINITY
            || (NEXT_GAIN * gain >= WORTHWHILE * gap && bound + gain >= context.draft.lowerBound);
    long places = dual.lattice().sizeWithMoreMemory();
    // Nothing tells what a longer memory gives inventories, so they get it when it is cheap.
    double work = USUAL_ROUNDS * (double) dual.work() * places / dual.lattice().size();
    promising &= context.setup.hasGraphs() || work <= context.totalWork();
    return promising && places > dual.lattice().size() && places * dual.width() <= MOST_ENTRIES;
  }

  @Override
  protected void run() {
    boolean cold = dual == null;
    LagrangianDual own = dual == null ? new LagrangianDual(context) : dual;
    dual = own;
    if (!cold) {
      own.remember();
    }
    taken = context.problem.nodes().stream().map(n -> Box.empty(n.model().costs().length)).toList();
    double before = bound;
    // Each cut of inventories adds columns to the stage problems, so they make one set alone.
    boolean graphs = context.setup.hasGraphs();
    failed = !ascend(own, cold ? COLD_RATE : WARM_RATE) || ((cold || graphs) && !cut(own));
    gain = bound - before;
    failed = failed || (graphs && !isDue() && !atBothSides(own, SPREAD, () -> cut(own)));
    context.stopping.endIteration(Component.BLOCKS.label());
  }

  private boolean ascend(LagrangianDual own, double firstRate) {
    double cheapness = Math.pow(USUAL_WORK / own.work(), 0.25);
    int rounds = (int) (USUAL_ROUNDS * Math.max(0.7, Math.min(1.3, cheapness)));
    for (int round = 0; round < rounds; round++) {
      boolean complete = round % COMPLETE == 0;
      boolean watched = round >= (1 - WATCHED) * rounds;
      if (!own.solve(complete, watched, false)) {
        return false;
      }
      if (complete) {
        raise(own);
      }
      if (watched) {
        own.widen(taken);
      }
      double rate = firstRate * Math.pow(LAST_RATE / firstRate, (double) round / rounds);
      own.step(rate, complete && round > COMPLETE);
      if (round % COMPLETE == COMPLETE - 1 && !watched) {
        own.reweigh(firstRate == COLD_RATE && round < rounds / 4 ? 1 : 0.3);
      }
    }
    return true;
  }

  private static boolean atBothSides(LagrangianDual own, double share, Supplier<Boolean> action) {
    return own.atMultiple(1 - share, action) && own.atMultiple(1 + share, action);
  }

  private boolean watch(LagrangianDual own) {
    boolean solved = own.solve(true, true, false);
    if (solved) {
      own.widen(taken);
    }
    return solved;
  }

  private boolean cut(LagrangianDual own) {
    boolean solved = own.solve(true, false, true);
    if (solved) {
      raise(own);
      BlockCuts.enter(context, own);
    }
    return solved;
  }

  private void raise(LagrangianDual own) {
    bound = Math.max(bound, own.bound());
    context.draft.raise(bound);
  }

  @Override
  protected void close() {
    Optional.ofNullable(dual).ifPresent(LagrangianDual::close);
  }
}
