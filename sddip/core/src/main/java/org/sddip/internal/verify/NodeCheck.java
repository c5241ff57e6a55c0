package org.sddip.internal.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Program;
import org.sddip.internal.node.MipQuery;
import org.sddip.internal.node.NodeSolver;
import org.sddip.internal.node.StageProgram;
import org.sddip.internal.store.Store;
import org.sddip.model.State;
import org.sddip.spi.Cut;
import org.sddip.spi.Point;

/** Solves a node again, to see how high a cut on it may lie. */
final class NodeCheck {
  private static final int NEIGHBOURS = 3;
  private static final double CONTINUOUS_STEP = 0.05;

  private final NodeSolver stage;
  private final Store store;
  private final StageProgram layout;
  private final Cut cut;

  private NodeCheck(NodeSolver stage, Cut cut) {
    this.stage = stage;
    this.cut = cut;
    layout = stage.layout();
    store = stage.store;
  }

  /**
   * The Lagrangian relaxation finds the state at which the cut is nearest to being wrong. Where
   * that search is cut short, the trial state and its neighbours are the likeliest places.
   */
  static Verdict of(NodeSolver stage, Cut cut, double[] trial) {
    NodeCheck check = new NodeCheck(stage, cut);
    double constant = check.search(check.layout.box());
    if (constant < cut.constant() - Verdict.allowance(cut, cut.constant()) && trial.length > 0) {
      check.around(trial).forEach(state -> check.search(check.layout.boxAt(state, state.length)));
    }
    return new Verdict(constant + check.unread(), check.counterexample());
  }

  private double search(Box box) {
    double[] prices = store.seenBy(layout.node(), cut.slopes().toDense(layout.incoming.length));
    double never = Double.NEGATIVE_INFINITY;
    return stage
        .mip()
        .bound(
            new MipQuery(
                box, prices, cut.kinks(), !cut.feasibility(), Verdict.tolerance(cut), never));
  }

  private @Nullable Point counterexample() {
    return stage.mip().points().all().stream()
        .map(own -> new Point(withWorstUnread(own.incoming), cut.feasibility() ? 0 : own.value()))
        .filter(point -> Verdict.refutes(point, cut))
        .max(Comparator.comparingDouble(point -> cut.at(point.state()) - point.value()))
        .orElse(null);
  }

  /** A slope on a state that the node does not read counts at that state's worst value. */
  private double unread() {
    return -cut.slopes().dot(withWorstUnread(new double[layout.incoming.length]));
  }

  private double[] withWorstUnread(double[] state) {
    List<State> declared = store.problem().states();
    double[] worst = state.clone();
    for (int k = 0; k < cut.slopes().size(); k++) {
      int s = cut.slopes().indices()[k];
      boolean rising = cut.slopes().values()[k] > 0;
      if (layout.incoming[s] < 0) {
        State range = s < declared.size() ? declared.get(s) : new State(s, "", 0, 1, true, 0);
        worst[s] = rising ? range.upper() : range.lower();
      }
    }
    return worst;
  }

  private List<double[]> around(double[] trial) {
    SplittableRandom random = new SplittableRandom(cut.hashCode());
    List<double[]> states = new ArrayList<>();
    for (int n = 0; n <= NEIGHBOURS; n++) {
      int moved = n == 0 ? -1 : random.nextInt(trial.length);
      int sign = random.nextBoolean() ? 1 : -1;
      double[] state = new double[trial.length];
      Arrays.setAll(state, s -> step(layout.incoming[s], trial[s], s == moved ? sign : 0));
      states.add(state);
    }
    return states;
  }

  private double step(int column, double from, int sign) {
    if (column < 0) {
      return 0;
    }
    Program program = layout.program;
    double to =
        program.isInteger(column)
            ? Math.rint(from) + sign
            : from + sign * CONTINUOUS_STEP * (1 + Math.abs(from));
    return program.clamp(column, to);
  }
}
