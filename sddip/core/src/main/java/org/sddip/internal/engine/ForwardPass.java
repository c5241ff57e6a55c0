package org.sddip.internal.engine;

import java.util.List;
import java.util.Optional;
import org.sddip.internal.run.ResultDraft;

/**
 * Runs one sweep an iteration, as wide as has proved useful, and keeps the table that they fill.
 */
final class ForwardPass {
  /** In subproblems for a sweep. The first is small, so that a plan comes early. */
  private static final int FIRST_BUDGET = 3000;

  private static final int LARGEST_BUDGET = 100_000;

  private final Context context;
  private final PolicyTable table;
  private int budget = FIRST_BUDGET;
  private int sweeps;
  private boolean overflowed;

  ForwardPass(Context context) {
    this.context = context;
    table = new PolicyTable(context.problem(), context.levels());
    Optional.ofNullable(context.run().draft().plan).ifPresent(table::add);
  }

  /** Updates both bounds, and returns the states reached at each level. */
  List<List<Visit>> run(boolean last) {
    sweeps++;
    // Where the states proved too many for a plan, a full sweep is tried ever more rarely.
    boolean full = !overflowed || Integer.bitCount(sweeps) == 1 || last;
    Funnel funnel = new Funnel(context, table, full ? budget : 0);
    List<List<Visit>> visits = new Sweep(context, table, funnel).run();
    overflowed = !funnel.isComplete();
    if (funnel.wasForced() && !overflowed) {
      budget = Math.min(LARGEST_BUDGET, budget + budget / 2);
    }
    ResultDraft draft = context.run().draft();
    if (full && overflowed && draft.plan == null && context.problem().risk().isExpectation()) {
      double estimate = new SampledBound(context).estimate();
      draft.statisticalBound = Double.isFinite(estimate) ? estimate : draft.statisticalBound;
    }
    return visits;
  }
}
