package org.sddip.internal.extensive;

import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.sddip.Statistics;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.run.Run;

/**
 * Solves one program on a thread of its own. A large program has steps that HiGHS cannot interrupt,
 * so a caller that must answer on time leaves a late solve behind, to end by itself.
 */
public final class SolverThread {
  private static final long POLL_MILLIS = 50;
  private static final long GRACE_NANOS = 500_000_000;

  private SolverThread() {}

  /**
   * Does some work with a solver that holds the program, and counts it in the run's statistics.
   *
   * @param clock the seconds left to wait
   * @param meanwhile called on the caller's thread while it waits
   */
  public static Solution solve(
      Run run,
      Program program,
      Function<Solver, Solution> work,
      DoubleSupplier clock,
      Runnable meanwhile) {
    AtomicReference<Statistics> done = new AtomicReference<>(Statistics.ZERO);
    FutureTask<Solution> task =
        new FutureTask<>(
            () -> {
              try (Solver solver = run.solvers().create()) {
                solver.load(program);
                Solution solution = work.apply(solver);
                done.set(solver.takeStatistics());
                return solution;
              }
            });
    start(task);
    Solution solution = await(task, clock, meanwhile);
    run.draft().statistics = run.draft().statistics.plus(Objects.requireNonNull(done.get()));
    return solution;
  }

  static Thread start(Runnable work) {
    Thread thread = new Thread(work, "sddip-extensive");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Gives a thread that has been told to stop a moment to do so. */
  static void awaitBriefly(Thread thread) {
    try {
      TimeUnit.NANOSECONDS.timedJoin(thread, GRACE_NANOS / 2);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Solution await(Future<Solution> task, DoubleSupplier clock, Runnable meanwhile) {
    long lastInTime = System.nanoTime();
    do {
      try {
        return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        meanwhile.run();
        lastInTime = clock.getAsDouble() > 0 ? System.nanoTime() : lastInTime;
      } catch (ExecutionException | InterruptedException e) {
        throw Parallel.unchecked(e);
      }
    } while (System.nanoTime() - lastInTime < GRACE_NANOS);
    return Solution.empty(Solution.Ending.STOPPED);
  }
}
