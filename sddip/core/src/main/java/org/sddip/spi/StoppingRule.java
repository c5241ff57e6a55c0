package org.sddip.spi;

import java.util.List;
import org.sddip.Progress;

/**
 * Ends a solve early, with status {@code stalled}. Gap, time and iteration limits apply besides.
 */
public interface StoppingRule extends Strategy<StoppingRule> {
  /** Returns whether to stop, given the progress after each iteration so far, oldest first. */
  boolean shouldStop(List<Progress> history);
}
