package org.sddip.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sddip.Plan;
import org.sddip.internal.approximation.Approximation;
import org.sddip.internal.approximation.CutPool;
import org.sddip.internal.approximation.StateKey;
import org.sddip.internal.cuts.BendersCuts;
import org.sddip.internal.stage.Decision;
import org.sddip.internal.stage.cutting.TrialResult;
import org.sddip.internal.task.Task;
import org.sddip.model.Branching;
import org.sddip.model.SparseVector;
import org.sddip.model.State;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;

/**
 * The second stage of a two-stage problem, as a search of the first sees it. A candidate meets the
 * linear relaxations first, and the integer problems only if it survives those (Angulo, Ahmed and
 * Dey, 2016).
 */
final class SecondStage {
  private static final CutFamily TANGENTS = new BendersCuts();
  private static final int LEAST_ABREAST = 4;
  private static final int PARTS = 10;

  /** Outcomes may be solved as inexactly as this share of the gap asked for. */
  private static final double INEXACT = 0.25;

  private final Context context;
  private final Approximation approximation;
  private final Branching future;
  private final Set<StateKey> relaxedAt = new HashSet<>();

  SecondStage(Context context, Branching future) {
    this.context = context;
    this.future = future;
    approximation = context.approximation();
  }

  /** Enters the tangents at a state, once, and returns whether there were new ones. */
  boolean cutRelaxed(double[] state) {
    if (!relaxedAt.add(new StateKey(state))) {
      return false;
    }
    int version = approximation.version();
    double tolerance = context.tolerance();
    Batch batch = new Batch();
    for (int node : future.nodes()) {
      batch.add(
          new Task.CutRelaxed(node, state, TANGENTS, tolerance),
          cutting -> context.cutLog().enter(node, cutting));
    }
    context.dispatcher().run(batch);
    context.cutLog().aggregate(future, state, tolerance);
    return approximation.version() != version;
  }

  /**
   * Solves the outcomes at a state, and cuts there. It gives up once their value is known to reach
   * a cutoff, and returns a plan only if it got to the end.
   *
   * @param patience the work after which any decision of an outcome will do
   */
  Optional<Plan> solve(double[] state, double cutoff, long patience) {
    int[] nodes = future.nodes();
    double[] bounds = approximation.estimates(nodes, state);
    List<Plan.Step> steps = new ArrayList<>();
    double tolerance =
        Math.max(
            context.tolerance(),
            INEXACT * Math.min(0.01, context.run().options().gap()) * context.magnitude());
    int abreast = Math.max(LEAST_ABREAST, nodes.length / PARTS);
    while (steps.size() < nodes.length && approximation.risk(future, bounds) < cutoff) {
      int from = steps.size();
      List<Decision> decisions =
          context
              .dispatcher()
              .run(
                  Arrays.stream(nodes, from, Math.min(nodes.length, from + abreast))
                      .mapToObj(node -> new Task.Decide(node, state, tolerance, patience))
                      .toList());
      for (int k = from; k < from + decisions.size(); k++) {
        Decision decision = decisions.get(k - from);
        bounds[k] = Math.max(bounds[k], decision.bound());
        cutInteger(nodes[k], state, decision.bound());
        double[] values = decision.values();
        if (values != null) {
          double cost = context.problem().node(nodes[k]).model().cost(values);
          steps.add(new Plan.Step(nodes[k], future.probabilities()[k], values, cost, Plan.END));
        }
      }
      if (steps.size() < from + decisions.size()) {
        break;
      }
    }
    context.cutLog().aggregate(future, state, 0);
    return Optional.of(steps)
        .filter(all -> all.size() == nodes.length)
        .map(all -> Plan.of(context.problem().risk(), all));
  }

  /**
   * Raises the best cut to a bound at a binary state. It falls back by as much with each changed
   * bit.
   */
  private void cutInteger(int node, double[] state, double bound) {
    if (approximation.setup().isConvex(future)) {
      return;
    }
    boolean infeasible = bound == Double.POSITIVE_INFINITY;
    CutPool pool = approximation.optimality(node);
    Cut base =
        infeasible ? new Cut(0, SparseVector.ZERO, true) : pool.get(pool.highest(state).index());
    double rise = (infeasible ? 1 : bound) - base.at(state);
    if (!Double.isFinite(rise) || (!infeasible && rise <= context.tolerance() / 16)) {
      return;
    }
    double[] slopes = base.slopes().toDense(state.length);
    int[] incoming = context.problem().node(node).model().incoming();
    for (State bit : context.problem().states()) {
      if (incoming[bit.index()] >= 0) {
        slopes[bit.index()] += state[bit.index()] == bit.lower() ? -rise : rise;
      }
    }
    Cut cut = Cut.through(state, base.at(state) + rise, slopes);
    context
        .cutLog()
        .enter(
            node,
            new TrialResult.Made(
                new Cut(cut.constant(), cut.slopes(), infeasible),
                infeasible ? "feasibility" : "integer",
                1,
                infeasible ? 0 : rise));
  }
}
