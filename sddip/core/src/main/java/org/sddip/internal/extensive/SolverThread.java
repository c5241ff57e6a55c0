package org.sddip.internal.extensive;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.sddip.Statistics;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.run.Run;

/**
 * Solves on a thread of its own. A large program has steps that HiGHS cannot interrupt, so a caller
 * that must answer on time leaves a late solve behind, to end by itself.
 */
public final class SolverThread {
  private static final long POLL_MILLIS = 50;
  private static final long GRACE_NANOS = 500_000_000;

  private SolverThread() {}

  /** Does some work with a new solver, and counts it in the run's statistics. */
  public static Solution solve(Run run, Function<Solver, Solution> work) {
    return solve(run, work, run::secondsLeft, () -> {});
  }

  /** Does the same, and something on the caller's thread for as long as a clock lets it wait. */
  public static Solution solve(
      Run run, Function<Solver, Solution> work, DoubleSupplier clock, Runnable meanwhile) {
    Future<Map.Entry<Solution, Statistics>> task =
        start(
            () -> {
              try (Solver solver = run.solvers.create()) {
                return Map.entry(work.apply(solver), solver.takeStatistics());
              }
            });
    Optional<Map.Entry<Solution, Statistics>> done = await(task, clock, meanwhile);
    done.map(Map.Entry::getValue)
        .ifPresent(own -> run.draft.count(own, own.lpSeconds() + own.mipSeconds()));
    return done.map(Map.Entry::getKey).orElse(Solution.empty(Solution.Ending.STOPPED));
  }

  static <T> Future<T> start(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task, "sddip-extensive");
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  /** Waits until a moment after the clock has run out. */
  static <T> Optional<T> await(Future<T> task, DoubleSupplier clock, Runnable meanwhile) {
    for (long lastInTime = System.nanoTime(); System.nanoTime() - lastInTime < GRACE_NANOS; ) {
      try {
        return Optional.ofNullable(task.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
      } catch (TimeoutException stillRunning) {
        meanwhile.run();
        lastInTime = clock.getAsDouble() > 0 ? System.nanoTime() : lastInTime;
      } catch (ExecutionException e) {
        throw ExceptionUtils.asRuntimeException(e.getCause());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("A solve ended abruptly.", e);
      }
    }
    return Optional.empty();
  }
}
