package org.sddip.spark.internal.driver;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.store.Store;
import org.sddip.internal.task.Bundle;
import org.sddip.internal.task.Executor;

/** Runs bundles on their copies' executors, and on the driver whatever Spark fails to deliver. */
final class Router implements AutoCloseable {
  private final Store store;
  private final Connection connection;
  private final Executor driver;
  private final Consumer<String> notes;
  private final Homes homes = new Homes();
  private final Set<Member> lastAlive = new HashSet<>();
  private @Nullable Shipper shipper;
  private @Nullable String firstFailure;

  Router(Store store, Connection connection, Executor driver, Consumer<String> notes) {
    this.store = store;
    this.connection = connection;
    this.driver = driver;
    this.notes = notes;
  }

  /** Returns the executors that are alive, and says so when one has gone. */
  List<Member> members() {
    List<Member> alive = connection.members();
    for (Member member : lastAlive) {
      if (!alive.contains(member)) {
        notes.accept("Spark lost executor " + member.id() + ". Its tasks ran elsewhere.");
      }
    }
    lastAlive.clear();
    lastAlive.addAll(alive);
    return alive;
  }

  /** Has each executor fetch the problem, so that the first batch is timed like any other. */
  void prepare(List<Member> members, DoubleSupplier secondsLeft) {
    List<Parcel> empty = members.stream().map(home -> new Parcel(home, List.of(), 0)).toList();
    shipper().ifPresent(ready -> ready.ship(List.of(), empty, secondsLeft));
  }

  /** Runs a batch on the driver. */
  List<Placed> keep(List<Bundle> batch, DoubleSupplier secondsLeft) {
    return driver.run(batch, secondsLeft).stream()
        .map(reply -> new Placed(Placed.DRIVER, reply))
        .toList();
  }

  /** Runs a batch on these executors, given the time expected of each bundle. */
  List<Placed> ship(
      List<Bundle> batch, double[] seconds, List<Member> members, DoubleSupplier secondsLeft) {
    homes.update(members);
    List<Parcel> parcels = Parcel.pack(batch.stream().map(this::home).toList(), seconds);
    Map<Integer, Placed> replies = new TreeMap<>();
    shipper()
        .map(ready -> ready.ship(batch, parcels, secondsLeft))
        .orElse(Map.of())
        .forEach(
            (parcel, report) -> {
              Iterator<Bundle.Reply> each = report.replies().iterator();
              for (int b : parcels.get(parcel).positions()) {
                replies.put(b, new Placed(report.executor(), each.next()));
              }
            });
    List<Integer> missing =
        IntStream.range(0, batch.size()).filter(b -> !replies.containsKey(b)).boxed().toList();
    Iterator<Placed> redone =
        keep(missing.stream().map(batch::get).toList(), secondsLeft).iterator();
    missing.forEach(b -> replies.put(b, redone.next()));
    return List.copyOf(replies.values());
  }

  private Member home(Bundle bundle) {
    return homes.of(store.problem().node(bundle.copy().first()).stage(), bundle.copy());
  }

  private Optional<Shipper> shipper() {
    if (shipper == null) {
      shipper =
          connection
              .context()
              .flatMap(
                  context ->
                      Desk.of(context)
                          .map(desk -> new Shipper(context, desk, store, this::noteFailure)))
              .orElse(null);
    }
    return Optional.ofNullable(shipper);
  }

  private void noteFailure(String reason) {
    if (firstFailure == null) {
      firstFailure = reason;
      notes.accept("Spark gave up on a batch, so the driver ran it. " + reason);
    }
  }

  @Override
  public void close() {
    if (shipper != null) {
      shipper.close();
    }
    driver.close();
  }
}
