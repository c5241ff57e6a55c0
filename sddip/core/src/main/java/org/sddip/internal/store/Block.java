package org.sddip.internal.store;

import java.io.Serializable;
import java.util.List;
import org.sddip.model.StateGraph;

/** A part of a problem that dynamic programming solves, once the rows that join it have prices. */
public sealed interface Block extends Serializable permits GraphBlock, InventoryBlock {
  /** Returns its variables in a node, whose costs it accounts for. */
  int[] variables(int node);

  /** Returns the part of a node's constant cost that it accounts for too. */
  double constant(int node);

  /** Returns the expressions of a node that can have a price, in the solver's units. */
  List<StateGraph.Amount> amounts(int node);

  /** Returns the most amounts of a node, and one more for its cost. */
  int stride();

  /** Returns about how many numbers the recursion keeps for each place. */
  int width();

  /** Returns the work of one pass through some nodes. */
  long work(int[] nodes);
}
