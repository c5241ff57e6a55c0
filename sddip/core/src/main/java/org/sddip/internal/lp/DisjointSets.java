package org.sddip.internal.lp;

import java.util.stream.IntStream;

/** Groups the numbers from 0 into sets. */
public final class DisjointSets {
  private final int[] parents;

  public DisjointSets(int size) {
    parents = IntStream.range(0, size).toArray();
  }

  /** Returns the member that stands for a number's set. */
  public int find(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  public void join(int one, int other) {
    parents[find(one)] = find(other);
  }
}
