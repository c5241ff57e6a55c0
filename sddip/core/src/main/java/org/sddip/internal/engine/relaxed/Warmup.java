package org.sddip.internal.engine.relaxed;

import java.util.ArrayList;
import java.util.List;
import org.sddip.internal.engine.context.Context;
import org.sddip.internal.settings.RelaxedSettings;

/**
 * Puts off the integer problems while the relaxed passes close much of the gap, since cuts that are
 * poor lead a sweep astray.
 */
final class Warmup {
  /** A wider gap is the plan's fault, and says nothing of the cuts. */
  private static final double WIDE_GAP = 0.01;

  /** Without a plan, a sweep is tried after this many iterations at the latest. */
  private static final int LONGEST_WITHOUT_A_PLAN = 8;

  private final Context context;
  private final List<Double> gains = new ArrayList<>();
  private int feasibilityCuts;
  private int iterations;
  private int endedAt = Integer.MAX_VALUE;

  Warmup(Context context) {
    this.context = context;
  }

  boolean lasts() {
    return endedAt > iterations;
  }

  /** Takes what an iteration has gained. */
  void note(double gain) {
    iterations++;
    RelaxedSettings settings = context.settings().relaxed();
    // While states are being cut off the bound may stand still, and yet be far from its end.
    if (context.cutLog().feasibilityCuts() == feasibilityCuts) {
      gains.add(gain);
    }
    feasibilityCuts = context.cutLog().feasibilityCuts();
    double gained =
        gains.stream()
            .skip(Math.max(0, gains.size() - settings.window()))
            .mapToDouble(each -> each)
            .sum();
    // Cuts take some iterations to reach the first stage from the last.
    boolean judged = gains.size() >= settings.window() + Math.min(2, context.levels().count() / 8);
    boolean settled =
        judged
            && gained <= settings.gain() * Math.min(context.gap(), WIDE_GAP * context.magnitude());
    if (settled || (context.run().draft().plan == null && iterations >= LONGEST_WITHOUT_A_PLAN)) {
      endedAt = Math.min(endedAt, iterations);
    }
  }
}
