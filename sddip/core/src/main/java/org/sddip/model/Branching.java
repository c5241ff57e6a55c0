package org.sddip.model;

import java.io.Serializable;

/**
 * What can come next: the nodes that may follow, each with a positive probability. Nodes with the
 * same successors share one branching. An empty one ends the horizon.
 *
 * @param index its position in {@link Problem#branchings()}
 * @param nodes positions in {@link Problem#nodes()}
 * @param probabilities one for each node, summing to 1
 */
public record Branching(int index, int[] nodes, double[] probabilities) implements Serializable {
  /** Returns the number of nodes that may follow. */
  public int size() {
    return nodes.length;
  }

  /** Returns whether the horizon ends here. */
  public boolean isEnd() {
    return nodes.length == 0;
  }
}
