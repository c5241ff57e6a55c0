package org.sddip.spark.internal.session;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.sddip.Cluster;
import org.sddip.InputException;
import org.sddip.internal.run.Run;
import org.sddip.spark.internal.driver.Connection;
import org.sddip.spark.internal.driver.Tuning;
import scala.reflect.io.Directory;

/**
 * One Spark application. It starts and stops on threads of its own, because neither can be
 * interrupted and the time limit must hold.
 */
public final class Session implements AutoCloseable {
  private static final long REGISTRATION_SECONDS = 24;
  private static final long STOP_MILLIS = 500;
  private static final long GLANCE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  /** Executors of unknown number are all there once none has joined for this long. */
  private static final double QUIET_SECONDS = 1.5;

  /** A process may have only one application, so the next waits for the last to stop. */
  private static volatile CompletableFuture<Void> stopped = CompletableFuture.completedFuture(null);

  private final CompletableFuture<SparkContext> context = new CompletableFuture<>();
  private final Master master;
  private final Tuning tuning;
  private final Connection connection;
  private final boolean dynamic;

  private Session(Master master, Map<String, String> given) {
    this.master = master;
    tuning = Tuning.of(given);
    connection = new Connection(context, tuning);
    dynamic = Boolean.parseBoolean(given.get("spark.dynamicAllocation.enabled"));
  }

  /** Checks the settings, and starts the application without waiting for it. */
  public static Session start(Cluster.Settings settings) {
    Map<String, String> given = Configuration.given(settings);
    boolean submitted = Configuration.isSubmitted(given);
    Session session = new Session(Master.parse(settings.master(), submitted), given);
    if (!submitted && System.getProperty(Configuration.LOG_FILE_PROPERTY) == null) {
      System.setProperty(Configuration.LOG_FILE_PROPERTY, Configuration.LOG_FILE);
      System.setProperty("sddip.spark.log", settings.debug() ? "warn" : "off");
    }
    CompletableFuture<Void> previous = stopped;
    stopped =
        inBackground(
            () -> {
              previous.join();
              session.connect(() -> Configuration.of(session.master, given, settings.plugins()));
            });
    if (session.master.kind() == Master.Kind.STANDALONE) {
      CompletableFuture.delayedExecutor(REGISTRATION_SECONDS, TimeUnit.SECONDS)
          .execute(() -> session.context.completeExceptionally(session.refused()));
    }
    return session;
  }

  public Connection connection() {
    return connection;
  }

  /**
   * Waits for the executors, but for at most half the time limit: the driver can begin alone, and
   * they join in when they come.
   */
  public void awaitExecutors(Run run) {
    double patience = Math.min(tuning.waitSeconds(), run.options.timeLimit() / 2);
    int cores = 0;
    double lastJoin = 0;
    while (run.seconds() < patience && !run.mustStop()) {
      int now = connection.cores();
      lastJoin = now > cores ? run.seconds() : lastJoin;
      cores = now;
      if (cores > 0 && isComplete(cores, run.seconds() - lastJoin)) {
        return;
      }
      LockSupport.parkNanos(GLANCE_NANOS);
    }
    if (cores == 0 && !run.mustStop()) {
      run.note(
          "%s had no executor ready after %.1f s, so the driver began alone.",
          master.url(), run.seconds());
    }
  }

  private boolean isComplete(int cores, double quietSeconds) {
    return switch (master.kind()) {
      case THREADS -> true;
      case LOCAL_CLUSTER -> dynamic || cores >= master.cores();
      case STANDALONE, MANAGED -> quietSeconds >= QUIET_SECONDS;
    };
  }

  private void connect(Supplier<SparkConf> conf) {
    try {
      master.requireReachable();
    } catch (IllegalStateException e) {
      context.completeExceptionally(e);
      return;
    }
    try {
      SparkContext started = new SparkContext(conf.get());
      if (!isRegistered(started)) {
        context.completeExceptionally(refused());
      }
      if (!context.complete(started)) {
        stop(started);
      }
    } catch (InputException e) {
      context.completeExceptionally(e);
    } catch (IllegalArgumentException e) {
      context.completeExceptionally(
          new InputException("Spark refuses its settings: " + e.getMessage(), e));
    } catch (Exception | LinkageError e) {
      context.completeExceptionally(
          new IllegalStateException("Spark could not start: " + e.getMessage(), e));
    }
  }

  /** Spark makes up an id when a standalone master hangs up without giving one. */
  private boolean isRegistered(SparkContext started) {
    return master.kind() != Master.Kind.STANDALONE
        || !started.applicationId().startsWith("spark-application-");
  }

  private IllegalStateException refused() {
    return master.unreachable(
        "it does not accept the application; it must be Spark's own port, with the same version and secret");
  }

  /** Stops the application. The result is not kept waiting long for that. */
  @Override
  public void close() {
    // One that is still starting is stopped by the thread that starts it.
    if (!context.cancel(false) && !context.isCompletedExceptionally()) {
      awaitBriefly(inBackground(() -> stop(context.join())));
    }
  }

  private static void awaitBriefly(CompletableFuture<Void> stopping) {
    stopped = stopping;
    stopping.copy().completeOnTimeout(null, STOP_MILLIS, TimeUnit.MILLISECONDS).join();
  }

  private void stop(SparkContext started) {
    if (master.kind() == Master.Kind.LOCAL_CLUSTER) {
      // Holds the executors' logs, which nothing else would ever remove.
      Path logs = Path.of(System.getenv("SPARK_HOME"), "work", started.applicationId());
      new Directory(logs.toFile()).deleteRecursively();
    }
    started.stop();
  }

  private static CompletableFuture<Void> inBackground(Runnable work) {
    return CompletableFuture.runAsync(
            work,
            task -> {
              Thread thread = new Thread(task, "sddip-spark-session");
              thread.setDaemon(true);
              thread.start();
            })
        // A failure to start is in the context; a failure to stop changes no result.
        .exceptionally(unused -> null);
  }
}
