package org.sddip.internal.method;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.sddip.Bounds;
import org.sddip.Plan;
import org.sddip.internal.extensive.SolverThread;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Plans;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.plan.Switches;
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
  private static final int LARGE = 10_000;

  /** From this many on, prices find the LP's solution sooner than the simplex method alone. */
  private static final int VERY_LARGE = 30_000;

  /** The search for a plan ends within this share of the gap, as lazy rows may still add to it. */
  private static final double GAP_SHARE = 0.85;

  private RelaxAndFix() {}

  static void start(Run run, double unit) {
    Problem problem = run.problem();
    Node node = problem.node(0);
    if (node.model().variables().size() < LARGE || run.gapReached()) {
      return;
    }
    Program program = program(node.model(), problem.initialState(), unit);
    List<Row> demands =
        node.model().demands().stream().map(each -> node.model().rows().get(each.row())).toList();
    PricedRelaxation relaxation =
        new PricedRelaxation(program, demands, node.model().lazy(), run::secondsLeft);
    Runnable follow = () -> raise(run, unit * relaxation.bound());
    Function<Solver, Solution> work = solver -> relax(run, program, relaxation, solver);
    Solution relaxed = SolverThread.solve(run, work, run::secondsLeft, follow);
    follow.run();
    if (relaxed.isOptimal()) {
      fix(run, relaxation, relaxed.values());
    }
  }

  private static Solution relax(
      Run run, Program program, PricedRelaxation relaxation, Solver restricted) {
    try (SeparableLp priced = new SeparableLp(program, run.solvers, run.options.threads())) {
      return relaxation.solve(
          priced, restricted, run.options.gap() / 10, program.columns() < VERY_LARGE);
    }
  }

  private static void raise(Run run, double bound) {
    if (bound > run.draft.lowerBound) {
      run.draft.lowerBound = bound;
      run.report("priced");
    }
  }

  /** Offers plans near the relaxation's point. */
  private static void fix(Run run, PricedRelaxation relaxation, double[] point) {
    double[] dived =
        run.problem().node(0).model().lazy().size() == 0
            ? new double[0]
            : dive(run, relaxation, point);
    if (offer(run, dived)) {
      return;
    }
    Restriction between = relaxation.between(point, dived.length > 0 ? dived : point);
    double[] found = search(run, between, dived, relaxation.bound());
    if (!offer(run, found) && found.length > 0) {
      // The search knew only the lazy rows that had been needed before it.
      Restriction fixed = relaxation.between(found, found);
      offer(run, SolverThread.solve(run, solver -> relaxation.solveLp(fixed, solver)).values());
    }
  }

  /** Unlike the search, it adds lazy rows as it goes. */
  private static double[] dive(Run run, PricedRelaxation relaxation, double[] point) {
    BitSet switches = Switches.of(run.problem().node(0).model());
    DoubleSupplier clock = share(run);
    Restriction near = relaxation.around(point);
    return SolverThread.solve(run, own -> near.dive(own, switches, relaxation::listViolated, clock))
        .values();
  }

  /** Returns a clock for one step, which leaves time for those after it. */
  private static DoubleSupplier share(Run run) {
    double end = run.seconds() + Math.min(run.secondsLeft() / 2, Math.max(20, run.seconds()));
    return () -> Math.min(run.secondsLeft(), end - run.seconds());
  }

  /** Returns the best integer point found, which is empty for none. */
  private static double[] search(Run run, Restriction restriction, double[] start, double bound) {
    AtomicBoolean nearEnough = new AtomicBoolean();
    double gap = run.options.gap();
    MipSettings.Watcher watcher =
        (objective, values) ->
            nearEnough.set(new Bounds(bound, objective).gap() <= GAP_SHARE * gap);
    MipSettings settings = MipSettings.heuristic(gap / 10, restriction.shrunk(start), watcher);
    DoubleSupplier share = share(run);
    DoubleSupplier clock = () -> nearEnough.get() ? 0 : share.getAsDouble();
    Solution fixed =
        SolverThread.solve(run, solver -> solver.with(restriction.small).solveMip(settings, clock));
    return fixed.hasPoint() ? restriction.expanded(fixed.values()) : new double[0];
  }

  /** Returns whether the solve is over. */
  private static boolean offer(Run run, double[] point) {
    Problem problem = run.problem();
    Node node = problem.node(0);
    double[] values = Decisions.settle(problem, node, problem.initialState(), point);
    if (values != null) {
      run.draft.offer(Plans.alone(problem, Plans.step(node, 1, values, Plan.END)));
      run.report("fixed");
    }
    return run.isOver();
  }

  /** Returns the node's program without its demand rows. */
  private static Program program(StageModel model, double[] state, double unit) {
    Program program = Programs.columnsOf(model, unit);
    Programs.fixIncoming(program, model, state);
    Programs.rowsBesideDemands(model).forEach(program::addRow);
    return program;
  }
}
