import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.sddip.InputException;
import org.sddip.Method;
import org.sddip.PolicyFiles;
import org.sddip.Progress;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.Strategies;
import org.sddip.model.Expression;
import org.sddip.model.Outcome;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.State;
import org.sddip.model.Variable;
import org.sddip.sof.StochOptFormat;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.RiskMeasure;
import org.sddip.spi.StoppingRule;
import org.sddip.spi.Subproblem;
import org.sddip.uc.UnitCommitment;

/** Written against release 0.1.0, which printed UserProgram.out. Neither file may change. */
public class UserProgram {
  record Tangents() implements CutFamily {
    public String name() {
      return "tangents";
    }

    public Cut generate(Subproblem subproblem) {
      return subproblem.tangent(subproblem.state());
    }
  }

  record Patience() implements StoppingRule {
    public String name() {
      return "patience";
    }

    public boolean shouldStop(List<Progress> history) {
      return history.size() > 10_000;
    }
  }

  public static void main(String[] args) {
    Path folder = Path.of(args[1]);
    Problem stall = stall();
    SolveOptions options =
        SolveOptions.builder().method(Method.SDDIP).gap(1e-7).threads(1).seed(1).build();

    Result result = Sddip.solve(stall, options);
    print("stall", result);
    print("own strategies", Sddip.solve(stall, options.toBuilder()
        .cuts(List.of(new Tangents(), Strategies.named(CutFamily.class, "lagrangian")))
        .stoppingRules(List.of(new Patience()))
        .build()));
    print("worst case", Sddip.solve(stall.withRisk(RiskMeasure.worstCase()), options));
    double[] first = result.plan().orElseThrow().steps().get(0).values();
    System.out.println("bought " + Math.round(stall.node(0).model().outgoingState(first)[0]));

    PolicyFiles.save(folder.resolve("stall.policy"), stall, result.policy().orElseThrow());
    print("resumed", Sddip.solve(stall, options.toBuilder()
        .resume(PolicyFiles.load(folder.resolve("stall.policy"), stall))
        .build()));
    StochOptFormat.write(stall, folder.resolve("stall.sof.json"));
    print("exported", Sddip.solve(StochOptFormat.read(folder.resolve("stall.sof.json")), options));

    UnitCommitment fleet = UnitCommitment.read(Path.of(args[0]));
    Result commitment =
        Sddip.solve(fleet.problem(), options.toBuilder().method(Method.EXTENSIVE).build());
    print("fleet of " + fleet.generators().size(), commitment);
    fleet.writeSchedule(commitment.plan().orElseThrow(), folder.resolve("plan.csv"));
    try {
      UnitCommitment.read(folder.resolve("absent.json"));
    } catch (InputException expected) {
      System.out.println("refused");
    }
  }

  static Problem stall() {
    ProblemBuilder builder = Problem.builder("stall");
    State stock = builder.integerState("stock", 0, 10, 0);
    builder.stage(stage -> stage.objective(stage.outgoing(stock).times(1)));
    builder.stage(
        List.of(new Outcome<>(0.25, 2.0), new Outcome<>(0.5, 4.0), new Outcome<>(0.25, 8.0)),
        (stage, demand) -> {
          Variable sold = stage.continuous("sold", 0, demand);
          stage.atMost(sold.minus(stage.incoming(stock)), 0);
          // An expression changes in place.
          Expression cost = new Expression();
          cost.plus(-3, sold);
          stage.objective(cost);
        });
    return builder.build();
  }

  static void print(String label, Result result) {
    System.out.printf(Locale.ROOT, "%s: %s, %.2f over %d scenarios%n",
        label, result.status().label(), result.bounds().upper(), result.scenarios());
  }
}
