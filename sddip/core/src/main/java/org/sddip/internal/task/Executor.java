package org.sddip.internal.task;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.sddip.internal.store.Store;

/** Runs batches of bundles, on threads or on other machines. */
public interface Executor extends AutoCloseable {

  /** Opens one executor for each side of the loop. Two may be in use at once. */
  @FunctionalInterface
  interface Factory {
    /** The store grows between batches, and every bundle must see all of it. */
    Executor open(Store store, Cores.Caller cores);
  }

  /**
   * Runs bundles of distinct copies, and returns one reply for each, in order. Once the clock shows
   * no seconds, tasks answer at once with what they have.
   */
  List<Bundle.Reply> run(List<Bundle> batch, DoubleSupplier secondsLeft);

  @Override
  void close();
}
