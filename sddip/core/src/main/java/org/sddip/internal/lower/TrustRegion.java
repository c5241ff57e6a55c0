package org.sddip.internal.lower;

import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.node.StageLp;
import org.sddip.internal.run.Setting;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.Step;
import org.sddip.model.Node;

/**
 * The L-shaped method on the linear relaxation of two stages, with each trial state kept in a box
 * around the best so far (Linderoth and Wright, 2003). Where the relaxation is the problem, each
 * trial is a plan.
 */
public final class TrustRegion extends Step {
  /** A relaxation with integers to follow is solved to this share of the gap aimed at. */
  private static final double ROOT_GAP = 0.25;

  /** A trial becomes the centre if it gains this share of what the cuts promised. */
  private static final double SERIOUS = 1e-4;

  /** The box doubles after a trial that gains this share of it. */
  private static final double GOOD = 0.5;

  /** After a loss the box shrinks by this share of it, relative to what was promised. */
  private static final double SHRINKING = 0.3;

  private final TwoStages shared;
  private final SecondStage second;
  private final Node first;
  private boolean open = true;
  private final boolean linear;
  private double[] centre = {};
  private double centreValue = Double.POSITIVE_INFINITY;
  private double radius;
  private int iterations;

  public TrustRegion(Context context, TwoStages shared) {
    super(context, Side.LOWER);
    this.shared = shared;
    second = shared.second;
    first = context.node(0);
    linear = Programs.isLinear(first.model()) && context.setup.isConvex(first.next());
  }

  @Override
  public boolean isDue() {
    return open && shared.mayRun();
  }

  @Override
  public void run() {
    centre = iterations == 0 ? shared.meanState() : centre;
    open = iterate();
    context.stopping.endIteration("relaxed");
  }

  @Override
  public void close() {
    shared.first.close();
  }

  /** Tries one state, and returns whether another could gain anything. */
  private boolean iterate() {
    double allowed = Math.max(context.tolerance(), (linear ? 1 : ROOT_GAP) * context.nextGap());
    Solution near = centre.length > 0 ? solve(around()) : Solution.empty(Solution.Ending.STOPPED);
    boolean promising = near.isOptimal() && near.objective() < centreValue - allowed;
    // While the box promises more than the gap, the bound outside it cannot close that.
    if (Integer.bitCount(++iterations) > 1 && promising && attempt(near)) {
      return true;
    }
    Solution free = solve(shared.whole());
    context.raiseLowerBound(free.bound());
    boolean gaining = centreValue - free.bound() > (linear ? context.tolerance() : allowed);
    boolean nearer = near.isOptimal() && near.objective() < centreValue - context.tolerance() / 2;
    return gaining
        && free.isOptimal()
        && !context.run.gapReached()
        && ((nearer && attempt(near)) || attempt(free));
  }

  private Solution solve(Box box) {
    StageLp lp = shared.first.begin(context.run::secondsLeft).lp();
    lp.begin();
    Solution solution = lp.solveRoot(box, context.tolerance() / 4);
    context.absorb(shared.first.end());
    return solution;
  }

  private Box around() {
    Box box = shared.whole();
    double[] lower = Vectors.of(centre.length, s -> centre[s] - radius);
    double[] upper = Vectors.of(centre.length, s -> centre[s] + radius);
    box.narrow(shared.first.layout().outgoing, new Box(lower, upper));
    return box;
  }

  /** Returns whether a trial taught anything. */
  private boolean attempt(Solution trial) {
    double[] state = first.model().outgoingState(trial.values());
    double[] settled = linear ? shared.settle(trial) : null;
    int version = context.store.version();
    double value =
        first.model().cost(trial.values()) / context.setup.unit + second.cutRelaxed(state, settled);
    double promised = centreValue - trial.objective();
    double gained = centreValue - value;
    if (Double.isInfinite(centreValue)) {
      double size = Vectors.largest(state);
      radius = context.value(Setting.RELAXED_RADIUS) * (size > 0 ? size : 1);
    } else if (gained >= GOOD * promised) {
      radius *= 2;
    } else if (gained < 0) {
      radius /= Math.min(2, 1 - SHRINKING * gained / promised);
    }
    boolean serious = Double.isFinite(value) && gained >= SERIOUS * promised;
    if (serious) {
      centre = state;
      centreValue = value;
    }
    return serious || version != context.store.version();
  }
}
