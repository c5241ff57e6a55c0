package org.sddip.internal.separation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.TreeSearch;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.Row;
import org.sddip.model.StageModel;

/**
 * Separates one stage problem. The incoming state is variables like any other, so every inequality
 * holds at every state. Where the model declares demands it says that those are the rows to round;
 * otherwise every row is tried, alone and in sums.
 */
final class CuttingPlanes implements Function<double[], List<Row>> {
  private static final int MOST_SUMMED = 4;

  /** A row is rounded only if its slack is below this share of its largest coefficient. */
  private static final double MOST_SLACK = 0.5;

  /** A row with more terms than these, and this share of all, slows the LP more than it helps. */
  private static final int FEW_TERMS = 12;

  private static final double DENSE = 0.1;

  /**
   * A row {@code terms >= lower}, its place among the model's or -1, and its largest coefficient.
   */
  private record Base(Row row, int position, double size) {
    Base(Row row, int position) {
      this(row, position, Vectors.largest(row.terms().values()));
    }

    boolean isNearlyTight(double[] point) {
      return -row.violation(point) < MOST_SLACK * size;
    }
  }

  /** One way to separate. Each time that it finds nothing, it rests for longer. */
  private static final class Routine implements Function<double[], List<Row>> {
    private static final int PATIENCE = 3;
    private static final int LONGEST_REST = 200;

    private final Function<double[], List<Row>> separate;
    private int failures;
    private int rest;

    Routine(Function<double[], List<Row>> separate) {
      this.separate = separate;
    }

    @Override
    public List<Row> apply(double[] point) {
      if (rest-- > 0) {
        return List.of();
      }
      List<Row> found = separate.apply(point);
      failures = found.isEmpty() ? failures + 1 : 0;
      rest = Math.min(LONGEST_REST, failures * failures / (PATIENCE * PATIENCE));
      return found;
    }
  }

  private final StageModel model;
  private final Box box;
  private final VariableBounds limits;
  private final List<Base> bases = new ArrayList<>();
  private final List<Function<double[], List<Row>>> routines = new ArrayList<>();

  /** Takes bounds that every solution keeps. */
  CuttingPlanes(StageModel model, Box box) {
    this.model = model;
    this.box = box;
    limits = new VariableBounds(model, box);
    if (!model.demands().isEmpty()) {
      model.demands().forEach(demand -> addSides(demand.row()));
      routines.add(this::roundEach);
      return;
    }
    IntStream.range(0, model.rows().size())
        .filter(i -> model.rows().get(i).terms().size() > 1)
        .forEach(this::addSides);
    ImpliedBounds implied = new ImpliedBounds(model, box, bases.stream().map(Base::row).toList());
    RowSums sums = new RowSums(model, box);
    sums.ofNetworks().forEach(sum -> bases.add(new Base(sum, -1)));
    bases.removeIf(base -> !isSparse(base.row));
    routines.add(implied::separate);
    routines.add(new Routine(point -> roundSums(sums, point)));
    routines.add(new Routine(this::cover));
  }

  @Override
  public List<Row> apply(double[] point) {
    return routines.stream().flatMap(routine -> routine.apply(point).stream()).distinct().toList();
  }

  private void addSides(int position) {
    Row row = model.rows().get(position);
    if (Double.isFinite(row.lower())) {
      bases.add(new Base(Row.atLeast(row.terms(), row.lower()), position));
    }
    if (Double.isFinite(row.upper())) {
      bases.add(new Base(Row.atLeast(row.terms().times(-1), -row.upper()), position));
    }
  }

  private boolean isSparse(Row row) {
    return row.terms().size() <= FEW_TERMS + DENSE * model.variables().size();
  }

  private List<Row> roundEach(double[] point) {
    limits.tightenAt(point);
    return bases.stream().flatMap(base -> round(base.row, point).stream()).toList();
  }

  private List<Row> round(Row row, double[] point) {
    return new RowRounding(model, box, limits, point, row).rows();
  }

  private List<Row> roundSums(RowSums sums, double[] point) {
    limits.tightenAt(point);
    List<Row> found = new ArrayList<>();
    for (Base base : bases) {
      Optional<Row> sum = Optional.of(base.row).filter(unused -> base.isNearlyTight(point));
      BitSet used = new BitSet();
      used.set(Math.max(0, base.position), base.position >= 0);
      for (int count = 1; sum.isPresent(); count++) {
        List<Row> own = hasFraction(sum.get(), point) ? round(sum.get(), point) : List.of();
        found.addAll(own);
        sum =
            own.isEmpty() && count < MOST_SUMMED
                ? sums.extended(sum.get(), used, point).filter(this::isSparse)
                : Optional.empty();
      }
    }
    return found;
  }

  private List<Row> cover(double[] point) {
    return bases.stream()
        .filter(base -> base.isNearlyTight(point) && hasFraction(base.row, point))
        .flatMap(base -> KnapsackCover.of(model, box, base.row, point).stream())
        .toList();
  }

  /** Returns whether some integer of a row is fractional, or of the limits of its other terms. */
  private boolean hasFraction(Row row, double[] point) {
    for (int j : row.terms().indices()) {
      if (model.variables().get(j).integer()
          ? !TreeSearch.isWhole(point[j])
          : limits.hasFraction(j, point)) {
        return true;
      }
    }
    return false;
  }
}
