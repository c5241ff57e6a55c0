package org.sddip.internal.task;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.sddip.internal.approximation.Approximation;

/** Runs bundles on the calling thread and on helpers, the longest first. */
public final class ThreadExecutor implements Executor {
  /** Tasks that take about as long as each other. */
  private record Kind(int node, Class<?> task) {
    static Kind of(Bundle<?> bundle) {
      return new Kind(bundle.copy().node(), bundle.tasks().get(0).getClass());
    }
  }

  private final Map<Kind, Double> taskSeconds = new HashMap<>();
  private final Workspace workspace;
  private final HelperThreads helpers;

  public ThreadExecutor(Approximation approximation, int threads) {
    workspace = new Workspace(approximation);
    helpers = new HelperThreads(threads);
  }

  @Override
  public <R extends Serializable> List<Reply<R>> run(
      List<Bundle<R>> batch, DoubleSupplier secondsLeft) {
    double[] expected = batch.stream().mapToDouble(this::expectedSeconds).toArray();
    List<Integer> order =
        IntStream.range(0, batch.size())
            .boxed()
            .sorted(Comparator.comparingDouble(b -> -expected[b]))
            .toList();
    Map<Integer, Reply<R>> replies = new ConcurrentHashMap<>();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    DoubleSupplier clock = () -> failure.get() == null ? secondsLeft.getAsDouble() : 0;
    Consumer<Runnable> guarded =
        work -> {
          try {
            work.run();
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    helpers.run(
        batch.size(),
        next ->
            guarded.accept(
                () ->
                    replies.put(order.get(next), workspace.run(batch.get(order.get(next)), clock))),
        () ->
            guarded.accept(
                () -> {
                  double unused = clock.getAsDouble();
                }));
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure.get() instanceof Error error) {
      throw error;
    }
    replies.forEach(
        (b, reply) ->
            taskSeconds.merge(
                Kind.of(batch.get(b)),
                reply.seconds() / reply.answers().size(),
                (old, last) -> (old + last) / 2));
    return IntStream.range(0, batch.size())
        .mapToObj(b -> Objects.requireNonNull(replies.get(b)))
        .toList();
  }

  private double expectedSeconds(Bundle<?> bundle) {
    return bundle.tasks().size() * taskSeconds.getOrDefault(Kind.of(bundle), 1.0);
  }

  @Override
  public void close() {
    helpers.close();
    workspace.close();
  }
}
