package org.sddip.internal.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.sddip.Bounds;
import org.sddip.internal.lp.Box;
import org.sddip.internal.run.Setting;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.GainRate;
import org.sddip.internal.schedule.Guides;
import org.sddip.internal.schedule.Step;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.store.Branchings;
import org.sddip.model.Branching;

/**
 * SDDP on the linear relaxation. It puts off the integer problems while it closes much of the gap,
 * since poor cuts lead a sweep astray. Then it runs beside them with a small share of the work, and
 * a large one for as long as it closes the gap faster than the whole solve has lately done.
 */
public final class RelaxedPasses extends Step {
  /** The share of each trial state in the mean of the recent ones. */
  private static final double RECENCY = 0.2;

  /** After this many iterations the damping has fallen to half. */
  private static final double DAMPED_ITERATIONS = 8;

  /** A wider gap is the plan's fault, and says nothing of the cuts. */
  private static final double WIDE_GAP = 0.01;

  /** Without a plan, a sweep is tried after this many iterations at the latest. */
  private static final int LONGEST_WITHOUT_A_PLAN = 8;

  private static final double SMALL_SHARE = 0.15;
  private static final double LARGE_SHARE = 2;

  /** A pace that would take this many times the work so far to close the gap earns no more. */
  private static final double HOPELESS = 8;

  private final Guides guides;
  private final SampledPaths paths;
  private final Function<Branching, Box> ranges;
  private final List<Double> gains = new ArrayList<>();
  private final GainRate own = new GainRate(0.4);
  private final GainRate overall = new GainRate(0.7);

  /** By level: the mean of the recent trial states; none where the graph has no mean scenario. */
  private List<double[]> centres = List.of();

  private int iterations;
  private int integerIterations;
  private boolean idle;
  private long workBefore;
  private double gapBefore = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;

  public RelaxedPasses(Context context, Guides guides) {
    super(context, Side.LOWER);
    this.guides = guides;

    ranges = Branchings.once(context.setup::statesBefore);
    paths = new SampledPaths(context, this::damp);
  }

  @Override
  protected boolean isDue() {
    exclusive |= context.searchesRestriction;
    // Tangents to a convex relaxation lie far below cuts that needed kinks.
    boolean outdone = !exclusive && context.store.kinkedCuts() > 0;
    return !context.stopping.hasStalled()
        && !outdone
        && !context.owesForwardPlugIn()
        && (exclusive || context.isRunning(Side.UPPER))
        && (exclusive || !idle || integerIterations < context.stopping.integerIterations());
  }

  @Override
  protected void run() {
    if (iterations++ == 0) {
      centres = guides.meanStates().stream().map(double[]::clone).toList();
    }
    long start = context.work();
    int feasibilityCuts = context.cutLog.feasibilityCuts;
    // What the backward pass has added meanwhile is not this one's gain.
    boolean fresh = iterations == 1 || integerIterations < context.stopping.integerIterations();
    double before = fresh ? Math.max(bound, paths.raiseLowerBound()) : bound;
    long lifts = paths.lifts;
    paths.complete((int) context.value(Setting.RELAXED_PATHS));
    bound = Math.max(before, paths.raiseLowerBound());
    idle = lifts == paths.lifts;
    double gain = bound == before ? 0 : bound - before;
    own.note(context.work() - start, gain * context.setup.unit);
    // While states are being cut off the bound may stand still, and yet be far from its end.
    if (exclusive && context.cutLog.feasibilityCuts == feasibilityCuts) {
      gains.add(gain);
    }
    exclusive &= !isWarm();
    pace();
    context.stopping.endIteration("relaxed");
  }

  private boolean isWarm() {
    int window = (int) context.value(Setting.RELAXED_WINDOW);
    double gained =
        gains.stream().skip(Math.max(0, gains.size() - window)).reduce(0.0, Double::sum);
    double enough =
        context.value(Setting.RELAXED_GAIN)
            * Math.min(context.gap(), WIDE_GAP * context.magnitude());
    // Cuts take some iterations to reach the first stage from the last, and show nothing till then.
    boolean shown = gains.stream().reduce(0.0, Double::sum) > enough;
    int delay = Math.min(2, context.stages.count / 8);
    delay = shown || idle ? delay : 2 + 2 * delay;
    return (gains.size() >= window + delay && gained <= enough)
        || (context.draft.plan == null && iterations >= LONGEST_WITHOUT_A_PLAN);
  }

  private void pace() {
    Bounds bounds = context.draft.proved();
    // Without a plan, only the lower bound's rise counts.
    double gap = (Double.isFinite(bounds.upper()) ? bounds.upper() : 0) - bounds.lower();
    boolean ended = integerIterations < context.stopping.integerIterations();
    if (ended) {
      overall.note(context.totalWork() - workBefore, gapBefore - gap);
    }
    if (ended || exclusive || workBefore == 0) {
      integerIterations = context.stopping.integerIterations();
      workBefore = context.totalWork();
      gapBefore = gap;
    }
    double hopeless = context.setup.unit * context.gap() / (HOPELESS * context.totalWork());
    boolean leading = integerIterations > 0 && own.rate() > Math.max(hopeless, overall.rate());
    share = exclusive ? 1 : leading ? LARGE_SHARE : SMALL_SHARE;
  }

  /** With many states, few cuts send a path to extremes that no good policy would visit. */
  private void damp(TrialPoint reached) {
    double damping =
        context.value(Setting.RELAXED_DAMPING) / (1 + Math.pow(iterations / DAMPED_ITERATIONS, 2));
    double[] state = reached.state();
    double[] centre =
        centres.isEmpty() ? new double[0] : centres.get(context.stages.of(reached.branching()));
    Box reachable = ranges.apply(reached.branching());
    for (int s = 0; s < centre.length; s++) {
      // The mean scenario may not read a state, and a path would end at one that cannot be.
      centre[s] = Math.max(reachable.lower()[s], Math.min(reachable.upper()[s], centre[s]));
      centre[s] = Double.isFinite(centre[s]) ? centre[s] : state[s];
      state[s] += damping * (centre[s] - state[s]);
      centre[s] += RECENCY * (state[s] - centre[s]);
    }
  }
}
