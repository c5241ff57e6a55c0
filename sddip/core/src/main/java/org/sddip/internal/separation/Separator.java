package org.sddip.internal.separation;

import java.util.List;
import org.sddip.model.Row;

/** Finds rows that every integer solution of a node satisfies, and that a point does not. */
public interface Separator {
  List<Row> separate(double[] point);
}
