package org.sddip.internal.node;

import java.util.Arrays;
import org.sddip.InputException;
import org.sddip.internal.lp.Box;
import org.sddip.model.SparseVector;
import org.sddip.spi.Cut;

/** Makes a cut fit for a solver without making it any higher. */
public final class CutCleaning {
  /** A slope that cannot move the cut by this much is charged to its constant. */
  private static final double NEGLIGIBLE = 1e-10;

  private static final double NOISE = 1e-13;

  private CutCleaning() {}

  public static Cut clean(Cut cut, StageProgram layout, String family) {
    SparseVector slopes = cut.slopes();
    int[] incoming = layout.incoming;
    if (!Double.isFinite(cut.constant())
        || !Arrays.stream(slopes.values()).allMatch(Double::isFinite)
        || Arrays.stream(slopes.indices()).anyMatch(s -> s < 0 || s >= incoming.length)) {
      throw InputException.of(
          "The cut family '%s' made a malformed cut at %s. Return finite numbers and one slope for each of states(), or null.",
          family, layout.node().name());
    }
    double constant = cut.constant();
    Box box = layout.box();
    double[] kept = slopes.toDense(incoming.length);
    for (int s : slopes.indices()) {
      int column = incoming[s];
      double least = column < 0 ? 0 : box.least(column, kept[s]);
      if (Math.abs(kept[s]) * layout.range(column) < NEGLIGIBLE
          || (Math.abs(kept[s]) < NOISE && Math.abs(least) < NEGLIGIBLE)) {
        constant += least;
        kept[s] = 0;
      }
    }
    return new Cut(constant, SparseVector.of(kept), cut.feasibility());
  }
}
