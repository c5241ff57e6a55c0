package org.sddip.internal.engine;

import java.util.List;
import org.sddip.Plan;
import org.sddip.internal.approximation.Approximation;
import org.sddip.internal.approximation.Convexity;
import org.sddip.internal.approximation.StateUse;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.run.Decisions;
import org.sddip.internal.run.Run;
import org.sddip.internal.search.PseudoCosts;
import org.sddip.internal.search.Relaxation;
import org.sddip.internal.search.TreeSearch;
import org.sddip.internal.stage.StageSolver;
import org.sddip.model.Node;
import org.sddip.model.Pricing;
import org.sddip.model.Problem;

/**
 * Branch and cut on the first of two stages, the integer L-shaped method (Laporte and Louveaux,
 * 1993). A short search against the relaxed second stage comes first, and gives the full one a good
 * plan to start from.
 */
final class SingleTree implements Relaxation {
  private static final int FIRST_NODES = 10_000;
  private static final int NODES_IN_AN_ITERATION = 2000;
  private static final int NODES_BETWEEN_PURGES = 10;

  /** The root's passes end once an iteration gains less than this share of the bound. */
  private static final double SETTLED = 1e-4;

  private static final int SETTLED_ITERATIONS = 2;

  /** The short search makes a plan of its candidate whenever the work has grown by this factor. */
  private static final int PLAN_GROWTH = 3;

  /** Leaves room for rounding within the gap that was asked for. */
  private static final double GAP_MARGIN = 0.999;

  private final Context context;
  private final Run run;
  private final Stopping stopping;
  private final Node first;
  private final SecondStage second;
  private final StageSolver stage;
  private final PseudoCosts pseudoCosts = new PseudoCosts();
  private final double[] costs;
  private boolean exact;
  private double[] candidate = {};
  private double candidateValue = Double.POSITIVE_INFINITY;
  private long nodes;
  private long nextValuation;
  private double cutoff = Double.POSITIVE_INFINITY;
  private double slack;

  private SingleTree(Context context, Stopping stopping, StageSolver stage) {
    this.context = context;
    this.stopping = stopping;
    this.stage = stage;
    run = context.run();
    first = stage.lp().layout().node();
    second = new SecondStage(context, first.next());
    costs = stage.lp().layout().costs();
  }

  /**
   * Returns whether integer cuts or tangents are tight at every state that the first stage hands
   * on.
   */
  static boolean suits(Context context) {
    Problem problem = context.problem();
    Node first = problem.node(0);
    return context.settings().forward().singleTree()
        && problem.stageCount() == 2
        && problem.root().size() == 1
        && !context.approximation().setup().bracketed()
        && problem.pricing() == Pricing.AS_SOLVED
        && context.approximation().splits().isEmpty()
        && !Convexity.isLinear(first.model())
        && (context.approximation().setup().isConvex(first.next())
            || StateUse.readAfter(problem, first.next()).stream()
                .mapToObj(problem.states()::get)
                .allMatch(state -> state.integer() && state.upper() - state.lower() <= 1));
  }

  static void solve(Context context, Stopping stopping, RelaxedPasses relaxed) {
    for (int settled = 0; settled < SETTLED_ITERATIONS && stopping.allowsMore(); ) {
      double gain = context.run().during("relaxed", relaxed::run);
      settled = gain > SETTLED * context.magnitude() + context.tolerance() ? 0 : settled + 1;
      stopping.endIteration("relaxed");
    }
    Approximation approximation = context.approximation();
    try (StageSolver stage =
        new StageSolver(
            approximation, context.problem().node(0), approximation.setup().boxes().get(0))) {
      SingleTree search = new SingleTree(context, stopping, stage);
      search.search(FIRST_NODES);
      search.exact = true;
      if (search.candidate.length > 0) {
        context
            .run()
            .doing(
                "plan", () -> search.value(search.candidate, context.run().draft().upperBound()));
      }
      search.search(Long.MAX_VALUE);
    }
  }

  private void search(long mostNodes) {
    double[] start = context.problem().initialState();
    TreeSearch tree =
        new TreeSearch(this, pseudoCosts, stage.lp().layout().boxAt(start, start.length));
    for (long before = -1;
        stopping.allowsMore() && before < tree.explored() && tree.explored() < mostNodes; ) {
      before = tree.explored();
      long end = before + NODES_IN_AN_ITERATION;
      int version = context.approximation().version();
      run.doing(
          "search",
          () -> {
            stage.begin(run::secondsLeft);
            update();
            tree.run(
                () ->
                    tree.explored() < end
                        && context.approximation().version() < version + 50L * first.next().size());
            context.dispatcher().absorb(0, stage.end(), 0);
          });
      if (!tree.isUnbounded()) {
        context.raiseLowerBound(new double[] {tree.bound()});
      }
      stopping.endIteration("search");
    }
  }

  /** A subtree is dropped once it cannot beat the plan by more than the gap. */
  private void update() {
    double best = exact ? run.draft().upperBound() / context.unit() : candidateValue;
    double gap = Math.min(0.5, GAP_MARGIN * run.options().gap());
    cutoff = Double.isFinite(best) ? Math.min(cutoff(best, gap), best) : best;
    slack = context.tolerance() / 2;
  }

  private static double cutoff(double best, double gap) {
    return best - gap * Math.abs(best);
  }

  @Override
  public int[] integers() {
    return stage.lp().layout().integers();
  }

  @Override
  public Solution solveRoot(Box box) {
    stage.lp().solveRoot(box, slack);
    return solveBelow(box, cutoff);
  }

  @Override
  public Solution solveBelow(Box box, double unused) {
    if (++nodes % NODES_BETWEEN_PURGES == 0) {
      stage.lp().begin(costs);
    }
    while (true) {
      Solution solution = stage.lp().solveBelow(box, slack, cutoff);
      if (!solution.isOptimal()
          || solution.bound() >= cutoff
          || !isWhole(solution.values())
          || !cutsOff(solution)) {
        return solution;
      }
    }
  }

  /** Tries a candidate, and returns whether new cuts have come of it. */
  private boolean cutsOff(Solution solution) {
    double[] values =
        Decisions.settle(
            context.problem(), first, context.problem().initialState(), solution.values());
    if (values == null) {
      return false;
    }
    if (second.cutRelaxed(first.model().outgoingState(values))) {
      return true;
    }
    int version = context.approximation().version();
    if (exact) {
      value(values, run.draft().upperBound());
    } else if (solution.objective() < candidateValue) {
      candidate = values;
      candidateValue = solution.objective();
      if (context.dispatcher().work() >= nextValuation) {
        value(values, run.draft().upperBound());
        nextValuation = PLAN_GROWTH * context.dispatcher().work();
      }
    }
    update();
    return exact
        && !run.mustStop()
        && version != context.approximation().version()
        && stage.lp().enforceAt(solution.values(), slack);
  }

  private void value(double[] values, double toBeat) {
    double cost = first.model().cost(values);
    second
        .solve(
            first.model().outgoingState(values),
            (toBeat - cost) / context.unit(),
            exact ? Long.MAX_VALUE : PlanSearch.PATIENCE_BY_ENTRY * context.largestStage() / 10)
        .map(next -> new Plan.Step(first.index(), 1, values, cost, next))
        .ifPresent(step -> run.draft().offer(Plan.of(context.problem().risk(), List.of(step))));
  }

  private boolean isWhole(double[] values) {
    for (int column : integers()) {
      if (Math.abs(values[column] - Math.rint(values[column])) > TreeSearch.INTEGRAL) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void offer(double[] values) {
    // It was tried when its LP was solved.
  }

  @Override
  public double incumbent() {
    return cutoff;
  }

  @Override
  public double goal() {
    return cutoff;
  }

  @Override
  public boolean isOutOfTime() {
    return run.mustStop();
  }
}
