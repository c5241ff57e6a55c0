package org.sddip.internal.task;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Threads that help the caller with a job. Batches follow each other within microseconds, so a
 * thread that is done spins for a moment before it sleeps.
 */
final class HelperThreads implements AutoCloseable {
  private static final long SPIN_NANOS = 200_000;
  private static final long NAP_NANOS = 50_000_000;

  /** Items to be taken in their order, each by one thread. */
  private record Job(
      int size, IntConsumer item, AtomicInteger taken, AtomicInteger done, Thread caller) {
    void drain() {
      for (int next = taken.getAndIncrement(); next < size; next = taken.getAndIncrement()) {
        item.accept(next);
        if (done.incrementAndGet() == size) {
          LockSupport.unpark(caller);
        }
      }
    }
  }

  private final List<Thread> helpers = new ArrayList<>();
  private final int mostHelpers;
  private volatile @Nullable Job current;
  private volatile boolean closed;

  HelperThreads(int threads) {
    mostHelpers = threads - 1;
  }

  /**
   * Runs the items, which must not throw.
   *
   * @param meanwhile called now and then while the caller waits
   */
  void run(int size, IntConsumer item, Runnable meanwhile) {
    Job job = new Job(size, item, new AtomicInteger(), new AtomicInteger(), Thread.currentThread());
    current = job;
    for (int h = 0; h < Math.min(mostHelpers, size - 1); h++) {
      if (h == helpers.size()) {
        helpers.add(new Thread(this::help, "sddip-worker"));
        helpers.get(h).setDaemon(true);
        helpers.get(h).start();
      }
      LockSupport.unpark(helpers.get(h));
    }
    job.drain();
    await(() -> job.done.get() == size, meanwhile);
    current = null;
  }

  private void help() {
    while (!closed) {
      await(() -> closed || hasWork(current), () -> {});
      Job job = current;
      if (job != null) {
        job.drain();
      }
    }
  }

  private static boolean hasWork(@Nullable Job job) {
    return job != null && job.taken.get() < job.size;
  }

  private static void await(BooleanSupplier ready, Runnable meanwhile) {
    long start = System.nanoTime();
    while (!ready.getAsBoolean()) {
      if (System.nanoTime() - start < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(NAP_NANOS);
        meanwhile.run();
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
  }
}
