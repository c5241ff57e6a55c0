package org.sddip.internal.lower;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.Component;
import org.sddip.internal.blocks.BlockCuts;
import org.sddip.internal.blocks.LagrangianDual;
import org.sddip.internal.lp.Box;
import org.sddip.internal.run.Setting;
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

  private static final double COLD_RATE = 0.3;
  private static final double WARM_RATE = Double.parseDouble(System.getProperty("warm", "0.03"));
  private static final double LAST_RATE = Double.parseDouble(System.getProperty("last", "0.001"));

  /** The share of the rounds whose policies say what is in doubt. */
  private static final double WATCHED = Double.parseDouble(System.getProperty("watched", "0.3"));

  /** A lattice may hold this many prices and amounts, which is a few hundred megabytes. */
  private static final double MOST_ENTRIES = 8e6;

  /** By node, the range of each variable in the late rounds of the latest lattice. */
  public List<Box> taken = List.of();

  private @Nullable LagrangianDual dual;
  private boolean exhausted;
  private double gain = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;

  public BlockPrices(Context context) {
    super(context, Side.LOWER);
  }

  @Override
  protected boolean isDue() {
    if (dual == null || exhausted) {
      return !exhausted;
    }
    return dual.lattice().memory < Integer.getInteger("memory", 2);
  }

  @Override
  protected void run() {
    boolean cold = dual == null;
    LagrangianDual own = dual == null ? new LagrangianDual(context) : dual;
    dual = own;
    if (!cold) {
      own.remember();
    }
    System.err.println("built " + context.run.seconds() + " places " + own.lattice().size() + " work " + own.work());
    List<Box> ranges =
        context.problem.nodes().stream().map(n -> Box.empty(n.model().costs().length)).toList();
    double before = bound;
    exhausted = !ascend(own, cold ? COLD_RATE : WARM_RATE, ranges);
    double margin = context.value(Setting.BLOCKS_MARGIN);
    for (double factor : new double[] {1, 1 - margin, 1 + margin}) {
      exhausted = exhausted || !own.atMultiple(factor, () -> cut(own, ranges));
    }
    taken = exhausted ? taken : ranges;
    gain = bound - before;
    context.stopping.endIteration(Component.BLOCKS.label());
  }

  private boolean ascend(LagrangianDual own, double firstRate, List<Box> ranges) {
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
        own.widen(ranges);
      }
      own.step(firstRate * Math.pow(LAST_RATE / firstRate, (double) round / ROUNDS), complete && round > COMPLETE);
      if (round % COMPLETE == COMPLETE - 1 && !watched) {
        own.reweigh(own.lattice().memory == 1 && round < ROUNDS / 4 ? 1 : 0.3);
      }
    }
    return true;
  }

  private boolean cut(LagrangianDual own, List<Box> ranges) {
    if (!own.solve(true, true, true)) {
      return false;
    }
    raise(own);
    System.err.println("cut " + own.bound() + " " + context.run.seconds());
    own.widen(ranges);
    BlockCuts.enter(context, own);
    return true;
  }

  private void raise(LagrangianDual own) {
    bound = Math.max(bound, own.bound());
    context.draft.raise(bound);
  }

  @Override
  protected void close() {
    if (dual != null) {
      dual.close();
    }
  }
}
