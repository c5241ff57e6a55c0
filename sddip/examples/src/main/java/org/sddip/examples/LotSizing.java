package org.sddip.examples;

import java.util.List;
import org.sddip.Policy;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.StageDecision;
import org.sddip.Trajectory;
import org.sddip.model.Affine;
import org.sddip.model.Outcome;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.State;
import org.sddip.model.Variable;
import org.sddip.spi.RiskMeasure;

/** When should a plant pay to set up a production run, if each month's demand is uncertain? */
public final class LotSizing {
  private LotSizing() {}

  /** Returns four months of production, with a mild aversion to costly outcomes. */
  public static Problem problem() {
    ProblemBuilder plan = Problem.builder("lot sizing").risk(RiskMeasure.meanAvar(0.3, 0.25));
    State stock = plan.integerState("stock", 0, 12, 2);
    List<Outcome<Integer>> demands =
        List.of(new Outcome<>(0.3, 2), new Outcome<>(0.5, 4), new Outcome<>(0.2, 7));
    for (int month = 0; month < 4; month++) {
      plan.stage(
          demands,
          (stage, demand) -> {
            Variable setUp = stage.binary("setUp");
            Variable made = stage.continuous("made", 0, 10);
            Variable bought = stage.continuous("bought", 0, demand);
            Variable kept = stage.outgoing(stock);
            stage.atMost(Affine.of(made).plus(-10, setUp), 0);
            Affine supply = Affine.sum(stage.incoming(stock), made, bought);
            stage.equal(supply.minus(kept), demand);
            stage.objective(Affine.of(30, setUp).plus(2, made).plus(12, bought).plus(1.5, kept));
          });
    }
    return plan.build();
  }

  /** Solves it, and prints the bounds, the first month's decisions and a simulated mean cost. */
  public static void main(String[] args) {
    Result result = Sddip.solve(problem(), SolveOptions.builder().gap(1e-4).build());
    System.out.println(result.status().label() + " " + result.bounds());
    Policy policy = result.policy().orElseThrow();
    for (int outcome = 0; outcome < 3; outcome++) {
      StageDecision first = policy.follow(outcome).decisions().get(0);
      System.out.println(
          first.node().name()
              + ": setUp "
              + first.value("setUp")
              + ", made "
              + first.value("made"));
    }
    double mean =
        policy.simulate(1000, 1).mapToDouble(Trajectory::objective).average().orElseThrow();
    System.out.println("mean cost " + mean);
  }
}
