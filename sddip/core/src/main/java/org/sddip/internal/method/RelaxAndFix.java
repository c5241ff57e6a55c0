package org.sddip.internal.method;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sddip.Plan;
import org.sddip.internal.extensive.SolverThread;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.run.Decisions;
import org.sddip.internal.run.Run;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.StageModel;

/**
 * A quick start on a problem of one node. Its relaxation gives a bound; the integers that come out
 * whole are fixed, and the small program that is left gives a plan. Large models are often nearly
 * integral, and the solver's own heuristics take minutes to find as good a plan.
 */
final class RelaxAndFix {
  /** The solver needs no help below this many variables. */
  private static final int LARGE = 30_000;

  private RelaxAndFix() {}

  static void start(Run run, double unit) {
    Problem problem = run.problem();
    Node node = problem.node(0);
    if (node.model().variables().size() < LARGE || run.gapReached()) {
      return;
    }
    Program program = program(node.model(), problem.initialState(), unit);
    List<Row> demands =
        node.model().demands().stream()
            .map(demand -> node.model().rows().get(demand.row()))
            .toList();
    PricedRelaxation relaxation = new PricedRelaxation(program, demands, run::secondsLeft);
    Solution relaxed =
        SolverThread.solve(
            run,
            new Program(),
            restricted -> relax(run, program, relaxation, restricted),
            run::secondsLeft,
            () -> raise(run, unit * relaxation.bound()));
    raise(run, unit * relaxation.bound());
    if (relaxed.isOptimal()) {
      fix(run, relaxation.around(relaxed.values()));
    }
  }

  private static Solution relax(
      Run run, Program program, PricedRelaxation relaxation, Solver restricted) {
    try (SeparableLp priced = new SeparableLp(program, run.solvers(), run.options().threads())) {
      return relaxation.solve(priced, restricted, run.options().gap() / 10);
    }
  }

  private static void raise(Run run, double bound) {
    if (bound > run.draft().lowerBound) {
      run.draft().lowerBound = bound;
      run.report("priced");
    }
  }

  private static void fix(Run run, Program program) {
    Problem problem = run.problem();
    Node node = problem.node(0);
    MipSettings settings =
        new MipSettings(
            MipSettings.Profile.HEURISTIC, run.options().gap() / 10, 0, 1, new double[0], null);
    double end = run.seconds() + Math.min(run.secondsLeft() / 2, Math.max(20, run.seconds()));
    DoubleSupplier clock = () -> Math.min(run.secondsLeft(), end - run.seconds());
    Solution fixed =
        SolverThread.solve(
            run, program, solver -> solver.solveMip(settings, clock), run::secondsLeft, () -> {});
    double[] values =
        fixed.hasPoint()
            ? Decisions.settle(problem, node, problem.initialState(), fixed.values())
            : null;
    if (values != null) {
      run.draft()
          .offer(
              Plan.of(
                  problem.risk(),
                  List.of(new Plan.Step(0, 1, values, node.model().cost(values), Plan.END))));
      run.report("fixed");
    }
  }

  /** Returns the node's program without its demand rows. */
  private static Program program(StageModel model, double[] state, double unit) {
    Program program = Programs.columnsOf(model, unit);
    Programs.fixIncoming(program, model, state);
    Set<Integer> demands =
        model.demands().stream().map(StageModel.Demand::row).collect(Collectors.toSet());
    IntStream.range(0, model.rows().size())
        .filter(i -> !demands.contains(i))
        .mapToObj(model.rows()::get)
        .forEach(program::addRow);
    return program;
  }
}
