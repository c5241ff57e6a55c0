package org.sddip.internal.engine;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sddip.internal.run.ResultDraft;

/**
 * Runs one sweep an iteration, as wide as has proved useful, and keeps the table that they fill.
 */
final class ForwardPass {
  /** In subproblems for a sweep. The first is small, so that a plan comes early. */
  private static final int FIRST_BUDGET = 3000;

  private static final int LARGEST_BUDGET = 100_000;

  /** Beyond this gap, an estimate says how much of it is owed to steering. */
  private static final double POOR_GAP = 0.02;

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
    boolean planIsPoor =
        funnel.wasForced()
            && Integer.bitCount(sweeps) == 1
            && context.run().draft().proved().gap() > POOR_GAP;
    if (planIsPoor || (full && overflowed && context.run().draft().plan == null)) {
      fallBack(context.run().draft());
    }
    return visits;
  }

  /** Tells the user if too many states were why there is no plan, or a poor one. */
  void conclude() {
    ResultDraft draft = context.run().draft();
    if (draft.plan != null
        && draft.proved().gap() > POOR_GAP
        && draft.statisticalBound < draft.plan.value()) {
      double estimate =
          context.problem().maximize() ? -draft.statisticalBound : draft.statisticalBound;
      draft.notes.add(
          String.format(
              Locale.ROOT,
              "The exact plan is steered into few states, which is dear here. For the policy of the cuts alone, a sample gives an estimate of %.8g (one-sided 95%%).",
              estimate));
    }
    if (overflowed && draft.plan == null) {
      draft.notes.add(
          "The states do not recombine and could not be steered together, so there is no exact plan. "
              + (context.problem().risk().isExpectation()
                  ? "A bound on the policy's value is an estimate from a sample."
                  : "A sample cannot bound a nested risk measure."));
    }
  }

  private void fallBack(ResultDraft draft) {
    double estimate =
        context.problem().risk().isExpectation()
            ? new SampledBound(context).estimate()
            : Double.POSITIVE_INFINITY;
    draft.statisticalBound = Double.isFinite(estimate) ? estimate : draft.statisticalBound;
  }
}
