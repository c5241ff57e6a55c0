package org.sddip.spark.internal.driver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkContext;
import org.sddip.spark.internal.worker.RunShare;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.concurrent.Await;
import scala.concurrent.duration.Duration;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/** One Spark job, with a task for each share. Spark accepts one result for each. */
final class Job implements AutoCloseable {
  private static final Duration GLANCE = Duration.create(50, TimeUnit.MILLISECONDS);

  private final Map<Integer, byte[]> results = new ConcurrentHashMap<>();
  private final SimpleFutureAction<BoxedUnit> future;

  Job(SparkContext context, RunShare task, List<byte[]> shares, List<Member> homes) {
    List<Tuple2<byte[], Seq<String>>> placed =
        IntStream.range(0, shares.size())
            .mapToObj(s -> new Tuple2<>(shares.get(s), seq(List.of(homes.get(s).location()))))
            .toList();
    future =
        context.submitJob(
            context.makeRDD(seq(placed), ClassTag.<byte[]>apply(byte[].class)),
            task,
            seq(IntStream.range(0, shares.size()).<Object>mapToObj(Integer::valueOf).toList()),
            (share, result) -> {
              results.put((Integer) share, result);
              return BoxedUnit.UNIT;
            },
            () -> BoxedUnit.UNIT);
  }

  /** Waits a moment, and returns whether the job has ended, well or badly. */
  boolean hasEnded() {
    try {
      Await.ready(future, GLANCE);
      return true;
    } catch (TimeoutException stillRunning) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  /** Returns the results that have come since the last call, by share. */
  Map<Integer, byte[]> takeResults() {
    Map<Integer, byte[]> taken = Map.copyOf(results);
    results.keySet().removeAll(taken.keySet());
    return taken;
  }

  /** Returns the first line of the reason why Spark gave the job up, if it did. */
  Optional<String> failure() {
    return future.isCompleted() && future.value().get().isFailure()
        ? String.valueOf(future.value().get().failed().get().getMessage()).lines().findFirst()
        : Optional.empty();
  }

  @Override
  public void close() {
    if (!future.isCompleted()) {
      future.cancel();
    }
  }

  private static <T> Seq<T> seq(List<T> items) {
    return CollectionConverters.asScala(items).toList();
  }
}
