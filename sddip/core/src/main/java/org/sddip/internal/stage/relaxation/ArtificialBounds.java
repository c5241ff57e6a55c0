package org.sddip.internal.stage.relaxation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.sddip.InputException;
import org.sddip.internal.approximation.Approximation;
import org.sddip.internal.lp.Box;
import org.sddip.model.Node;
import org.sddip.model.StageModel;

/** Artificial bounds that give an unbounded stage problem a solution. No bound may rest on them. */
public final class ArtificialBounds {
  /** A larger number is taken to stand for infinity. */
  private static final double LARGEST_MEANT = 1e9;

  private ArtificialBounds() {}

  public static InputException unbounded(Node node) {
    return new InputException(
        "The problem of "
            + node.name()
            + " is unbounded, and nothing later limits it. Bound its variables, or check the signs of its costs.");
  }

  /** Returns the box at a state, with the outgoing states and the unknown futures bounded. */
  public static Box of(
      Approximation approximation, StageProgram layout, double[] state, double reach) {
    Box box = layout.boxAt(state, state.length);
    double radius =
        reach * largestNumber(layout.node().model()) + Arrays.stream(state).map(Math::abs).sum();
    for (int column : layout.outgoing()) {
      if (column >= 0) {
        box.lower()[column] =
            Math.max(box.lower()[column], Math.min(0, box.upper()[column]) - radius);
        box.upper()[column] =
            Math.min(box.upper()[column], Math.max(0, box.lower()[column]) + radius);
      }
    }
    for (int t = 0; t < layout.targets().length; t++) {
      int estimate = layout.estimates()[t];
      if (approximation.optimality(layout.targets()[t]).size() == 0
          && Double.isInfinite(box.lower()[estimate])) {
        box.lower()[estimate] = 0;
      }
    }
    return box;
  }

  private static double largestNumber(StageModel model) {
    return DoubleStream.concat(
            model.variables().stream()
                .flatMapToDouble(each -> DoubleStream.of(each.lower(), each.upper())),
            model.rows().stream().flatMapToDouble(row -> DoubleStream.of(row.lower(), row.upper())))
        .map(Math::abs)
        .filter(size -> size < LARGEST_MEANT)
        .reduce(1, Math::max);
  }
}
