package org.sddip.internal.upper;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;
import org.sddip.Component;
import org.sddip.internal.node.Decision;
import org.sddip.internal.run.ResultDraft;
import org.sddip.internal.run.Setting;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.Step;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.schedule.Walk;
import org.sddip.internal.strategy.MonteCarloSampler;
import org.sddip.internal.task.Question;

/**
 * A one-sided 95% bound on the expected cost of the policy, for where the proved gap is wide. The
 * luck of each draw is taken out of a path's cost, so that it adds only what the cuts fall short
 * by. That luck is known where the outcomes are cheap enough to be solved, and is else read from
 * their cuts.
 */
public final class SampledBound extends Step implements Walk {
  /** Beyond this gap, an estimate says how much of it is owed to the upper bound. */
  public static final double POOR_GAP = 0.02;

  private static final double CONFIDENCE = 0.95;
  private static final int LEAST_SAMPLE = 30;

  /** Estimates get this share of the other work, and about a third of a second besides. */
  private static final double SHARE = 0.2;

  private static final double LEAST_BUDGET = 3e8;

  private final @Nullable InnerSweeps inner;
  private final int size;
  private SplittableRandom random = new SplittableRandom(0);
  private double[] costs = {};
  private boolean solvesAll;
  private double workLimit;
  private long pathsBefore;
  private int passesBefore;

  public SampledBound(Context context, @Nullable InnerSweeps inner) {
    super(context, Side.UPPER);
    this.inner = inner;
    size = (int) context.value(Setting.BOUND_PATHS);
  }

  /** Paths between the two approximations show that outcomes are cheap. */
  private long paths() {
    return inner == null ? 0 : inner.paths;
  }

  /** It is due whenever the forward passes have doubled, or the paths have grown fourfold. */
  @Override
  protected boolean isDue() {
    long least = Double.isFinite(context.draft.upperBound()) ? size : 1;
    boolean doubled = paths() == 0 && context.trials.passes >= Math.max(1, 2 * passesBefore);
    return (doubled || paths() >= 4 * Math.max(pathsBefore, least)) && isUseful();
  }

  @Override
  protected void finish() {
    boolean grown = paths() > pathsBefore && !context.run.isOver();
    if ((grown || context.stopping.ranOutOfIterations()) && isUseful()) {
      run();
    }
  }

  private boolean isUseful() {
    ResultDraft draft = context.draft;
    boolean planning = draft.plan != null && draft.statesRecombine && context.trials.passes < 8;
    return draft.proved().gap() > POOR_GAP
        && context.problem.risk().isExpectation()
        && size > 1
        && (paths() > 0 || (!planning && !context.problem.isCyclic()));
  }

  @Override
  protected void run() {
    pathsBefore = paths();
    passesBefore = context.trials.passes;
    solvesAll = pathsBefore > 0;
    random = new SplittableRandom(~context.options.seed() + context.draft.iterations);
    costs =
        new double
            [(int) (solvesAll ? Math.min(size, Math.max(LEAST_SAMPLE, pathsBefore / 8)) : size)];
    long spent = context.workOf(Component.ESTIMATE);
    double budget = LEAST_BUDGET + SHARE * (context.totalWork() - spent) - spent;
    workLimit = context.work() + budget / context.stages.toCome(context.problem.root());
    double tolerance = context.tolerance();
    Question<Decision> decide = Question.decide(tolerance, context.workLimit());
    follow(context, costs.length, solvesAll ? Question.solve(tolerance / 4) : decide);
    DescriptiveStatistics sample = new DescriptiveStatistics(costs);
    double quantile = new TDistribution(costs.length - 1).inverseCumulativeProbability(CONFIDENCE);
    double bound =
        sample.getMean() + quantile * sample.getStandardDeviation() / Math.sqrt(costs.length);
    if (Double.isFinite(bound) && !context.mustStop()) {
      context.draft.statisticalBound = bound;
    }
  }

  @Override
  public int[] nodes(TrialPoint at) {
    return solvesAll ? at.nodes() : new int[] {at.nodes()[draw(at)]};
  }

  /** Only the first step may give a dear sample up: a later one would favour short paths. */
  @Override
  public int choose(int path, TrialPoint at, int[] nodes, List<Decision> answers) {
    boolean dear = solvesAll && context.work() > workLimit;
    workLimit = dear ? workLimit : Double.POSITIVE_INFINITY;
    if (dear || !answers.stream().allMatch(Decision::isSolved)) {
      costs[path] = Double.NaN;
      return -1;
    }
    int k = solvesAll ? draw(at) : 0;
    double[] values =
        solvesAll
            ? answers.stream().mapToDouble(Decision::value).toArray()
            : context.store.estimates(at.nodes(), at.state());
    double own = solvesAll ? values[k] : context.store.estimates(nodes, at.state())[0];
    double luck = own - context.store.risk(at.branching(), values);
    costs[path] += answers.get(k).cost() - (Double.isFinite(luck) ? context.setup.unit * luck : 0);
    return k;
  }

  private int draw(TrialPoint at) {
    return MonteCarloSampler.draw(at.branching().probabilities(), random.nextDouble());
  }
}
