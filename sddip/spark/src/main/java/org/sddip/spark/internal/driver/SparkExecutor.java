package org.sddip.spark.internal.driver;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sddip.internal.run.Run;
import org.sddip.internal.store.Store;
import org.sddip.internal.task.Bundle;
import org.sddip.internal.task.Executor;
import org.sddip.spark.internal.wire.Timed;

/**
 * Runs each batch on Spark's executors, unless it is so short that the driver is done sooner. A
 * task's answer is valid wherever and however often it runs, so no choice here can spoil a bound.
 */
public final class SparkExecutor implements Executor {
  /** Copies get uneven work, so each core has several. */
  private static final int COPIES_PER_CORE = 2;

  /** What is expected of a task of a new type, for packing. */
  private static final double UNKNOWN_SECONDS = 0.1;

  private final Run run;
  private final Tuning tuning;
  private final Times times;
  private final Router router;
  private final Forecast forecast = new Forecast();
  private final int copies;

  public SparkExecutor(Store store, Run run, Connection connection, Times times) {
    this.run = run;
    this.times = times;
    tuning = connection.tuning();
    DriverThreads driver = new DriverThreads(store, run.options().threads());
    router = new Router(store, connection, driver, note -> run.draft().notes.add(note));
    List<Member> members = router.members();
    copies =
        tuning.copies() > 0
            ? tuning.copies()
            : Math.max(driver.copiesPerStage(), COPIES_PER_CORE * Member.totalCores(members));
    if (!members.isEmpty() && !run.mustStop()) {
      router.prepare(members, run::secondsLeft);
    }
  }

  @Override
  public int copiesPerStage() {
    return copies;
  }

  @Override
  public <R extends Serializable> List<Reply<R>> run(
      List<Bundle<R>> batch, DoubleSupplier secondsLeft) {
    double start = times.now();
    List<Member> members = router.members();
    List<Bundle<Timed.Answer<R>>> timed = batch.stream().map(Timed::wrap).toList();
    double[] expected = batch.stream().mapToDouble(this::expectedSeconds).toArray();
    List<Placed<R>> replies =
        secondsLeft.getAsDouble() > 0 && shouldShip(expected, members)
            ? router.ship(timed, withGuesses(batch, expected), members, secondsLeft)
            : router.keep(timed, secondsLeft);
    double overhead = 0;
    if (replies.stream().allMatch(Placed::wasShipped)) {
      double working = busiest(replies, members);
      overhead = Math.max(0, times.now() - start - working);
      forecast.learnOverhead(overhead, working);
    }
    learn(batch, replies);
    times.add(batch, replies, start, overhead);
    return replies.stream().map(placed -> Timed.unwrap(placed.reply())).toList();
  }

  private boolean shouldShip(double[] expected, List<Member> members) {
    if (members.isEmpty() || tuning.shipAll()) {
      return !members.isEmpty();
    }
    // A new type of task goes where the copies are warmest.
    return Arrays.stream(expected).anyMatch(Double::isNaN)
        ? times.isMostlyShipped()
        : forecast.isWorthShipping(
            expected, Member.totalCores(members), run.options().threads(), times.isMostlyShipped());
  }

  private double expectedSeconds(Bundle<?> bundle) {
    return bundle.tasks().stream()
        .mapToDouble(task -> forecast.seconds(task.getClass(), stage(task)))
        .sum();
  }

  private static double[] withGuesses(List<? extends Bundle<?>> batch, double[] expected) {
    return IntStream.range(0, expected.length)
        .mapToDouble(
            b ->
                Double.isNaN(expected[b])
                    ? UNKNOWN_SECONDS * batch.get(b).tasks().size()
                    : expected[b])
        .toArray();
  }

  private <R extends Serializable> void learn(List<Bundle<R>> batch, List<Placed<R>> replies) {
    Map<Map.Entry<Class<?>, Integer>, DoubleSummaryStatistics> byKind = new HashMap<>();
    for (int b = 0; b < batch.size(); b++) {
      Iterator<Timed.Answer<R>> answers = replies.get(b).reply().answers().iterator();
      for (Task<? extends R> task : batch.get(b).tasks()) {
        byKind
            .computeIfAbsent(
                Map.entry(task.getClass(), stage(task)), unused -> new DoubleSummaryStatistics())
            .accept(answers.next().seconds());
      }
    }
    byKind.forEach(
        (kind, seconds) -> forecast.learn(kind.getKey(), kind.getValue(), seconds.getAverage()));
  }

  /** Returns the working time of the executor that had most to do. The rest is overhead. */
  private static double busiest(List<? extends Placed<?>> replies, List<Member> members) {
    Map<String, Integer> cores =
        members.stream().collect(Collectors.toMap(Member::id, Member::cores));
    Map<String, List<Double>> byPlace = new HashMap<>();
    for (Placed<?> placed : replies) {
      byPlace
          .computeIfAbsent(placed.place(), unused -> new ArrayList<>())
          .add(placed.reply().seconds());
    }
    return byPlace.entrySet().stream()
        .mapToDouble(
            place ->
                Forecast.span(
                    place.getValue().stream().mapToDouble(Double::doubleValue).toArray(),
                    cores.getOrDefault(place.getKey(), 1)))
        .max()
        .orElse(0);
  }

  private int stage(Task<?> task) {
    return run.problem().node(task.node()).stage();
  }

  @Override
  public void close() {
    router.close();
    run.draft().notes.add(times.summary());
  }
}
