package org.sddip.spark.internal.worker;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.store.Setup;
import org.slf4j.LoggerFactory;

/** Keeps an executor's replicas between batches, and frees each when its solve ends. */
public final class Replicas implements ExecutorPlugin {
  private static final long PULSE_MILLIS = 200;

  /** Spark gives a task no way to its executor's plug-in. A process has one executor. */
  private static volatile @Nullable Replicas current;

  private final Map<Long, Replica> bySolve = new ConcurrentHashMap<>();
  private final ScheduledExecutorService listener =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "sddip-pulse");
            thread.setDaemon(true);
            return thread;
          });
  private volatile @Nullable PluginContext context;

  static Replicas current() {
    return Objects.requireNonNull(current, "sddip's Spark plug-in is not running on this executor");
  }

  private static void install(Replicas replicas) {
    current = replicas;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // It runs until shutdown, and logs its failures.
  public void init(PluginContext context, Map<String, String> unused) {
    this.context = context;
    install(this);
    listener.scheduleWithFixedDelay(
        this::listen, PULSE_MILLIS, PULSE_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Returns the replica of a solve, which is built from the setup if there is none. */
  Replica of(long solve, Supplier<Setup> setup) {
    PluginContext spark = Objects.requireNonNull(context);
    return bySolve.computeIfAbsent(
        solve,
        unused -> new Replica(spark.executorID(), setup.get(), new RemoteSource(spark, solve)));
  }

  private void listen() {
    bySolve.forEach(
        (solve, replica) -> {
          try {
            if (!replica.listen()) {
              bySolve.remove(solve);
              replica.close();
            }
          } catch (RuntimeException e) {
            LoggerFactory.getLogger(Replicas.class).warn("Missed the driver's clock", e);
          }
        });
  }

  @Override
  public void shutdown() {
    // Not on Spark's thread, which a task that hangs would keep from ending the process.
    listener.execute(() -> bySolve.values().forEach(Replica::close));
    listener.shutdown();
  }
}
