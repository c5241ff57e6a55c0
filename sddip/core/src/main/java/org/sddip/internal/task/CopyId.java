package org.sddip.internal.task;

import java.io.Serializable;

/** Names one of the warm copies of a node's subproblem. */
public record CopyId(int node, int number) implements Serializable {
  /** Returns one of the copies that keep no subproblem. */
  public static CopyId cold(int node, int number) {
    return new CopyId(node, -1 - number);
  }

  public boolean isCold() {
    return number < 0;
  }
}
