package org.sddip.internal.engine;

import java.util.ArrayList;
import org.sddip.internal.plan.Continuation;
import org.sddip.internal.plan.Linkage;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.plan.PlanTable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sddip.internal.run.ResultDraft;

/**
 * Runs one sweep an iteration, as wide as has proved useful, and keeps the table that they fill.
 */
final class ForwardPass {
  

  /** Beyond this gap, an estimate says how much of it is owed to steering. */
  private static final double POOR_GAP = 0.02;

  private final Context context;
  private final Linkage linkage;
  private final PlanTable table;
  private final List<Continuation> plans = new ArrayList<>();
  private int width = Integer.getInteger("width", 4);
  private boolean overflowed;

  ForwardPass(Context context, Linkage linkage, @Nullable Continuation first) {
    this.context = context;
    this.linkage = linkage;
    table = new PlanTable(context.problem());
    if (first != null) plans.add(first);
    table.keepOnly(plans);
  }

  List<List<Visit>> run(boolean last) {
    long w0 = context.dispatcher().work();
    Sweep sweep = new Sweep(context, linkage, width);
    List<List<Vertex>> levels = sweep.run();
    long w1 = context.dispatcher().work();
    PlanAssembly assembly = new PlanAssembly(context, linkage, table);
    assembly.run(levels);
    Continuation best = table.serving(context.problem().root(), context.problem().initialState());
    if (best != null) {
      context.run().draft().offer(best.plan());
    }
    if (Boolean.getBoolean("dbg")) System.err.printf("sweep w %d vertices %d regret %.0f lost %d dead %d parts %d work %d + %d total %d values %s%n", width, levels.stream().mapToInt(List::size).sum(), sweep.totalRegret, sweep.lost, assembly.dead, best == null ? 0 : best.plan().parts().size(), (w1 - w0) / 1000000, (context.dispatcher().work() - w1) / 1000000, context.dispatcher().work() / 1000000, table.at(context.problem().root()).stream().map(c -> (long) c.value()).toList());
    if (sweep.wasNarrow()) width += (width + 2) / 3;
    List<Continuation> roots = table.at(context.problem().root());
    if (roots.size() > 4) table.keepOnly(List.copyOf(roots.subList(0, 3)));
    return sweep.visits();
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
