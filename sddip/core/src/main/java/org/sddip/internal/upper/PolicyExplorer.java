package org.sddip.internal.upper;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.sddip.InputException;
import org.sddip.Plan;
import org.sddip.internal.node.Decision;
import org.sddip.internal.scaling.Scaling;
import org.sddip.internal.schedule.Batch;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.store.StateKey;
import org.sddip.internal.task.Question;
import org.sddip.model.Branching;
import org.sddip.model.Problem;
import org.sddip.spi.Explorer;
import org.sddip.spi.Strategy;
import org.sddip.spi.TrialState;

/** Lets a plug-in follow the policy of the cuts, in the user's own units. */
public final class PolicyExplorer implements Explorer {
  private final Context context;
  private final Scaling scaling;
  private final RandomGenerator random;

  /** A plug-in does not see the added states, so those of the decisions given to it are kept. */
  private final Map<StateKey, double[]> lifted = new HashMap<>();

  public PolicyExplorer(Context context, RandomGenerator random) {
    this.context = context;
    this.random = random;
    scaling = context.run.scaling();
  }

  @Override
  public Problem problem() {
    return scaling.given;
  }

  @Override
  public RandomGenerator random() {
    return random;
  }

  @Override
  public Optional<Plan.Step> decide(Branching branching, int outcome, double[] state) {
    Decision decision = solve(new int[] {branching.nodes()[outcome]}, state).get(0);
    return decision.step(branching, outcome).map(scaling.toUser::step);
  }

  @Override
  public List<Plan.Step> decide(Branching branching, double[] state) {
    return Decision.steps(branching, solve(branching.nodes(), state)).stream()
        .map(scaling.toUser::step)
        .toList();
  }

  @Override
  public double costToGo(Branching branching, double[] state) {
    return context.setup.unit * context.store.costToGo(branching, lift(state));
  }

  /** Returns a plug-in's trial state as the solver holds it. */
  public TrialPoint toSolver(TrialState given, Strategy<?> maker) {
    if (given.state().length != problem().states().size()
        || !Arrays.stream(given.state()).allMatch(Double::isFinite)
        || !(given.weight() >= 0)
        || !problem().branchings().contains(given.branching())) {
      throw InputException.of(
          "The plug-in '%s' gave a malformed trial state. Give one of the problem's branchings, a finite number for each state, and a weight of at least 0.",
          maker.name());
    }
    return TrialPoint.of(given.branching(), lift(given.state())).times(given.weight());
  }

  private List<Decision> solve(int[] nodes, double[] given) {
    double[] state = scaling.toSolver.state(given);
    Batch batch = new Batch();
    List<Decision> decisions =
        batch.add(nodes, state, Question.decide(context.tolerance(), context.workLimit()));
    context.solve(batch);
    for (Decision each : decisions) {
      if (each.isSolved()) {
        lifted.put(new StateKey(each.outgoing(), state.length), each.outgoing());
      }
    }
    return decisions;
  }

  private double[] lift(double[] given) {
    double[] state = scaling.toSolver.state(given);
    return lifted.getOrDefault(new StateKey(state), state);
  }
}
