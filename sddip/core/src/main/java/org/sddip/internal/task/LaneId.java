package org.sddip.internal.task;

import java.io.Serializable;

/** Names one of the warm copies of a node's subproblem. */
public record LaneId(int node, int copy) implements Serializable {
  /** Returns one of the lanes that keep no subproblem. */
  public static LaneId cold(int node, int copy) {
    return new LaneId(node, -1 - copy);
  }

  public boolean isCold() {
    return copy < 0;
  }
}
