package org.sddip.internal.lower;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.node.Decision;
import org.sddip.internal.node.NodeSolver;
import org.sddip.internal.node.TrialResult;
import org.sddip.internal.schedule.Batch;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.store.Partition;
import org.sddip.internal.store.Store;
import org.sddip.internal.store.Update;
import org.sddip.internal.task.Question;
import org.sddip.model.Branching;
import org.sddip.model.SparseVector;
import org.sddip.model.State;
import org.sddip.spi.Cut;

/**
 * Cuts a cost-to-go that is not convex. A Lagrangian cut over the cell of the trial state holds in
 * that cell. While other states of the cell hold it down, the cell is divided between them and the
 * trial.
 */
final class CellCuts {
  private static final int MOST_DIVISIONS = 3;

  /** A cut may fall short by this share of what there was to gain. */
  private static final double SHORTFALL = 0.3;

  private static final double APART = 1e-7;

  /** A trial state, each outcome's prices there, and the height that its cut is to reach. */
  private record Aim(TrialPoint at, List<SparseVector> slopes, double height) {}

  /** The Lagrangian relaxation over a cell: its bound, and the incoming state of its solution. */
  private record Least(double bound, double[] state) implements Serializable {}

  private final Context context;
  private final Store store;

  CellCuts(Context context) {
    this.context = context;
    store = context.store;
  }

  /** Takes trial states whose outcomes have been solved. */
  void cutAt(List<TrialPoint> trials) {
    List<Aim> aims = trials.stream().map(this::aim).filter(this::isMissed).toList();
    for (int round = 0; round <= MOST_DIVISIONS && !aims.isEmpty(); round++) {
      Batch batch = new Batch();
      List<Partition.Cell> cells = aims.stream().map(aim -> leaf(aim.at)).toList();
      List<List<Least>> answers = new ArrayList<>();
      for (int a = 0; a < aims.size(); a++) {
        answers.add(ask(batch, aims.get(a), cells.get(a).box));
      }
      context.solve(batch);
      List<Aim> left = new ArrayList<>();
      for (int a = 0; a < aims.size() && !context.mustStop(); a++) {
        Aim aim = aims.get(a);
        Partition.Cell cell = cells.get(a);
        enter(aim, cell, answers.get(a));
        if (isMissed(aim)
            && (!cell.halves().isEmpty()
                || (round < MOST_DIVISIONS && divide(aim, cell, answers.get(a))))) {
          left.add(aim);
        }
      }
      aims = left;
    }
  }

  private Aim aim(TrialPoint at) {
    List<SparseVector> slopes = new ArrayList<>();
    for (Decision outcome : at.decisions()) {
      TrialResult.Made made = outcome.cut();
      if (made != null && made.cut().feasibility()) {
        context.cutLog.enter(at.nodes()[slopes.size()], made);
      }
      slopes.add(
          made == null || made.cut().feasibility() ? SparseVector.ZERO : made.cut().slopes());
    }
    double value = store.risk(at.branching(), Decision.bounds(at.decisions()));
    double gain = value - known(at);
    double allowed = Math.max(context.tolerance(), Double.isFinite(gain) ? SHORTFALL * gain : 0);
    return new Aim(at, slopes, value - allowed);
  }

  private boolean isMissed(Aim aim) {
    return known(aim.at) < aim.height;
  }

  private double known(TrialPoint at) {
    if (store.rulesOut(at.branching(), at.state())) {
      return Double.POSITIVE_INFINITY;
    }
    double local = leaf(at).highest(at.state()).at(at.state());
    return store.splits().isEmpty()
        ? Math.max(local, store.costToGo(at.branching(), at.state()))
        : local;
  }

  private Partition.Cell leaf(TrialPoint at) {
    return store.partition(at.branching()).whole().leafAt(at.state());
  }

  private List<Least> ask(Batch batch, Aim aim, Box cell) {
    List<Least> answers = new ArrayList<>();
    double tolerance = context.tolerance() / 4;
    for (int k = 0; k < aim.slopes.size(); k++) {
      double[] prices = aim.slopes.get(k).toDense(aim.at.state().length);
      Question<Least> question =
          (solver, state) -> least(solver, state, solver.solveWithin(cell, prices, tolerance));
      batch.add(aim.at.nodes()[k], aim.at.state(), question, answers::add);
    }
    return answers;
  }

  private static Least least(NodeSolver solver, double[] trial, Solution solution) {
    int[] incoming = solver.node().model().incoming();
    double[] state = new double[solution.hasPoint() ? trial.length : 0];
    Arrays.setAll(state, s -> incoming[s] < 0 ? trial[s] : solution.values()[incoming[s]]);
    return new Least(solution.bound(), state);
  }

  private void enter(Aim aim, Partition.Cell cell, List<Least> relaxed) {
    double[] state = aim.at.state();
    List<Cut> cuts =
        IntStream.range(0, relaxed.size())
            .mapToObj(k -> new Cut(relaxed.get(k).bound, aim.slopes.get(k), false))
            .toList();
    Cut cut =
        relaxed.stream().anyMatch(each -> each.bound == Double.POSITIVE_INFINITY)
            ? new Cut(Double.POSITIVE_INFINITY, SparseVector.ZERO, false)
            : store.join(aim.at.branching(), cuts, state);
    if (cut.at(state) > cell.highest(state).at(state)) {
      store.apply(new Update.LocalCut(aim.at.branching().index(), cell.number, cut));
    }
  }

  /** Parts the trial state from the one at which the outcome that loses most found its least. */
  private boolean divide(Aim aim, Partition.Cell cell, List<Least> relaxed) {
    Branching branching = aim.at.branching();
    double[] state = aim.at.state();
    double[] kept = new double[relaxed.size()];
    for (int k = 0; k < kept.length; k++) {
      double height = relaxed.get(k).bound + aim.slopes.get(k).dot(state);
      kept[k] = branching.probabilities()[k] * (height - aim.at.decisions().get(k).bound());
    }
    double[] other = relaxed.get(Math.max(0, Vectors.least(kept))).state;
    int best = -1;
    double widest = APART;
    double threshold = 0;
    for (int s : context.setup.readBy(branching).stream().toArray()) {
      double far = other.length > 0 ? other[s] : towardsInfinity(cell.box, s, state[s]);
      State declared = context.problem.states().get(s);
      double size =
          Math.min(declared.upper() - declared.lower(), 1 + Math.abs(state[s]) + Math.abs(far));
      if (Math.abs(far - state[s]) / size > widest) {
        best = s;
        widest = Math.abs(far - state[s]) / size;
        threshold = declared.integer() ? Math.floor((far + state[s]) / 2) : (far + state[s]) / 2;
      }
    }
    if (best >= 0) {
      store.apply(new Update.Division(branching.index(), cell.number, best, threshold));
    }
    return best >= 0;
  }

  /** An unbounded relaxation has no least state, and one towards an open side stands in for it. */
  private static double towardsInfinity(Box cell, int s, double value) {
    int side = Double.isInfinite(cell.upper()[s]) ? 1 : Double.isInfinite(cell.lower()[s]) ? -1 : 0;
    return value + side * 2 * (1 + Math.abs(value));
  }
}
