package org.sddip.internal.separation;

import java.util.ArrayList;
import java.util.List;
import org.sddip.internal.knowledge.Box;
import org.sddip.model.Row;
import org.sddip.model.StageModel;

/** Mixed-integer rounding of a node's demand rows. */
public final class RoundingSeparator implements Separator {
  private final StageModel model;
  private final Box box;
  private final Limits limits;

  /** The rows found hold within this box. */
  public RoundingSeparator(StageModel model, Box box) {
    this.model = model;
    this.box = box;
    limits = new Limits(model, box);
  }

  @Override
  public List<Row> separate(double[] point) {
    List<Row> found = new ArrayList<>();
    if (model.demands().isEmpty()) {
      return found;
    }
    limits.tightenAt(point);
    for (StageModel.Demand demand : model.demands()) {
      Row row = model.rows().get(demand.row());
      if (Double.isFinite(row.lower())) {
        found.addAll(
            new DemandRounding(model, box, limits, point, row.terms(), 1, row.lower()).rows());
      }
      if (Double.isFinite(row.upper())) {
        found.addAll(
            new DemandRounding(model, box, limits, point, row.terms(), -1, -row.upper()).rows());
      }
    }
    return found;
  }
}
