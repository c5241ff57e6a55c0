package org.sddip.internal.lower;

import java.util.List;
import java.util.Optional;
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
  private static final int ROUNDS = Integer.getInteger("rounds", 120);

  /** One round in this many solves every block, and gives a bound. */
  private static final int COMPLETE = 6;

  /** The steps fall from one of the first two rates to the last. */
  private static final double COLD_RATE = 0.3;

  private static final double WARM_RATE = Double.parseDouble(System.getProperty("warm", "0.03"));
  private static final double LAST_RATE = Double.parseDouble(System.getProperty("last", "0.001"));

  /** The last share of the rounds, whose policies say what is in doubt. */
  private static final double WATCHED = 0.3;

  /** A further node of memory gains about this share of what the last did. */
  private static final double NEXT_GAIN = 0.2;

  /** It is tried once that is this share of the gap. */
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
   * higher and lower by a share. Those give cuts too.
   */
  public Optional<List<Box>> taken(double margin) {
    LagrangianDual own = dual;
    boolean solved =
        own != null
            && !failed
            && own.atMultiple(1 - margin, () -> cut(own))
            && own.atMultiple(1 + margin, () -> cut(own));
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
            || bound + NEXT_GAIN * gain - context.draft.lowerBound >= WORTHWHILE * gap;
    long places = dual.lattice().sizeWithMoreMemory();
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
    failed = !ascend(own, cold ? COLD_RATE : WARM_RATE) || !cut(own);
    gain = bound - before;
    context.stopping.endIteration(Component.BLOCKS.label());
  }

  private boolean ascend(LagrangianDual own, double firstRate) {
    for (int round = 0; round < ROUNDS; round++) {
      boolean complete = round % COMPLETE == 0;
      boolean watched = round >= (1 - WATCHED) * ROUNDS;
      if (!own.solve(complete, watched, false)) {
        return false;
      }
      if (complete) {
        raise(own);
      }
      if (watched) {
        own.widen(taken);
      }
      double rate = firstRate * Math.pow(LAST_RATE / firstRate, (double) round / ROUNDS);
      own.step(rate, complete && round > COMPLETE);
      if (round % COMPLETE == COMPLETE - 1 && !watched) {
        own.reweigh(firstRate == COLD_RATE && round < ROUNDS / 4 ? 1 : 0.3);
      }
    }
    return true;
  }

  private boolean cut(LagrangianDual own) {
    boolean solved = own.solve(true, true, true);
    if (solved) {
      raise(own);
      own.widen(taken);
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
