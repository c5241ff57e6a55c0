package org.sddip.internal.node;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.sddip.InputException;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.store.Store;
import org.sddip.model.Node;

/** Artificial bounds that give an unbounded stage problem a solution. No bound may rest on them. */
public final class ArtificialBounds {
  /** A larger number is taken to stand for infinity. */
  private static final double LARGEST_MEANT = 1e9;

  private ArtificialBounds() {}

  public static InputException unbounded(Node node) {
    return InputException.of(
        "The problem of %s is unbounded, and nothing later limits it. Bound its variables, or check the signs of its costs and whether it is meant to be maximised.",
        node.name());
  }

  /** Returns the box at a state, with the outgoing states and the unknown branchings bounded. */
  public static Box of(Store store, StageProgram layout, double[] state, double reach) {
    Box box = layout.boxAt(state, state.length);
    DoubleStream sizes = Programs.boundsOf(layout.node().model()).map(Math::abs);
    double largest = sizes.filter(size -> size < LARGEST_MEANT).reduce(1, Math::max);
    double radius = reach * largest + Arrays.stream(state).map(Math::abs).sum();
    for (int column : layout.outgoing) {
      if (column >= 0) {
        box.lower()[column] =
            Math.max(box.lower()[column], Math.min(0, box.upper()[column]) - radius);
        box.upper()[column] =
            Math.min(box.upper()[column], Math.max(0, box.lower()[column]) + radius);
      }
    }
    for (int t = 0; t < layout.targets.length; t++) {
      int estimate = layout.estimates[t];
      if (store.optimality(layout.targets[t]).size() == 0
          && Double.isInfinite(box.lower()[estimate])) {
        box.lower()[estimate] = 0;
      }
    }
    return box;
  }
}
