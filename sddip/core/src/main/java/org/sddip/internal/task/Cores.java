package org.sddip.internal.task;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a number of threads busy with the jobs of a few callers. A caller works on its own job, and
 * a helper takes its place while it waits. Jobs follow each other within microseconds, so a thread
 * that is done spins for a moment before it sleeps.
 */
public final class Cores implements AutoCloseable {
  private static final long SPIN_NANOS = 200_000;
  private static final long NAP_NANOS = 50_000_000;

  private final int count;
  private final AtomicInteger busy = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private final List<Caller> callers = new CopyOnWriteArrayList<>();
  private final ExecutorService helpers = Executors.newCachedThreadPool();

  public Cores(int count) {
    this.count = count;
  }

  /** Returns each item's result, in the items' order. */
  public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> job) {
    List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    try (Cores cores = new Cores(threads)) {
      cores.new Caller(() -> {}).run(items.size(), k -> results.set(k, job.apply(items.get(k))));
    }
    return results;
  }

  /** Starts a caller's own thread. */
  public void start(Runnable work) {
    helpers.execute(work);
  }

  /** Runs some work, and keeps the first failure of any for {@link #rethrow}. */
  public void guard(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  public boolean hasFailed() {
    return failure.get() != null;
  }

  public void rethrow() {
    Optional.ofNullable(failure.get()).ifPresent(ExceptionUtils::rethrow);
  }

  @Override
  public void close() {
    helpers.shutdown();
  }

  /** Items to be taken in their order, each by one thread. */
  private record Job(int size, IntConsumer item, AtomicInteger taken, AtomicInteger done) {
    boolean isOpen() {
      return taken.get() < size;
    }
  }

  /** One who hands in jobs, one at a time. */
  public final class Caller {
    private final Runnable meanwhile;
    private volatile Job job = new Job(0, item -> {}, new AtomicInteger(), new AtomicInteger());
    private volatile @Nullable Thread sleeper;

    /** Whether its items wait until the others have none left, and so fill their gaps. */
    public volatile boolean yielding;

    /** Takes what to do now and then while it waits. */
    public Caller(Runnable meanwhile) {
      this.meanwhile = meanwhile;
      busy.incrementAndGet();
      callers.add(this);
    }

    public void run(int size, IntConsumer item) {
      Job own = new Job(size, item, new AtomicInteger(), new AtomicInteger());
      job = own;
      while (own.isOpen() && (!yielding || count == 1 || (next() == this && busy.get() <= count))) {
        runOne();
      }
      await(() -> own.done.get() == size);
      rethrow();
    }

    public boolean hasFailed() {
      return Cores.this.hasFailed();
    }

    /** Waits for a condition. Whoever meets it must call {@link #wake}. */
    public void await(BooleanSupplier ready) {
      long end = System.nanoTime() + SPIN_NANOS;
      while (!ready.getAsBoolean() && count > 1 && next() == null && System.nanoTime() < end) {
        Thread.onSpinWait();
      }
      if (!ready.getAsBoolean()) {
        sleeper = Thread.currentThread();
        busy.decrementAndGet();
        callHelper();
        while (!ready.getAsBoolean()) {
          LockSupport.parkNanos(NAP_NANOS);
          guard(meanwhile);
        }
        busy.incrementAndGet();
        sleeper = null;
      }
    }

    public void wake() {
      LockSupport.unpark(sleeper);
    }

    private void runOne() {
      Job own = job;
      int position = own.taken.getAndIncrement();
      if (position < own.size) {
        callHelper();
        guard(() -> own.item.accept(position));
        if (own.done.incrementAndGet() == own.size) {
          wake();
        }
      }
    }
  }

  private @Nullable Caller next() {
    Caller next = null;
    for (Caller each : callers) {
      next = each.job.isOpen() && (next == null || next.yielding) ? each : next;
    }
    return next;
  }

  private void callHelper() {
    if (count > 1 && next() != null && busy.getAndUpdate(n -> n < count ? n + 1 : n) < count) {
      helpers.execute(this::help);
    }
  }

  private void help() {
    for (long end = System.nanoTime() + SPIN_NANOS; busy.get() <= count; Thread.onSpinWait()) {
      Caller next = next();
      if (next != null) {
        next.runOne();
        end = System.nanoTime() + SPIN_NANOS;
      } else if (System.nanoTime() > end) {
        break;
      }
    }
    busy.decrementAndGet();
    callHelper();
  }
}
