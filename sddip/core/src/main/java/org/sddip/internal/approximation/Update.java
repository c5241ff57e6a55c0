package org.sddip.internal.approximation;

import java.io.Serializable;
import org.sddip.model.Row;
import org.sddip.spi.Cut;

/** One thing learned. Whoever applies the same updates in the same order knows the same. */
public sealed interface Update extends Serializable {
  /** A bound on a target's value from any state. */
  record Floor(int target, double value) implements Update {}

  /** A cut on a target, and the family that made it. */
  record NewCut(int target, Cut cut, String family) implements Update {}

  /** A row that every integer solution of a node satisfies. */
  record Inequality(int node, Row row) implements Update {}

  /** An added binary state. */
  record Refinement(Split split) implements Update {}
}
