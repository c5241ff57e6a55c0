package org.sddip.internal.store;

import java.io.Serializable;
import java.util.List;
import org.sddip.model.Row;
import org.sddip.spi.Cut;

/** One thing learned. Whoever applies the same updates in the same order knows the same. */
public sealed interface Update extends Serializable {
  /** A bound on a target's value from any state. */
  record Bound(int target, double value) implements Update {}

  /** A cut on a target, the family that made it and, if cuts are verified, its trial state. */
  record NewCut(int target, Cut cut, String family, double[] state) implements Update {
    public static final double[] NO_STATE = {};

    /** The family of the cuts that sum the blocks' values, and rest on no other cut. */
    public static final String BLOCKS = "blocks";

    public NewCut(int target, Cut cut, String family) {
      this(target, cut, family, NO_STATE);
    }
  }

  /**
   * Cuts that leave a target, or inequalities that leave a node, by their numbers in ascending
   * order.
   */
  record Retirement(int target, int[] numbers) implements Update {}

  /** Stands in the log for a cut that has left, so that the later ones keep their numbers. */
  enum Retired implements Update {
    CUT
  }

  /** A row that every integer solution of a node satisfies. */
  record Inequality(int node, Row row) implements Update {}

  /**
   * An added binary state that says whether an integer variable of a node, or a continuous state
   * that it reads, is at least a threshold. The node's predecessors choose it freely, so the
   * optimum is unchanged, and cuts may differ on its two sides. The j-th has index {@code states +
   * j} in cuts.
   *
   * @param variable the index of one of the node's variables; or their number plus j for the node's
   *     own choice of the j-th
   * @param threshold a whole number for an integer variable; a continuous state at it counts on
   *     either side
   */
  record Split(int node, int variable, double threshold) implements Update {}

  /** What belongs to the inner approximation, or holds in a cell of the states alone. */
  sealed interface Local extends Update {}

  /** A cut on a cost-to-go, which holds within one cell of its states. */
  record LocalCut(int branching, int cell, Cut cut) implements Local {}

  /** A cell of a branching's states, divided where one of them passes a threshold. */
  record Division(int branching, int cell, int state, double threshold) implements Local {}

  /** A new point of a cost-to-go's inner approximation, or a new value for an old one. */
  record Valuation(int branching, int index, InnerApproximation.Point point) implements Local {}

  /** The values at which the inner approximation's policy keeps some of a node's variables. */
  record Fixing(int node, int[] variables, double[] values) implements Local {}

  /** All rays of a cost-to-go's inner approximation. */
  record Rays(int branching, List<InnerApproximation.Ray> rays) implements Local {}
}
