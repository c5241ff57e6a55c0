package org.sddip.internal.task;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.sddip.internal.approximation.Approximation;

/** Runs batches of bundles, on threads or on other machines. */
public interface Executor extends AutoCloseable {
  /** The copies of a stage on one machine. */
  int LOCAL_COPIES = 4;

  /** Opens executors. */
  @FunctionalInterface
  interface Factory {
    /** The approximation grows between batches, and every bundle must see all of it. */
    Executor open(Approximation approximation);
  }

  /**
   * Runs bundles of distinct copies, and returns one reply for each, in order. Once the clock shows
   * no seconds, tasks answer at once with what they have.
   */
  <R extends Serializable> List<Reply<R>> run(List<Bundle<R>> batch, DoubleSupplier secondsLeft);

  /** Returns the fewest copies that a stage should have. Results depend on it. */
  default int copiesPerStage() {
    return LOCAL_COPIES;
  }

  @Override
  void close();
}
