package org.sddip.spark.internal.driver;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The Spark application, which may still be starting or may have stopped. */
public final class Connection {
  private final CompletableFuture<SparkContext> context;
  private final Tuning tuning;
  private @Nullable Future<Long> summons;

  public Connection(CompletableFuture<SparkContext> context, Tuning tuning) {
    this.context = context;
    this.tuning = tuning;
  }

  /** Returns the cores of the executors that are alive. Throws if Spark could not start. */
  public int cores() {
    return Member.totalCores(members());
  }

  /**
   * Keeps a task pending while there is no executor: dynamic allocation asks for none otherwise.
   */
  private synchronized void summon(SparkContext spark) {
    if (summons == null || summons.isDone()) {
      try {
        summons = new JavaSparkContext(spark).parallelize(List.of(0), 1).countAsync();
      } catch (IllegalStateException e) {
        if (!spark.isStopped()) {
          throw e;
        }
      }
    }
  }

  Tuning tuning() {
    return tuning;
  }

  List<Member> members() {
    Optional<SparkContext> running = context().filter(spark -> !spark.isStopped());
    List<Member> alive = running.flatMap(Desk::of).map(Desk::members).orElse(List.of());
    if (alive.isEmpty()) {
      running.ifPresent(this::summon);
    }
    return alive;
  }

  Optional<SparkContext> context() {
    try {
      return Optional.ofNullable(context.getNow(null));
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
