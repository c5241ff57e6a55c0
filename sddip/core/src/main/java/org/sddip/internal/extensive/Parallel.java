package org.sddip.internal.extensive;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Runs independent jobs on a few threads. */
public final class Parallel {
  private Parallel() {}

  /** Returns each item's result, in the items' order. */
  public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> job) {
    ExecutorService pool =
        Executors.newFixedThreadPool(Math.max(1, Math.min(threads, items.size())));
    try {
      List<Future<R>> futures =
          items.stream().map(item -> pool.submit(() -> job.apply(item))).toList();
      List<R> results = new ArrayList<>();
      for (Future<R> future : futures) {
        results.add(future.get());
      }
      return results;
    } catch (ExecutionException | InterruptedException e) {
      throw unchecked(e);
    } finally {
      pool.shutdownNow();
    }
  }

  /** Returns what a failed wait should throw: the job's own exception where there is one. */
  static RuntimeException unchecked(Exception failure) {
    if (failure instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
    if (failure.getCause() instanceof Error error) {
      throw error;
    }
    return failure.getCause() instanceof RuntimeException cause
        ? cause
        : new IllegalStateException("A solve ended abruptly.", failure);
  }
}
