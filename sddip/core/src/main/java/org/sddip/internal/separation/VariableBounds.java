package org.sddip.internal.separation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.TreeSearch;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;

/**
 * Finds each continuous variable's tightest limits at a point, in integer variables alone. A limit
 * may chain short rows: a level is at most the previous one plus a step, which is in turn limited.
 */
final class VariableBounds {
  private static final int MOST_CONTINUOUS = 6;
  private static final int PASSES = 6;
  private static final double GAIN = 1e-7;

  /** {@code integers + continuous <= limit}, and the integers' part of each continuous bound. */
  private record Link(
      SparseVector integers, SparseVector continuous, double limit, List<SparseVector> solved) {}

  private final List<Link> links = new ArrayList<>();
  private final VariableBound[] plain;
  private final boolean chained;

  /** The continuous columns that limits are wanted for: those of demands, and the states. */
  private final BitSet wanted = new BitSet();

  /** The lower limit of column j is at 2j, and its upper limit at 2j + 1. */
  private final VariableBound[] limits;

  VariableBounds(StageModel model, Box box) {
    plain = new VariableBound[2 * model.variables().size()];
    Arrays.setAll(
        plain,
        slot -> VariableBound.constant((slot % 2 == 0 ? box.lower() : box.upper())[slot / 2]));
    limits = plain.clone();
    // A chain through the very row that is being rounded would say nothing.
    chained = !model.demands().isEmpty();
    wanted.set(0, chained ? 0 : model.variables().size());
    for (StageModel.Demand demand : model.demands()) {
      Arrays.stream(model.rows().get(demand.row()).terms().indices()).forEach(wanted::set);
    }
    Arrays.stream(model.incoming()).filter(column -> column >= 0).forEach(wanted::set);
    for (Row row :
        Stream.concat(model.domainRows().stream(), Programs.rowsBesideDemands(model)).toList()) {
      link(model, row.terms(), 1, row.upper());
      link(model, row.terms(), -1, -row.lower());
    }
  }

  /** Returns the limit that bounds a multiple of a column from above. */
  VariableBound above(int column, double coefficient) {
    return limits[2 * column + (coefficient > 0 ? 1 : 0)];
  }

  /** Returns whether either limit of a column names an integer that is fractional at a point. */
  boolean hasFraction(int column, double[] point) {
    for (int slot = 2 * column; slot <= 2 * column + 1; slot++) {
      for (int j : limits[slot].terms().indices()) {
        if (!TreeSearch.isWhole(point[j])) {
          return true;
        }
      }
    }
    return false;
  }

  void tightenAt(double[] point) {
    System.arraycopy(plain, 0, limits, 0, limits.length);
    double[] room = new double[links.size()];
    Arrays.setAll(room, i -> links.get(i).limit - links.get(i).integers.dot(point));
    boolean changed = true;
    for (int pass = 0; changed && pass < PASSES; pass++) {
      changed = false;
      for (int i = 0; i < room.length; i++) {
        for (int k = 0; k < links.get(i).continuous.size(); k++) {
          changed |= tighten(links.get(i), k, room[i]);
        }
      }
    }
  }

  private boolean tighten(Link link, int position, double room) {
    int[] columns = link.continuous.indices();
    double[] coefficients = link.continuous.values();
    double most = room;
    for (int k = 0; k < columns.length; k++) {
      most -= k == position ? 0 : coefficients[k] * above(columns[k], -coefficients[k]).value();
    }
    double own = coefficients[position];
    VariableBound known = above(columns[position], own);
    // On a tie, a limit in integer variables gives the rounding more to work with than a constant.
    double needed =
        known.terms().size() == 0 && columns.length == 1 && link.integers.size() > 0 ? -GAIN : GAIN;
    if (!Double.isFinite(most) || !(own * known.value() - most > needed * Math.abs(own))) {
      return false;
    }
    SparseVector terms = link.solved.get(position);
    double constant = link.limit;
    for (int k = 0; k < columns.length; k++) {
      if (k != position) {
        VariableBound other = above(columns[k], -coefficients[k]);
        terms =
            other.terms().size() == 0 ? terms : terms.plus(-coefficients[k] / own, other.terms());
        constant -= coefficients[k] * other.constant();
      }
    }
    limits[2 * columns[position] + (own > 0 ? 1 : 0)] =
        new VariableBound(terms, constant / own, most / own);
    return true;
  }

  /** A row limits nothing that is wanted if another of its columns can give way without end. */
  private boolean isUseful(SparseVector continuous) {
    int[] columns = continuous.indices();
    return IntStream.range(0, columns.length)
        .allMatch(
            k -> wanted.get(columns[k]) || above(columns[k], -continuous.values()[k]).exists());
  }

  private void link(StageModel model, SparseVector terms, int sign, double limit) {
    if (limit == Double.POSITIVE_INFINITY) {
      return;
    }
    SparseVector.Builder integers = SparseVector.builder();
    SparseVector.Builder continuous = SparseVector.builder();
    for (int k = 0; k < terms.size(); k++) {
      int column = terms.indices()[k];
      (model.variables().get(column).integer() ? integers : continuous)
          .add(column, sign * terms.values()[k]);
    }
    SparseVector whole = integers.build();
    SparseVector rest = continuous.build();
    if (rest.size() >= 1
        && rest.size() <= (chained ? MOST_CONTINUOUS : 1)
        && (chained || whole.size() == 1)
        && isUseful(rest)) {
      Stream<SparseVector> solved = Arrays.stream(rest.values()).mapToObj(c -> whole.times(-1 / c));
      links.add(new Link(whole, rest, limit, solved.toList()));
    }
  }
}
