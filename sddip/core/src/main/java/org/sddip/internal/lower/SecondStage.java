package org.sddip.internal.lower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.internal.lp.Plans;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.node.Decision;
import org.sddip.internal.node.TrialResult;
import org.sddip.internal.schedule.Batch;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.store.Store;
import org.sddip.internal.task.Question;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.SparseVector;
import org.sddip.model.State;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.RiskMeasure;

/**
 * The second stage of a two-stage problem, as a search of the first sees it. A candidate meets the
 * linear relaxations first, and the integer problems only if it survives those (Angulo, Ahmed and
 * Dey, 2016).
 */
final class SecondStage {

  private static final int LEAST_ABREAST = 4;
  private static final int PARTS = 10;

  /** Together, the outcomes may stay open by this share of the gap aimed at. */
  private static final double INEXACT = 0.75;

  /** A solve may end this many times as open as it was asked to. */
  private static final double OVERSHOOT = 3;

  /** The work of an outcome in each round, as a multiple of the usual limit. */
  private static final double[] WORK_LIMITS = {0.1, 1, 4, Double.POSITIVE_INFINITY};

  private final Context context;
  private final Store store;
  private final Branching children;
  private final Node first;
  private final FeasibilityFirst outcomes;

  SecondStage(Context context) {
    this.context = context;
    first = context.node(0);
    children = first.next();
    store = context.store;
    outcomes = new FeasibilityFirst(context);
  }

  /**
   * Enters the tangents at a state, and returns the value of the linear relaxation there.
   *
   * @param decision the first stage's, where the relaxation is exact, so that a plan results
   */
  double cutRelaxed(double[] state, double @Nullable [] decision) {
    TrialPoint at =
        TrialPoint.of(children, decision == null ? state : first.model().outgoingState(decision));
    CutFamily family = Objects.requireNonNull(context.families.relaxed());
    List<Decision> answers =
        outcomes.ask(at, Question.cut(family, context.tolerance() / 4, decision != null));
    if (decision != null) {
      offer(decision, answers);
    }
    context.cutLog.enter(at, answers, false, context.tolerance() / 16);
    return store.risk(children, answers.stream().mapToDouble(Decision::value).toArray());
  }

  /**
   * Solves the outcomes after a decision, cuts there, and offers the plan. A few outcomes tend to
   * be much harder than the rest, so it goes in rounds, and leaves to the hard ones what the others
   * have not used of the gap.
   *
   * @param decision of the first stage; it is given up once it cannot beat the best plan
   * @param thorough whether to go on after the first round
   */
  void solve(double[] decision, boolean thorough) {
    double[] state = first.model().outgoingState(decision);
    double cutoff =
        (context.draft.upperBound() - first.model().cost(decision)) / context.setup.unit;
    int[] nodes = children.nodes();
    double[] bounds = store.estimates(nodes, state);
    List<Decision> decisions = new ArrayList<>(Collections.nCopies(nodes.length, Decision.none(0)));
    double[] values = Vectors.filled(nodes.length, Double.POSITIVE_INFINITY);
    double allowed = Math.max(context.tolerance(), INEXACT * context.nextGap());
    int abreast = Math.max(LEAST_ABREAST, nodes.length / PARTS);
    for (int round = 0;
        round < (thorough ? WORK_LIMITS.length : 1)
            && !(store.risk(children, values) - store.risk(children, bounds) <= allowed);
        round++) {
      double level = level(values, bounds, allowed);

      Question<Decision> decide =
          Question.decide(level / OVERSHOOT, (long) (WORK_LIMITS[round] * context.workLimit()));
      int[] open =
          IntStream.range(0, nodes.length).filter(k -> !(values[k] - bounds[k] <= level)).toArray();
      for (int from = 0;
          from < open.length && store.risk(children, bounds) < cutoff;
          from += abreast) {
        int[] some = Arrays.copyOfRange(open, from, Math.min(open.length, from + abreast));
        Batch batch = new Batch();
        List<Decision> found =
            batch.add(Arrays.stream(some).map(k -> nodes[k]).toArray(), state, decide);
        context.solve(batch);
        for (int i = 0; i < some.length; i++) {
          int k = some[i];
          bounds[k] = Math.max(bounds[k], found.get(i).bound());
          decisions.set(k, found.get(i).value() < values[k] ? found.get(i) : decisions.get(k));
          values[k] = decisions.get(k).value();
        }
      }
    }
    IntStream.range(0, nodes.length).forEach(k -> cutInteger(nodes[k], state, bounds[k]));
    context.cutLog.aggregate(TrialPoint.of(children, state), 0);
    if (!store.setup.isConvex(children)) {
      context.trials.offered = List.of(TrialPoint.of(children, state));
    }
    offer(decision, decisions);
  }

  /** Returns the gap to close each outcome to, so that the weighted gaps add up as allowed. */
  private double level(double[] values, double[] bounds, double allowed) {
    double[] weights = store.weights(children, values);
    double level = allowed;
    for (double before = 0; level > before && Double.isFinite(level); ) {
      before = level;
      double left = allowed;
      double open = 0;
      for (int k = 0; k < weights.length; k++) {
        double gap = values[k] - bounds[k];
        left -= gap <= before ? weights[k] * Math.max(0, gap) : 0;
        open += gap <= before ? 0 : weights[k];
      }
      level = open > 0 ? left / open : before;
    }
    return level;
  }

  /** Offers a plan, if every outcome has a decision. */
  private void offer(double[] decision, List<Decision> decisions) {
    RiskMeasure risk = context.problem.risk();
    List<Plan.Step> steps = Decision.steps(children, decisions);
    if (!steps.isEmpty()) {
      context.draft.offer(
          Plans.alone(context.problem, Plans.step(first, 1, decision, Plan.of(risk, steps))));
    }
  }

  /** Raises the best cut to a bound at a binary state; each changed bit takes the rise back. */
  private void cutInteger(int node, double[] state, double bound) {
    if (store.setup.isConvex(children)) {
      return;
    }
    boolean infeasible = bound == Double.POSITIVE_INFINITY;
    Cut base =
        infeasible ? new Cut(0, SparseVector.ZERO, true) : store.optimality(node).best(state);
    double rise = (infeasible ? 1 : bound) - base.at(state);
    if (!Double.isFinite(rise) || (!infeasible && rise <= context.tolerance() / 16)) {
      return;
    }
    double[] slopes = base.slopes().toDense(state.length);
    int[] incoming = context.node(node).model().incoming();
    for (State bit : context.problem.states()) {
      if (incoming[bit.index()] >= 0) {
        slopes[bit.index()] += state[bit.index()] == bit.lower() ? -rise : rise;
      }
    }
    Cut raised = Cut.through(state, base.at(state) + rise, slopes);
    Cut cut = new Cut(raised.constant(), raised.slopes(), infeasible);
    String family = infeasible ? "feasibility" : "integer";
    context.cutLog.enter(node, new TrialResult.Made(cut, family, 1, infeasible ? 0 : rise, state));
  }
}
