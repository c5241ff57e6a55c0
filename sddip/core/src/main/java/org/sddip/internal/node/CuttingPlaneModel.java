package org.sddip.internal.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.spi.Cut;
import org.sddip.spi.DualModel;
import org.sddip.spi.Kink;

/**
 * The model of a Lagrangian dual, as an LP in the height at the trial state and the changes of the
 * slopes, with one row for each point that has been in the way. Its duals mix those points into the
 * trial state.
 */
final class CuttingPlaneModel implements DualModel {
  private static final int HEIGHT = 0;
  private static final int ROWS_AT_ONCE = 10;
  private static final double NO_FALL = 1e-9;

  /** A range this much wider than the state says nothing of the sizes that matter. */
  private static final double IDLE_RANGE = 1e4;

  /** A point's share in a mixture. */
  record Share(IntegerSolution point, double weight) {}

  private final NodeSolver stage;
  private final double[] state;
  private final boolean costly;
  private final double tolerance;
  private final int[] coordinates;
  private final double[] ranges;
  private final List<IntegerSolution> rows = new ArrayList<>();
  private double[] centre = new double[0];
  private double level = Double.NaN;
  private double price = Double.NaN;
  private double[] duals = new double[0];

  /** The coordinates in which a cut may bend. Each has a further column: its fall on both sides. */
  private int[] bending = {};

  CuttingPlaneModel(NodeSolver stage, double[] state, boolean costly, double tolerance) {
    this.stage = stage;
    this.state = state;
    this.costly = costly;
    this.tolerance = tolerance;
    ranges = Arrays.stream(stage.layout().incoming).mapToDouble(stage.layout()::range).toArray();
    for (int s = 0; s < ranges.length; s++) {
      double size = Math.max(1, Math.abs(state[s]));
      ranges[s] = ranges[s] < IDLE_RANGE * size ? ranges[s] : size;
    }
    coordinates = IntStream.range(0, ranges.length).filter(s -> ranges[s] > 0).toArray();
  }

  @Override
  public @Nullable Cut propose(double[] newCentre, double newLevel, double newPrice) {
    return propose(newCentre, newLevel, newPrice, new int[0]);
  }

  @Override
  public @Nullable Cut proposeKinked(double[] newCentre, double newLevel, double newPrice) {
    Program program = stage.layout().program;
    int[] incoming = stage.layout().incoming;
    IntStream inside =
        Arrays.stream(coordinates)
            .filter(
                s ->
                    program.lower(incoming[s]) < state[s] && state[s] < program.upper(incoming[s]));
    return propose(newCentre, newLevel, newPrice, inside.toArray());
  }

  private @Nullable Cut propose(double[] newCentre, double newLevel, double newPrice, int[] bent) {
    if (!Arrays.equals(centre, newCentre)
        || level != newLevel
        || price != newPrice
        || !Arrays.equals(bending, bent)) {
      bending = bent;
      centre = newCentre.clone();
      level = newLevel;
      price = newPrice;
      load();
    }
    while (true) {
      Solution solution = stage.scratch().solveLp(stage.lp()::secondsLeft);
      if (!solution.isOptimal()) {
        return null;
      }
      duals = solution.rowDuals();
      double[] slopes = centre.clone();
      for (int c = 0; c < coordinates.length; c++) {
        slopes[coordinates[c]] +=
            (solution.values()[1 + 2 * c] - solution.values()[2 + 2 * c]) / ranges[coordinates[c]];
      }
      List<Kink> kinks = new ArrayList<>();
      for (int b = 0; b < bending.length; b++) {
        int s = bending[b];
        double fall = solution.values()[1 + 2 * coordinates.length + b];
        fall = fall > NO_FALL ? fall / ranges[s] : 0;
        slopes[s] += fall;
        kinks.add(new Kink(s, state[s], -2 * fall));
      }
      Cut cut = Cut.through(state, level + solution.values()[HEIGHT], slopes).withKinks(kinks);
      List<IntegerSolution> inTheWay = pointsBelow(cut);
      if (inTheWay.isEmpty()) {
        return cut;
      }
      rows.addAll(inTheWay);
      stage.scratch().addRows(inTheWay.stream().map(this::row).toList());
    }
  }

  /** Returns the points that held the last proposal down. */
  List<Share> mixture() {
    return IntStream.range(0, duals.length)
        .filter(i -> Math.abs(duals[i]) > 1e-7)
        .mapToObj(i -> new Share(rows.get(i), Math.abs(duals[i])))
        .toList();
  }

  private void load() {
    Program program = new Program();
    program.addColumn(Double.NEGATIVE_INFINITY, 0, -1, false);
    for (int c = 0; c < 2 * coordinates.length + bending.length; c++) {
      program.addColumn(0, Double.POSITIVE_INFINITY, price, false);
    }
    rows.forEach(point -> program.addRow(row(point)));
    stage.scratch().load(program);
  }

  private List<IntegerSolution> pointsBelow(Cut cut) {
    ToDoubleFunction<IntegerSolution> room = point -> value(point) - cut.at(point.incoming);
    return stage.mip().points().all().stream()
        .filter(point -> room.applyAsDouble(point) < -tolerance / 4 && !rows.contains(point))
        .sorted(Comparator.comparingDouble(room))
        .limit(ROWS_AT_ONCE)
        .toList();
  }

  private Row row(IntegerSolution point) {
    double[] terms = new double[1 + 2 * coordinates.length + bending.length];
    terms[HEIGHT] = 1;
    double room = value(point) - level;
    for (int c = 0; c < coordinates.length; c++) {
      int s = coordinates[c];
      double step = point.incoming[s] - state[s];
      room -= centre[s] * step;
      terms[1 + 2 * c] = Math.abs(step) < 1e-8 * ranges[s] ? 0 : step / ranges[s];
      terms[2 + 2 * c] = -terms[1 + 2 * c];
    }
    for (int b = 0; b < bending.length; b++) {
      int tilt = 1 + 2 * Arrays.binarySearch(coordinates, bending[b]);
      terms[1 + 2 * coordinates.length + b] = -Math.abs(terms[tilt]);
    }
    return Row.atMost(SparseVector.of(terms), room);
  }

  private double value(IntegerSolution point) {
    return costly ? point.value() : 0;
  }
}
