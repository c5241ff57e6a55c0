package org.sddip.internal.engine.forward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.sddip.Plan;
import org.sddip.internal.approximation.Approximation;
import org.sddip.internal.approximation.StateUse;
import org.sddip.internal.engine.context.Context;
import org.sddip.internal.lp.Box;
import org.sddip.internal.plan.Continuation;
import org.sddip.internal.plan.Linkage;
import org.sddip.internal.plan.PlanChoice;
import org.sddip.internal.plan.Steering;
import org.sddip.internal.run.Run;
import org.sddip.internal.stage.Decision;
import org.sddip.internal.task.PlanTasks;
import org.sddip.internal.task.Task;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/**
 * Improves a two-stage plan by trying states near its own. Under integer recourse the value has
 * steps, which cuts smooth over, so the cuts' state tends to lie just on the dear side of some.
 */
final class NearbyPlans {
  /** A step is between these shares of a state's size. */
  private static final double LEAST_STEP = 0.003;

  private static final double MOST_STEP = 0.3;

  private final Context context;
  private final Linkage linkage;
  private final Node first;
  private final int[] continuous;
  private final Box reachable;
  private final SplittableRandom random;

  NearbyPlans(Context context, Linkage linkage) {
    this.context = context;
    this.linkage = linkage;
    Problem problem = context.problem();
    first = problem.node(0);
    // Solutions from a state that cannot be reached would hold the Lagrangian cuts down.
    reachable = context.approximation().setup().statesBefore(first.next());
    random = new SplittableRandom(context.run().options().seed());
    boolean suits =
        problem.stageCount() == 2
            && problem.root().size() == 1
            && context.settings().forward().nearby()
            && !context.approximation().setup().isConvex(first.next());
    continuous =
        StateUse.readAfter(problem, first.next()).stream()
            .filter(s -> suits && !problem.states().get(s).integer())
            .toArray();
  }

  /**
   * Searches with about so much work, and hands on each plan that is better than the best.
   *
   * @param chosen the state that the cuts lead to
   */
  void run(double[] chosen, long work, Consumer<Continuation> better) {
    long end = context.dispatcher().work() + work;
    Run run = context.run();
    while (continuous.length > 0
        && context.dispatcher().work() < end
        && !run.mustStop()
        && !run.gapReached()) {
      Plan best = run.draft().plan;
      if (best == null) {
        return;
      }
      double[] own = first.model().outgoingState(best.steps().get(0).values());
      double[] from = random.nextInt(3) == 0 ? chosen : own;
      planFrom(from == chosen || random.nextInt(4) == 0 ? eased(from) : perturbed(from))
          .filter(plan -> plan.value() < best.value())
          .ifPresent(better);
    }
  }

  /** Moves each state a little the way in which the cuts say that the future is cheaper. */
  private double[] eased(double[] state) {
    double[] moved = state.clone();
    double step = step(state);
    Approximation approximation = context.approximation();
    for (int s : continuous) {
      double[] higher = state.clone();
      double[] lower = state.clone();
      higher[s] += step;
      lower[s] -= step;
      double slope =
          approximation.future(first.next(), higher) - approximation.future(first.next(), lower);
      // To leave a bound often has a fixed cost.
      move(
          moved,
          s,
          state[s] == reachable.lower()[s] ? 0 : (slope > 0 ? -step : step) * random.nextDouble());
    }
    return moved;
  }

  /** Moves one state, or trades one against another. */
  private double[] perturbed(double[] state) {
    double[] moved = state.clone();
    double step = step(state);
    for (int count = random.nextInt(1, 4); count > 0; count--) {
      int s = continuous[random.nextInt(continuous.length)];

      step = random.nextInt(3) == 0 ? step : -step;
      move(moved, s, step);
    }
    return moved;
  }

  private double step(double[] state) {
    double size = Arrays.stream(continuous).mapToDouble(s -> Math.abs(state[s])).max().orElse(0);
    return size * LEAST_STEP * Math.pow(MOST_STEP / LEAST_STEP, random.nextDouble());
  }

  private void move(double[] state, int s, double step) {
    state[s] = Math.max(reachable.lower()[s], Math.min(reachable.upper()[s], state[s] + step));
  }

  /** Decides the second stage at a state, and then finds the cheapest first stage that it suits. */
  private Optional<Continuation> planFrom(double[] state) {
    long patience = context.patience();
    int[] nodes = first.next().nodes();
    List<Decision> decisions =
        context
            .dispatcher()
            .run(
                Arrays.stream(nodes)
                    .mapToObj(node -> new Task.Decide(node, state, context.tolerance(), patience))
                    .toList());
    List<PlanChoice> choices = new ArrayList<>();
    for (int k = 0; k < nodes.length; k++) {
      double[] values = decisions.get(k).values();
      if (values == null) {
        return Optional.empty();
      }
      choices.add(
          new PlanChoice(
              values, context.problem().node(nodes[k]).model().cost(values), Continuation.END));
    }
    Continuation next = linkage.join(first.next(), choices);
    Steering.Result steered =
        context
            .dispatcher()
            .run(
                List.of(
                    new PlanTasks.Steer(
                        0,
                        context.problem().initialState(),
                        state,
                        List.of(new Steering.Target(next.region(), next.value())),
                        1)))
            .get(0);
    return Optional.ofNullable(steered.target() < 0 ? null : steered.values())
        .filter(values -> next.region().contains(first.model().outgoingState(values)))
        .map(
            values ->
                linkage.join(
                    context.problem().root(),
                    List.of(new PlanChoice(values, first.model().cost(values), next))));
  }
}
