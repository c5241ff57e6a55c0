package org.sddip.spark.internal.driver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sddip.internal.run.Run;
import org.sddip.internal.store.Store;
import org.sddip.internal.task.Bundle;
import org.sddip.internal.task.Cores;
import org.sddip.internal.task.Executor;
import org.sddip.internal.task.ThreadExecutor;

/**
 * Runs each batch on Spark's executors, unless it is so short that the driver is done sooner. A
 * task's answer is valid wherever and however often it runs, so no choice here can spoil a bound.
 */
public final class SparkExecutor implements Executor {

  /** What is expected of a task of a new type, for packing. */
  private static final double UNKNOWN_SECONDS = 0.1;

  private final Run run;
  private final Tuning tuning;
  private final Times times;
  private final Router router;
  private final Forecast forecast = new Forecast();
  private final int side;

  public SparkExecutor(
      Store store, Cores.Caller cores, Run run, Connection connection, Times times) {
    this.run = run;
    this.times = times;
    tuning = connection.tuning();
    side = times.join();
    router = new Router(store, connection, new ThreadExecutor(store, cores), times::note);
    List<Member> members = router.members();
    if (!members.isEmpty() && !run.mustStop()) {
      router.prepare(members, run::secondsLeft);
    }
  }

  @Override
  public List<Bundle.Reply> run(List<Bundle> batch, DoubleSupplier secondsLeft) {
    if (secondsLeft.getAsDouble() <= 0) {
      // Such tasks return at once, so their times would only mislead.
      return router.keep(batch, secondsLeft).stream().map(Placed::reply).toList();
    }
    double start = times.now();
    List<Member> members = router.members();
    double[] expected = batch.stream().mapToDouble(this::expectedSeconds).toArray();
    List<Placed> replies =
        shouldShip(expected, members)
            ? router.ship(batch, withGuesses(batch, expected), members, secondsLeft)
            : router.keep(batch, secondsLeft);
    double overhead = 0;
    if (replies.stream().allMatch(Placed::wasShipped)) {
      double working = busiest(replies, members);
      overhead = Math.max(0, times.now() - start - working);
      forecast.learnOverhead(overhead, working);
    }
    learn(batch, replies);
    times.add(side, batch, replies, start, overhead);
    return replies.stream().map(Placed::reply).toList();
  }

  private boolean shouldShip(double[] expected, List<Member> members) {
    if (members.isEmpty() || tuning.shipAll()) {
      return !members.isEmpty();
    }
    // A new type of task goes where the copies are warmest.
    return Arrays.stream(expected).anyMatch(Double::isNaN)
        ? times.isMostlyShipped()
        : forecast.isWorthShipping(
            expected, Member.totalCores(members), run.options.threads(), times.isMostlyShipped());
  }

  private double expectedSeconds(Bundle bundle) {
    return bundle.tasks().size() * forecast.seconds(bundle.kind(), stage(bundle));
  }

  private static double[] withGuesses(List<? extends Bundle> batch, double[] expected) {
    return IntStream.range(0, expected.length)
        .mapToDouble(
            b ->
                Double.isNaN(expected[b])
                    ? UNKNOWN_SECONDS * batch.get(b).tasks().size()
                    : expected[b])
        .toArray();
  }

  private void learn(List<Bundle> batch, List<Placed> replies) {
    Map<Map.Entry<String, Integer>, DoubleSummaryStatistics> byKind = new HashMap<>();
    for (int b = 0; b < batch.size(); b++) {
      Map.Entry<String, Integer> kind = Map.entry(batch.get(b).kind(), stage(batch.get(b)));
      Arrays.stream(replies.get(b).reply().seconds())
          .forEach(byKind.computeIfAbsent(kind, unused -> new DoubleSummaryStatistics()));
    }
    byKind.forEach(
        (kind, seconds) -> forecast.learn(kind.getKey(), kind.getValue(), seconds.getAverage()));
  }

  /** Returns the working time of the executor that had most to do. The rest is overhead. */
  private static double busiest(List<Placed> replies, List<Member> members) {
    Map<String, Integer> cores =
        members.stream().collect(Collectors.toMap(Member::id, Member::cores));
    Map<String, List<Double>> byPlace = new HashMap<>();
    for (Placed placed : replies) {
      byPlace
          .computeIfAbsent(placed.place(), unused -> new ArrayList<>())
          .add(placed.reply().totalSeconds());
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

  private int stage(Bundle bundle) {
    return run.problem().node(bundle.copy().first()).stage();
  }

  @Override
  public void close() {
    router.close();
    times.leave(run.draft.notes);
  }
}
