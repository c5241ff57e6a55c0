package org.sddip.internal.cuts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.sddip.internal.highs.HighsSolver;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.State;
import org.sddip.spi.Cut;
import org.sddip.spi.DualModel;
import org.sddip.spi.Point;
import org.sddip.spi.Subproblem;

/** A random value function, listed at every state, behind the interface that cut families see. */
final class TabulatedSubproblem implements Subproblem, DualModel {
  private static final int DIMENSION = 4;

  final List<Point> table = new ArrayList<>();
  int relaxations;

  /** How far each relaxation's bound falls short, as after a loose or interrupted solve. */
  double shortfall;

  private final Set<Point> known = new LinkedHashSet<>();
  private final Point trial;
  private final int top;

  /** Each state takes the values 0 to {@code top}; one in six combinations is infeasible. */
  TabulatedSubproblem(int seed, int top) {
    this.top = top;
    Random random = new Random(seed * 7919L);
    for (int code = 0; code < Math.pow(top + 1, DIMENSION); code++) {
      int digits = code;
      double[] state =
          IntStream.range(0, DIMENSION)
              .mapToDouble(s -> Math.floor(digits / Math.pow(top + 1, s)) % (top + 1))
              .toArray();
      if (random.nextInt(6) > 0) {
        table.add(new Point(state, 10 + 100 * random.nextDouble()));
      }
    }
    trial = table.get(random.nextInt(table.size()));
    known.add(trial);
  }

  /**
   * Returns the height of the convex envelope at the trial state: the Lagrangian dual's optimum.
   */
  double envelope() {
    return maximize(table, state(), Double.NEGATIVE_INFINITY, new double[DIMENSION], 1e6, 0)
        .at(state());
  }

  /** Returns the most that a valid cut of this height at the trial state can reach at the core. */
  double bestAtCore(double height) {
    return maximize(table, meanState(), height, new double[DIMENSION], 1e6, 0).at(meanState());
  }

  @Override
  public double[] state() {
    return trial.state().clone();
  }

  @Override
  public List<State> states() {
    return IntStream.range(0, DIMENSION)
        .mapToObj(s -> new State(s, "s" + s, 0, top, true, 0))
        .toList();
  }

  @Override
  public double[] meanState() {
    return IntStream.range(0, DIMENSION)
        .mapToDouble(
            s -> table.stream().mapToDouble(point -> point.state()[s]).average().orElseThrow())
        .toArray();
  }

  @Override
  public double tolerance() {
    return 1e-3;
  }

  @Override
  public Cut best() {
    return Cut.of(0, new double[DIMENSION]);
  }

  @Override
  public Cut tangent(double[] state) {
    return null;
  }

  @Override
  public double value() {
    return trial.value();
  }

  @Override
  public Cut lagrangian(Cut shape, double wanted) {
    relaxations++;
    Point lowest =
        Collections.min(
            table, Comparator.comparingDouble(point -> point.value() - shape.at(point.state())));
    known.add(lowest);
    double rise = lowest.value() - shortfall - shape.at(lowest.state());
    return Double.isInfinite(shortfall) ? null : shape.withConstant(shape.constant() + rise);
  }

  @Override
  public double boundWithin(double[] slopes, double[] lower, double[] upper) {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public List<Point> points() {
    return List.copyOf(known);
  }

  @Override
  public DualModel dualModel() {
    return this;
  }

  @Override
  public Cut propose(double[] centre, double level, double price) {
    return maximize(points(), state(), Double.NEGATIVE_INFINITY, centre, level, price);
  }

  @Override
  public Cut proposeKinked(double[] centre, double level, double price) {
    throw new UnsupportedOperationException("The table has only affine cuts.");
  }

  /** Column 0 is the constant, and then come a rise and a fall from each slope's centre. */
  private Cut maximize(
      List<Point> below, double[] at, double atTrial, double[] centre, double level, double price) {
    Program program = new Program();
    SparseVector base = SparseVector.of(centre);
    program.addColumn(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    IntStream.range(0, 2 * DIMENSION)
        .forEach(j -> program.addColumn(0, Double.POSITIVE_INFINITY, price * top, false));
    int gain = program.addColumn(Double.NEGATIVE_INFINITY, level, -1, false);
    below.forEach(
        point ->
            program.addRow(
                Row.atMost(
                    height(point.state()).build(), point.value() - base.dot(point.state()))));
    program.addRow(Row.atLeast(height(at).add(gain, -1).build(), -base.dot(at)));
    program.addRow(Row.atLeast(height(state()).build(), atTrial - base.dot(state())));
    try (Solver solver = HighsSolver.factory(false).create()) {
      solver.load(program);
      double[] x = solver.solveLp(() -> Double.POSITIVE_INFINITY).values();
      return Cut.of(
          x[0],
          IntStream.range(0, DIMENSION)
              .mapToDouble(s -> centre[s] + x[1 + 2 * s] - x[2 + 2 * s])
              .toArray());
    }
  }

  private static SparseVector.Builder height(double[] state) {
    SparseVector.Builder terms = SparseVector.builder().add(0, 1);
    IntStream.range(0, DIMENSION)
        .forEach(s -> terms.add(1 + 2 * s, state[s]).add(2 + 2 * s, -state[s]));
    return terms;
  }
}
