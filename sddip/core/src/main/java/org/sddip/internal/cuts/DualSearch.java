package org.sddip.internal.cuts;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sddip.spi.Cut;
import org.sddip.spi.Parameter;
import org.sddip.spi.Subproblem;

/** What every solver of the Lagrangian dual keeps: its best cut, its ceiling and its budget. */
final class DualSearch {
  final Subproblem subproblem;
  final double[] trial;

  /** The value at the trial state, above which no valid cut can reach. */
  final double ceiling;

  /** The height of the earlier cuts at the trial state. */
  final double known;

  private Cut best;
  private boolean improved;
  private int solvesLeft;

  DualSearch(Subproblem subproblem, int solves) {
    this.subproblem = subproblem;
    this.trial = subproblem.state();
    this.best = subproblem.best();
    this.known = best.at(trial);
    this.ceiling = subproblem.value();
    this.solvesLeft = solves;
  }

  static Parameter solves(int value) {
    return new Parameter("solves", value, 1, 10_000, "the most Lagrangian relaxations for one cut");
  }

  /** Begins with the linear relaxation's slopes at a state, and returns the cut that they give. */
  @Nullable Cut startAt(double[] state) {
    if (ceiling - known <= subproblem.tolerance()) {
      return null;
    }
    Cut tangent = subproblem.tangent(state);
    if (tangent != null) {
      offer(tangent);
    }
    return evaluate(slopes(tangent == null ? best : tangent));
  }

  /** Solves one relaxation, and returns its cut, which is valid whatever the slopes. */
  @Nullable Cut evaluate(double[] slopes) {
    return evaluate(Cut.of(0, slopes));
  }

  /** Does the same with the slopes and kinks of a cut. */
  @Nullable Cut evaluate(Cut shape) {
    solvesLeft--;
    Cut cut = subproblem.lagrangian(shape, Double.NEGATIVE_INFINITY);
    if (cut != null) {
      offer(cut);
    }
    return cut;
  }

  /** Returns whether a better cut may exist, and there is budget to look for it. */
  boolean isOpen() {
    return solvesLeft > 0
        && Double.isFinite(ceiling - height())
        && ceiling - height() > subproblem.tolerance();
  }

  /** Returns the best cut's value at the trial state. */
  double height() {
    return best.at(trial);
  }

  double[] bestSlopes() {
    return slopes(best);
  }

  double[] slopes(Cut cut) {
    return cut.slopes().toDense(trial.length);
  }

  /** Returns the best cut found here, or null if the earlier ones are as good. */
  @Nullable Cut result() {
    return improved ? best : null;
  }

  /** Returns each state's range, by which a slope is made a cost; 0 for a state that is fixed. */
  double[] ranges() {
    double[] ranges =
        subproblem.states().stream().mapToDouble(s -> s.upper() - s.lower()).toArray();
    Arrays.setAll(
        ranges, s -> Double.isFinite(ranges[s]) ? ranges[s] : Math.max(1, Math.abs(trial[s])));
    return ranges;
  }

  private void offer(Cut cut) {
    if (cut.at(trial) > height()) {
      best = cut;
      improved = true;
    }
  }
}
