package org.sddip.internal.lower;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.cuts.BendersCuts;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.node.ArtificialBounds;
import org.sddip.internal.node.Decision;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.Step;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.schedule.Walk;
import org.sddip.internal.task.Question;
import org.sddip.model.Branching;
import org.sddip.model.Node;

/**
 * Gives every node a lower bound, where some have no constant bound. Paths run far out along the
 * ways in which the stage problems are unbounded, and the tangents out there cut those ways off.
 */
public final class RayCutting extends Step implements Walk {
  private static final double EAGER_REACH = 1e3;

  /** A way that still pays this far out is taken to pay for ever. */
  private static final double LAST_REACH = 1e12;

  private static final int MOST_IDLE = 1000;

  private final SplittableRandom random = new SplittableRandom(0);
  private final FeasibilityFirst outcomes;
  private double reach = 2;
  private @Nullable Node unbounded;
  private int idle;
  private boolean done;

  public RayCutting(Context context) {
    super(context, Side.LOWER);
    opening = true;
    outcomes = new FeasibilityFirst(context);
  }

  @Override
  protected boolean isDue() {
    done = done || context.problem.branchings().stream().noneMatch(context.store::needsGivenBound);
    return !done;
  }

  /** Follows one path, and cuts backward along it. */
  @Override
  protected void run() {
    int version = context.store.version();
    double allowed = context.tolerance();
    double far = reach;
    Question<Decision> reaching =
        (solver, state) -> solver.relaxOrReach(state, tolerance(allowed, state), far);
    unbounded = null;
    double[] first = Decision.bounds(context.solveFirstStage(reaching));
    Stream<Branching> later = context.problem.nodes().stream().map(Node::next).distinct();
    done =
        Arrays.stream(first).allMatch(Double::isFinite) && later.allMatch(context.store::isBounded);
    if (done) {
      return;
    }
    List<TrialPoint> path = follow(context, 1, reaching);
    for (int step = path.size() - 1; step >= 0; step--) {
      TrialPoint at = path.get(step);
      double own = tolerance(allowed, at.state());
      context.cutLog.enter(
          at, outcomes.ask(at, Question.cut(new BendersCuts(), own, false)), true, own / 4);
    }
    idle = version == context.store.version() ? idle + 1 : 0;
    reach *= unbounded != null && (idle > 0 || reach < EAGER_REACH) ? 2 : 1;
    if (unbounded != null && reach > LAST_REACH) {
      throw ArtificialBounds.unbounded(unbounded);
    }
    if (idle >= MOST_IDLE) {
      done = true;
      context.stopping.stop();
    }
  }

  /** A last stage hands nothing on, and is solved only to see why it gives no cut. */
  @Override
  public int[] nodes(int path, TrialPoint at) {
    boolean last = Arrays.stream(at.nodes()).allMatch(node -> context.node(node).next().isEnd());
    return last && idle == 0 && at.branching().index() > 0 ? new int[0] : at.nodes();
  }

  /** Prefers unbounded outcomes, since an idle path is taken to show that they stay so. */
  @Override
  public int choose(int path, TrialPoint at, int[] nodes, List<Decision> answers) {
    int[] open =
        Vectors.where(
            nodes.length,
            k -> answers.get(k).isSolved() && Double.isInfinite(answers.get(k).bound()));
    unbounded = open.length > 0 ? context.node(nodes[open[open.length - 1]]) : unbounded;
    return open.length > 0 ? open[random.nextInt(open.length)] : random.nextInt(nodes.length);
  }

  /** Far out, rounding alone would seem to lift a cut. */
  private static double tolerance(double usual, double[] state) {
    return usual + 1e-9 * Arrays.stream(state).map(Math::abs).sum();
  }
}
