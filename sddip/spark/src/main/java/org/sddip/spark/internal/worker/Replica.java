package org.sddip.spark.internal.worker;

import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.DoubleSupplier;
import org.sddip.internal.store.Setup;
import org.sddip.internal.store.Store;
import org.sddip.spark.internal.wire.Failure;
import org.sddip.spark.internal.wire.Pulse;
import org.sddip.spark.internal.wire.Report;
import org.sddip.spark.internal.wire.Share;
import org.sddip.spark.internal.wire.Source;

/**
 * One executor's copy of a solve. Copies read the approximation without locks, so it changes only
 * while no share runs here: a share of a later batch first stops, and waits for, any straggler.
 */
final class Replica implements AutoCloseable {
  private final String executor;
  private final Source source;
  private final Store store;
  private final Copies copies;
  private final BatchClock clock = new BatchClock();
  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private boolean closed;

  Replica(String executor, Setup setup, Source source) {
    this.executor = executor;
    this.source = source;
    store = new Store(setup);
    copies = new Copies(store);
  }

  /** Runs a share. A task's own exception is reported, since running it again would not help. */
  Report run(Share share) {
    clock.observe(share.pulse());
    catchUp(share.version());
    lock.readLock().lock();
    try {
      if (closed || store.version() != share.version()) {
        throw new IllegalStateException("Batch " + share.pulse().batch() + " is over.");
      }
      return answer(share);
    } finally {
      lock.readLock().unlock();
    }
  }

  /** Passes the driver's clock on to running shares, and returns whether the solve goes on. */
  boolean listen() {
    Pulse pulse = source.pulse();
    clock.observe(pulse);
    return !pulse.equals(Pulse.OVER);
  }

  private Report answer(Share share) {
    boolean atHome = share.home().equals(executor);
    DoubleSupplier secondsLeft = () -> clock.secondsLeft(share.pulse().batch());
    try {
      return new Report(
          executor,
          share.bundles().stream()
              .map(bundle -> copies.workspaceFor(bundle.copy(), atHome).run(bundle, secondsLeft))
              .toList(),
          null);
    } catch (RuntimeException e) {
      return new Report(executor, List.of(), Failure.of(e));
    }
  }

  // Synchronized, so that the other shares of a batch wait here for the first to fetch, and do not
  // queue for the write lock behind its whole run.
  private synchronized void catchUp(int version) {
    if (store.version() >= version) {
      return;
    }
    lock.writeLock().lock();
    try {
      copies.trim();
      while (!closed && store.version() < version) {
        source.updates(store.version(), version).forEach(store::apply);
      }
    } finally {
      lock.writeLock().unlock();
    }
  }

  /** Stops what is running, and frees the solvers. */
  @Override
  public void close() {
    clock.observe(Pulse.OVER);
    lock.writeLock().lock();
    try {
      closed = true;
      copies.close();
    } finally {
      lock.writeLock().unlock();
    }
  }
}
