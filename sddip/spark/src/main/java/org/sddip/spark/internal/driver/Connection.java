package org.sddip.spark.internal.driver;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.spark.SparkContext;

/** The Spark application, which may still be starting or may have stopped. */
public final class Connection {
  private final CompletableFuture<SparkContext> context;
  private final Tuning tuning;

  public Connection(CompletableFuture<SparkContext> context, Tuning tuning) {
    this.context = context;
    this.tuning = tuning;
  }

  /** Returns the cores of the executors that are alive. Throws if Spark could not start. */
  public int cores() {
    return Member.totalCores(members());
  }

  Tuning tuning() {
    return tuning;
  }

  List<Member> members() {
    return context()
        .filter(spark -> !spark.isStopped())
        .flatMap(Desk::of)
        .map(Desk::members)
        .orElse(List.of());
  }

  Optional<SparkContext> context() {
    try {
      return Optional.ofNullable(context.getNow(null));
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
