package org.sddip.internal.upper;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.sddip.Bounds;
import org.sddip.internal.node.Decision;
import org.sddip.internal.run.Setting;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.Step;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.schedule.Trials;
import org.sddip.internal.schedule.Walk;
import org.sddip.internal.strategy.MonteCarloSampler;
import org.sddip.internal.task.Question;
import org.sddip.spi.ForwardPass;

/** The textbook's forward pass along a few paths through the integer problems, or a plug-in's. */
public final class Forward extends Step implements Walk {
  private final SplittableRandom random;

  public Forward(Context context) {
    super(context, Side.UPPER);
    random = context.random();
  }

  /** Runs any forward pass, and leaves its trial states to the backward pass. */
  static void submit(Context context, Supplier<List<TrialPoint>> pass, BooleanSupplier exhaustive) {
    Bounds before = context.draft.proved();
    int version = context.store.version();
    long start = context.work();
    List<TrialPoint> points = pass.get();
    long work = context.work() - start;
    context.trials.passes++;
    context.trials.waiting.add(
        new Trials.Pass(points, work, before, version, exhaustive.getAsBoolean()));
    context.run.report("forward");
  }

  @Override
  protected boolean isDue() {
    return !context.stopping.hasStalled();
  }

  @Override
  protected void run() {
    ForwardPass plugIn = context.options.forwardPass();
    submit(context, () -> plugIn == null ? sample() : ask(plugIn), () -> false);
  }

  private List<TrialPoint> ask(ForwardPass pass) {
    PolicyExplorer explorer = new PolicyExplorer(context, random);
    return pass.run(explorer).stream()
        .map(given -> explorer.toSolver(given, pass))
        .filter(at -> !at.branching().isEnd())
        .toList();
  }

  private List<TrialPoint> sample() {
    int paths = (int) context.value(Setting.FORWARD_PATHS);
    Question<Decision> decide = Question.decide(context.tolerance(), Long.MAX_VALUE);
    context.solveFirstStage(decide);
    return follow(context, paths, decide).stream().map(at -> at.times(1.0 / paths)).toList();
  }

  @Override
  public int[] nodes(int path, TrialPoint at) {
    double[] adjusted =
        context.store.weights(at.branching(), context.store.estimates(at.nodes(), at.state()));
    int node = at.nodes()[context.draw(new MonteCarloSampler(), at.branching(), adjusted, random)];
    return context.node(node).next().isEnd() ? new int[0] : new int[] {node};
  }

  @Override
  public int choose(int path, TrialPoint at, int[] nodes, List<Decision> answers) {
    return 0;
  }
}
