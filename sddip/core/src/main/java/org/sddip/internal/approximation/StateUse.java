package org.sddip.internal.approximation;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.sddip.model.Branching;
import org.sddip.model.Problem;

/** Tells which states matter to a future. */
public final class StateUse {
  private StateUse() {}

  /** Returns the states that some node of a branching reads. */
  public static BitSet readAfter(Problem problem, Branching branching) {
    BitSet read = new BitSet();
    for (int node : branching.nodes()) {
      int[] incoming = problem.node(node).model().incoming();
      IntStream.range(0, incoming.length).filter(s -> incoming[s] >= 0).forEach(read::set);
    }
    return read;
  }
}
