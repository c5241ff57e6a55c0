package org.sddip.report.internal.solve;

import org.sddip.Bounds;
import org.sddip.Method;
import org.sddip.Result;
import org.sddip.Status;
import org.sddip.model.Problem;
import org.sddip.report.Numbers;
import org.sddip.report.internal.page.Page;
import org.sddip.report.internal.page.ProblemText;

/** The top of a solve's report: the bounds, and what they prove. */
final class Headlines {
  private Headlines() {}

  static Page page(Problem problem, Result result) {
    Page page = new Page("solve", problem.name(), ProblemText.of(problem));
    if (result.status() != Status.INFEASIBLE) {
      bounds(page, problem, result);
    }
    String iterations =
        result.iterations() == 0 ? "" : ", " + Numbers.count(result.iterations(), "iteration");
    return page.headline("Status", result.status().label(), meaning(result.status()))
        .headline("Time", Numbers.brief(result.seconds()) + " s", result.method() + iterations)
        .verdict(verdict(problem, result))
        .notes(result.notes());
  }

  private static void bounds(Page page, Problem problem, Result result) {
    Bounds bounds = result.bounds();
    double relaxed = problem.maximize() ? bounds.upper() : bounds.lower();
    String proof = Double.isFinite(relaxed) ? "proved" : "none";
    String policy =
        switch (result.certificate()) {
          case EXACT -> "the plan's exact value";
          case PROVED -> "proved for the policy";
          case STATISTICAL -> "sampled, 95% confidence";
          case NONE -> "none";
        };
    page.headline("Lower bound", Numbers.lower(bounds.lower()), problem.maximize() ? policy : proof)
        .headline("Upper bound", Numbers.upper(bounds.upper()), problem.maximize() ? proof : policy)
        .headline("Gap", Numbers.gap(bounds.gap()), "certificate: " + result.certificate().label());
  }

  private static String meaning(Status status) {
    return switch (status) {
      case OPTIMAL -> "the gap asked for was reached";
      case TIME_LIMIT -> "time ran out";
      case ITERATION_LIMIT -> "the iterations ran out";
      case STALLED -> "the bounds stopped moving";
      case INTERRUPTED -> "the solve was cancelled";
      case INFEASIBLE -> "no plan was possible";
    };
  }

  private static String verdict(Problem problem, Result result) {
    boolean twoStage = result.method().equals(Method.TWO_STAGE.label());
    if (result.status() == Status.INFEASIBLE) {
      if (result.method().equals(Method.ROLLING_HORIZON.label())) {
        return "The rolling horizon found no plan that is feasible in every scenario.";
      }
      return "No " + (twoStage ? "two-stage plan" : "policy") + " is feasible in every scenario.";
    }
    String optimum = twoStage ? "The two-stage optimum" : "The optimum";
    return switch (result.certificate()) {
      case EXACT ->
          "The plan was valued exactly, over "
              + Numbers.count(problem.scenarios(), "scenario")
              + ". "
              + (Double.isFinite(result.bounds().gap())
                  ? optimum + " lies between the two bounds."
                  : "Nothing is proved about how far it is from the optimum.");
      case PROVED ->
          "The policy is proved to do no worse than its bound, so the optimum lies between the two bounds. It has too many states to show as a plan.";
      case STATISTICAL ->
          "The policy's value was estimated from sampled scenarios, so the gap is not proved."
              + " There is no plan to show.";
      case NONE -> "The solve ended before it had valued a policy, so there is no plan to show.";
    };
  }
}
