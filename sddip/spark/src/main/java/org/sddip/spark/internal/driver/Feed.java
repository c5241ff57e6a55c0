package org.sddip.spark.internal.driver;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.sddip.internal.store.Store;
import org.sddip.internal.store.Update;
import org.sddip.spark.internal.wire.Pulse;
import org.sddip.spark.internal.wire.Source;

/** Gives executors a solve's updates and its clock. */
final class Feed implements Source {
  /** Keeps messages small when an executor has the whole log to catch up on. */
  private static final int PAGE = 500;

  private record Wanted(long batch, DoubleSupplier secondsLeft) {}

  private final Store store;
  private volatile Wanted wanted = idle(0);

  Feed(Store store) {
    this.store = store;
  }

  synchronized void beginBatch(DoubleSupplier secondsLeft) {
    wanted = new Wanted(wanted.batch, secondsLeft);
  }

  /** Whatever still runs for the batch is told to stop. */
  synchronized void endBatch() {
    wanted = idle(wanted.batch + 1);
  }

  int version() {
    return store.version();
  }

  @Override
  public List<Update> updates(int from, int to) {
    return store.updatesSince(from).subList(0, Math.min(PAGE, to - from));
  }

  @Override
  public Pulse pulse() {
    Wanted now = wanted;
    return new Pulse(now.batch, now.secondsLeft.getAsDouble());
  }

  private static Wanted idle(long next) {
    return new Wanted(next, () -> Double.POSITIVE_INFINITY);
  }
}
