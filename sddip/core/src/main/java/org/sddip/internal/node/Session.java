package org.sddip.internal.node;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.sddip.spi.Cut;

/** What the parts of a {@link NodeSolver} share during one run of questions. */
final class Session {
  DoubleSupplier clock = () -> Double.POSITIVE_INFINITY;
  Findings findings = new Findings();

  /** The relaxation's work at which the present question ends. */
  long workLimit = Long.MAX_VALUE;

  /** The cuts made, which the store does not have yet. */
  final List<Cut> cuts = new ArrayList<>();

  boolean isLate() {
    return clock.getAsDouble() <= 0;
  }
}
