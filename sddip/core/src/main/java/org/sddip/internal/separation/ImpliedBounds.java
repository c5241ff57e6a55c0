package org.sddip.internal.separation;

import java.util.ArrayList;
import java.util.List;
import org.sddip.internal.lp.Box;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;

/**
 * Where one binary switches a whole row's capacity on, each term of the row needs that binary for
 * itself. Its own range is then a far smaller big-M than the row's.
 */
final class ImpliedBounds {
  private static final double LEAST_VIOLATION = 1e-3;

  /** The row's other terms must exceed a term's own range by this factor, or little is gained. */
  private static final double LEAST_GAIN = 1.5;

  /**
   * A row {@code terms >= 0} with every variable measured from the bound at which it takes least.
   *
   * @param switched the position of the binary that gives most
   * @param room what the row allows with that binary off, and nothing else that gives
   */
  private record Switched(SparseVector terms, int switched, double room) {}

  private final Box box;
  private final List<Switched> rows = new ArrayList<>();

  /** Takes rows of the form {@code terms >= lower}. */
  ImpliedBounds(StageModel model, Box box, List<Row> all) {
    this.box = box;
    for (Row row : all) {
      SparseVector terms = row.terms();
      int switched = -1;
      double room = -row.lower();
      for (int k = 0; k < terms.size(); k++) {
        int j = terms.indices()[k];
        room += terms.values()[k] * box.lower()[j];
        boolean binary = model.variables().get(j).integer() && box.upper()[j] - box.lower()[j] == 1;
        if (binary && terms.values()[k] > (switched < 0 ? 0 : terms.values()[switched])) {
          switched = k;
        }
      }
      if (switched >= 0 && terms.size() > 2 && Double.isFinite(room) && room >= 0) {
        rows.add(new Switched(terms, switched, room));
      }
    }
  }

  List<Row> separate(double[] point) {
    List<Row> found = new ArrayList<>();
    for (Switched row : rows) {
      int[] columns = row.terms.indices();
      double[] values = row.terms.values();
      double on = point[columns[row.switched]] - box.lower()[columns[row.switched]];
      double given = row.room;
      for (int k = 0; k < columns.length; k++) {
        boolean gives = values[k] > 0 && k != row.switched;
        given += gives ? values[k] * (point[columns[k]] - box.lower()[columns[k]]) : 0;
      }
      for (int k = 0; k < columns.length && on < 1 - LEAST_VIOLATION; k++) {
        int j = columns[k];
        double most = -values[k] * (box.upper()[j] - box.lower()[j]);
        double needed = most - row.room;
        double taken = -values[k] * (point[j] - box.lower()[j]);
        if (needed > 0
            && LEAST_GAIN * needed < values[row.switched]
            && taken - given - needed * on > LEAST_VIOLATION * most) {
          found.add(alone(row, k, needed));
        }
      }
    }
    return found;
  }

  /** Leaves out the other terms that take, and lets the binary give only what this one can need. */
  private Row alone(Switched row, int taker, double needed) {
    SparseVector.Builder terms = SparseVector.builder();
    double side = -row.room;
    double scale = -1 / row.terms.values()[taker];
    for (int k = 0; k < row.terms.size(); k++) {
      double value = k == row.switched ? needed : row.terms.values()[k];
      if (value > 0 || k == taker) {
        terms.add(row.terms.indices()[k], scale * value);
        side += value * box.lower()[row.terms.indices()[k]];
      }
    }
    return Row.atLeast(terms.build(), scale * side);
  }
}
