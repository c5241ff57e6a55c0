package org.sddip.internal.method;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sddip.Component;
import org.sddip.internal.lower.BlockPrices;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.restriction.RestrictedProblem;
import org.sddip.internal.run.Setting;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.Step;
import org.sddip.internal.task.Executor;

/**
 * Looks for plans in the problem that is left once all is fixed that the blocks' prices do not
 * leave in doubt. It shares the work with the relaxed passes by what each could still gain. A
 * restriction that has little more to give is followed by a wider one, and at last by the whole
 * problem.
 */
final class RestrictedSearch extends Step {
  /** A restriction with more than this share of the whole's size saves too little. */
  private static final double LARGEST = 0.8;

  /** One whose own gap is below this share of the whole's has little more to give. */
  private static final double SPENT = 0.15;

  private static final double WIDENING = 3;

  /** Starting on the whole problem takes about this much work for each column and non-zero. */
  private static final double WORK_TO_START = 2000;

  private final BlockPrices prices;
  private final Executor.Factory executors;
  private final boolean sharing;
  private final BooleanSupplier estimateIsDue;
  private final double size;
  private @Nullable NestedSolve solve;
  private double margin;
  private double owed;
  private boolean ended;

  /** Takes whether the whole problem has relaxed passes. */
  RestrictedSearch(
      Context context,
      BlockPrices prices,
      Executor.Factory executors,
      boolean sharing,
      BooleanSupplier estimateIsDue) {
    super(context, Side.UPPER);
    this.prices = prices;
    this.executors = executors;
    this.sharing = sharing;
    this.estimateIsDue = estimateIsDue;
    size = context.problem.nodes().stream().mapToDouble(node -> Programs.size(node.model())).sum();
    // One block's decision moves the prices by about its share of them all.
    margin = context.value(Setting.BLOCKS_MARGIN) / context.setup.blocks.size();
  }

  @Override
  protected boolean isDue() {
    double others = (double) context.workOf(Component.INITIAL_BOUNDS, Component.RELAXED);
    boolean owing = sharing && Math.max(others, WORK_TO_START * size) < owed;
    return !ended && (solve == null || !(owing || estimateIsDue.getAsBoolean()));
  }

  @Override
  protected void run() {
    NestedSolve own = solve == null ? begin() : solve;
    solve = own;
    context.searchesRestriction = own != null;
    ended = own == null;
    if (own == null) {
      return;
    }
    long start = context.work();
    boolean more = own.advance();
    double above = context.draft.upperBound() - own.lowerBound();
    double below = Math.max(0, own.lowerBound() - context.draft.lowerBound);
    owed += Double.isFinite(above) ? (context.work() - start) * Math.min(2, 2 * below / above) : 0;
    context.stopping.endIteration(Component.RESTRICTION.label());
    if (!more || above < SPENT * (above + below)) {
      close();
      margin *= WIDENING;
    }
  }

  private @Nullable NestedSolve begin() {
    for (; margin <= 1 && !context.mustStop(); margin *= WIDENING) {
      RestrictedProblem restricted =
          prices
              .taken(margin)
              .flatMap(own -> RestrictedProblem.of(context.setup, own))
              .orElse(null);
      if (restricted != null) {
        return restricted.share() <= LARGEST
            ? new NestedSolve(context, restricted, executors)
            : null;
      }
    }
    return null;
  }

  @Override
  protected void close() {
    Optional.ofNullable(solve).ifPresent(NestedSolve::close);
    solve = null;
  }
}
