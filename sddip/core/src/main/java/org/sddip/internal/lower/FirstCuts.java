package org.sddip.internal.lower;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.node.TrialResult;
import org.sddip.internal.schedule.Batch;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.CutLog;
import org.sddip.internal.schedule.Guides;
import org.sddip.internal.schedule.PathRelaxation;
import org.sddip.internal.schedule.Step;
import org.sddip.internal.store.Branchings;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.spi.Cut;

/** Makes a first cut for every node from the prices of each guiding scenario. */
public final class FirstCuts extends Step.Once {
  private final Guides guides;
  private final String family;
  private final List<BitSet> readUnevenly;

  public FirstCuts(Context context, Guides guides) {
    super(context, Side.LOWER);
    this.guides = guides;
    family = Objects.requireNonNull(context.families.relaxed()).name();
    readUnevenly = Branchings.readUnevenly(context.problem);
  }

  @Override
  protected boolean isDue() {
    return super.isDue() && !guides.solved.isEmpty();
  }

  @Override
  protected void runOnce() {
    Batch batch = new Batch();
    List<double[]> bounds =
        guides.solved.stream()
            .map(path -> InitialBounds.ask(context.problem, batch, stage -> slopes(path, stage)))
            .toList();
    context.solve(batch);
    for (int p = 0; p < bounds.size(); p++) {
      enterCuts(guides.solved.get(p), bounds.get(p));
    }
    context.run.report("first cuts");
  }

  /**
   * Returns the prices at which a stage buys its states from the one before. What one stage is paid
   * the next must pay, so a state has a price only where every outcome reads it.
   */
  private double[] slopes(PathRelaxation path, int stage) {
    double[] slopes = stage == 0 ? new double[0] : path.slopes().get(stage).clone();
    readUnevenly.get(stage).stream().filter(s -> s < slopes.length).forEach(s -> slopes[s] = 0);
    return slopes;
  }

  /** A stage's nodes share their slopes, so the risk of their cuts is that of the constants. */
  private void enterCuts(PathRelaxation path, double[] constants) {
    Function<Branching, Double> after = Branchings.once(next -> enterSingle(next, path, constants));
    for (int n = constants.length - 1; n >= 0; n--) {
      Node node = context.node(n);
      constants[n] += node.next().isEnd() ? 0 : after.apply(node.next());
      enter(n, node.stage(), path, constants[n], family);
    }
    context.raiseLowerBound(Programs.gather(context.problem.root().nodes(), constants));
  }

  private double enterSingle(Branching next, PathRelaxation path, double[] constants) {
    double constant = context.store.risk(next, Programs.gather(next.nodes(), constants));
    if (context.setup.hasSingleCuts(next)) {
      enter(context.store.target(next), context.stages.of(next), path, constant, CutLog.SINGLE);
    }
    return constant;
  }

  private void enter(int target, int stage, PathRelaxation path, double constant, String name) {
    if (stage > 0 && Double.isFinite(constant)) {
      Cut cut = Cut.of(constant, slopes(path, stage));
      double[] state = path.states().get(stage);
      double lift = cut.at(state) - context.store.optimality(target).highest(state).value();
      context.cutLog.enter(target, new TrialResult.Made(cut, name, 1, Math.max(0, lift), state));
    }
  }
}
