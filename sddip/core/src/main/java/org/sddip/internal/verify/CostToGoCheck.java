package org.sddip.internal.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.node.NodeSolver;
import org.sddip.internal.store.Store;
import org.sddip.model.Branching;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.State;
import org.sddip.spi.Cut;
import org.sddip.spi.Kink;
import org.sddip.spi.Point;

/**
 * Sees how high a cut on a whole cost-to-go may lie within a box of states. It minimises the
 * cost-to-go's value less the cut by the multi-cut L-shaped method, from the outcomes' own cuts on.
 */
final class CostToGoCheck {
  private static final int MOST_ROUNDS = 25;
  private static final int STATES_TRIED = 6;

  private final Store store;
  private final Branching children;
  private final IntFunction<NodeSolver> stages;
  private final Cut cut;
  private final double tolerance;
  private final Box box;
  private final int[] estimates;
  private final Set<Row> rows = new HashSet<>();
  private final Program program = new Program();
  private @Nullable Point counterexample;

  CostToGoCheck(
      Store store, Branching children, Box cell, Cut cut, IntFunction<NodeSolver> stages) {
    this.store = store;
    this.children = children;
    this.stages = stages;
    this.cut = cut;
    tolerance = Verdict.tolerance(cut);
    box = cell.copy();
    for (int node : children.nodes()) {
      int[] incoming = store.problem().node(node).model().incoming();
      Box own = store.setup.boxes.get(node);
      for (int s = 0; s < incoming.length; s++) {
        if (incoming[s] >= 0) {
          box.lower()[s] = Math.max(box.lower()[s], own.lower()[incoming[s]]);
          box.upper()[s] = Math.min(box.upper()[s], own.upper()[incoming[s]]);
        }
      }
    }
    for (int s = 0; s < store.dimension(); s++) {
      boolean added = s >= box.lower().length;
      program.addColumn(added ? 0 : box.lower()[s], added ? 1 : box.upper()[s]);
    }
    estimates =
        Arrays.stream(store.bounds(children))
            .mapToInt(least -> program.addColumn(least, Double.POSITIVE_INFINITY))
            .toArray();
    SparseVector risk =
        store.problem().risk().linearize(program, children.probabilities(), estimates);
    program.addCosts(risk, 1);
    program.addCosts(cut.slopes(), -1);
  }

  /** Takes the trial state, or none. */
  Verdict run(double[] trial, DoubleSupplier secondsLeft) {
    double constant = Double.NEGATIVE_INFINITY;
    double[] state = within(trial);
    if (!cut.isAffine()) {
      tryKinks(state, secondsLeft);
      return new Verdict(constant, counterexample);
    }
    try (Solver solver = store.setup.solvers.create()) {
      solver.load(program);
      solver.addRows(known(state));
      if (trial.length > 0 && store.costToGo(children, state) < cut.at(state)) {
        solver.addRows(tangents(state));
      }
      for (int round = 0; round < MOST_ROUNDS && counterexample == null; round++) {
        Solution least = Programs.solveLazily(solver, this::known, secondsLeft);
        constant = Math.max(constant, least.bound());
        if (constant >= cut.constant() - tolerance || secondsLeft.getAsDouble() <= 0) {
          break;
        }
        state = within(least.isUnbounded() ? along(state, least.values()) : least.values());
        List<Row> more = Stream.concat(known(state).stream(), tangents(state).stream()).toList();
        evaluate(state);
        if (more.isEmpty() && least.isOptimal()) {
          break;
        }
        solver.addRows(more);
      }
    }
    if (constant < cut.constant() - tolerance
        && counterexample == null
        && !store.setup.isConvex(children)) {
      constant = Math.max(constant, lagrangian());
    }
    return new Verdict(constant, counterexample);
  }

  /** No linear program holds a cut with kinks, so it is tried at and near the trial state. */
  private void tryKinks(double[] trial, DoubleSupplier secondsLeft) {
    SplittableRandom random = new SplittableRandom(cut.hashCode());
    for (int k = 0;
        k < STATES_TRIED && counterexample == null && secondsLeft.getAsDouble() > 0;
        k++) {
      double[] state = trial.clone();
      for (int moved = 0; moved < k; moved++) {
        Kink kink = cut.kinks().get(random.nextInt(cut.kinks().size()));
        double step =
            random.nextInt(-1, 2) * random.nextDouble() * (1 + Math.abs(kink.threshold()));
        state[kink.state()] = kink.threshold() + step;
      }
      evaluate(within(state));
    }
  }

  /** Gives every outcome the cut's own slopes, and tries the states at which they do best. */
  private double lagrangian() {
    double[] slopes = cut.slopes().toDense(store.dimension());
    double[] bounds = new double[children.size()];
    for (int k = 0; k < bounds.length; k++) {
      int node = children.nodes()[k];
      int[] incoming = store.problem().node(node).model().incoming();
      Solution least = stages.apply(node).solveWithin(box, slopes, tolerance);
      double[] seen = store.seenBy(store.problem().node(node), slopes);
      bounds[k] = least.bound();
      for (int s = 0; s < slopes.length && Double.isFinite(least.bound()); s++) {
        bounds[k] +=
            s < incoming.length
                ? box.least(s, seen[s] - slopes[s])
                : Math.min(0, seen[s] - slopes[s]);
      }
      if (least.hasPoint() && k < MOST_ROUNDS) {
        evaluate(within(Programs.gather(incoming, least.values())));
      }
    }
    return Arrays.stream(bounds).anyMatch(bound -> bound == Double.POSITIVE_INFINITY)
        ? Double.POSITIVE_INFINITY
        : store.risk(children, bounds);
  }

  /** Returns the outcomes' highest cuts at a point, where they are new. */
  private List<Row> known(double[] point) {
    double[] state = Arrays.copyOf(point, store.dimension());
    List<Row> found = new ArrayList<>();
    for (int k = 0; k < estimates.length; k++) {
      add(found, store.optimality(children.nodes()[k]).best(state), estimates[k]);
    }
    store.feasibility(children).forEach(pool -> add(found, pool.best(state), -1));
    return found;
  }

  private List<Row> tangents(double[] lifted) {
    double[] state = Arrays.copyOf(lifted, box.lower().length);
    List<Row> found = new ArrayList<>();
    for (int k = 0; k < estimates.length; k++) {
      NodeSolver stage = stages.apply(children.nodes()[k]);
      Solution solution = stage.relaxation(state, tolerance);
      if (solution.isOptimal()) {
        add(found, stage.layout().tangent(state, solution), estimates[k]);
      }
    }
    return found;
  }

  private void add(List<Row> found, Cut known, int estimate) {
    SparseVector.Builder terms = SparseVector.builder().add(known.slopes(), -1);
    Row row =
        Row.atLeast((estimate < 0 ? terms : terms.add(estimate, 1)).build(), known.constant());
    if (Double.isFinite(known.constant()) && known.isAffine() && rows.add(row)) {
      found.add(row);
    }
  }

  /** Solves every outcome at a state, once its integers are whole. */
  private void evaluate(double[] near) {
    List<State> declared = store.problem().states();
    double[] state = near.clone();
    Arrays.setAll(
        state,
        s -> s >= declared.size() || declared.get(s).integer() ? Math.rint(near[s]) : near[s]);
    for (int s = declared.size(); s < state.length; s++) {
      // The outcomes are solved with their added states free, so the cut counts at its lowest.
      state[s] = cut.slopes().get(s) > 0 ? 0 : 1;
    }
    double[] values =
        Vectors.of(
            children.nodes(), node -> stages.apply(node).solve(state, tolerance).objective());
    Point point = new Point(state, store.risk(children, values));
    if (Verdict.refutes(point, cut)) {
      counterexample = point;
    }
  }

  private double[] within(double[] point) {
    double[] state = Arrays.copyOf(point, store.dimension());
    Arrays.setAll(state, s -> program.clamp(s, state[s]));
    return state;
  }

  private static double[] along(double[] state, double[] ray) {
    double length = Arrays.stream(ray, 0, state.length).map(Math::abs).max().orElse(0);
    double step = length == 0 ? 0 : 2 * (1 + Arrays.stream(state).map(Math::abs).sum()) / length;
    return IntStream.range(0, state.length).mapToDouble(s -> state[s] + step * ray[s]).toArray();
  }
}
