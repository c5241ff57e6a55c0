package org.sddip.internal.blocks;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;

/**
 * A block's cheapest policy at some prices. Its prices and amounts lie in one array, with a stride
 * for each place: first the cost, and then the amounts.
 *
 * @param means its expected cost and amounts, given that it comes to each place
 * @param ranges by node, those of the amounts that are not rare; empty if not asked for
 * @param minorants for each place and then for each fork, where it has one; empty if not asked for
 */
record BlockAnswer(double value, double[] means, Box ranges, List<@Nullable Minorant> minorants)
    implements Serializable {
  /** Stands for infinity, whose product with a weight of 0 would not be a number. */
  static final double NEVER = 1e200;

  /** A value above this comes from {@link #NEVER}, and means that the block has no finite one. */
  static final double FEASIBLE = 1e100;
}
