package org.sddip.uc.internal.operation;

import java.util.ArrayList;
import java.util.List;
import org.sddip.InputException;
import org.sddip.Method;
import org.sddip.Plan;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.uc.UnitCommitment;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.operation.Move;

/**
 * Keeps the commitment that is best for the forecast alone. At each stage it dispatches the rest of
 * the day anew, for what is seen in that stage and the forecast after it.
 */
public final class ForecastOperator implements Operator {
  private final Instance instance;
  private final Problem forecast;
  private final Result result;
  private final List<double[]> schedule = new ArrayList<>();

  /** Solves the instance's forecast, within the options' gap and time limit. */
  public ForecastOperator(Instance instance, SolveOptions options) {
    this.instance = instance;
    forecast = new Course("forecast", 1, List.of()).asCertain(instance).problem();
    result = Sddip.solve(forecast, options.toBuilder().method(Method.EXTENSIVE).build());
    Plan plan =
        result
            .plan()
            .orElseThrow(
                () ->
                    new InputException(
                        "The forecast alone gave no schedule ("
                            + result.status().label()
                            + "). Raise --time-limit, or leave out --backtest."));
    for (; !plan.steps().isEmpty(); plan = plan.steps().get(0).next()) {
      schedule.add(plan.steps().get(0).values());
    }
  }

  /** Returns the solve that gave the commitment. */
  public Result result() {
    return result;
  }

  @Override
  public List<Move> run(Course course) {
    UnitCommitment certain = course.asCertain(instance);
    List<Move> moves = new ArrayList<>();
    double[] state = forecast.initialState();
    for (Node real : certain.problem().nodes().subList(0, course.stages().size())) {
      ElasticProgram rest = new ElasticProgram(instance, real, state);
      rest.commitAs(schedule.get(real.stage()));
      for (int later = real.stage() + 1; later < schedule.size(); later++) {
        rest.append(forecast.node(later));
        rest.commitAs(schedule.get(later));
      }
      Course.Seen seen = course.stages().get(real.stage());
      double[] values = rest.solve(certain.problem());
      moves.add(
          new Move(
              certain.dispatch(real, values),
              real.model().cost(values),
              Move.Basis.PLAN,
              seen.node().outcome(),
              seen.inTree()));
      state = real.model().outgoingState(values);
    }
    return moves;
  }
}
