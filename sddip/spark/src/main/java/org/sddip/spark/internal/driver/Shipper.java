package org.sddip.spark.internal.driver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.apache.spark.SparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.sddip.internal.store.Store;
import org.sddip.internal.task.Bundle;
import org.sddip.spark.internal.wire.Failure;
import org.sddip.spark.internal.wire.Report;
import org.sddip.spark.internal.wire.Share;
import org.sddip.spark.internal.wire.Wire;
import org.sddip.spark.internal.worker.RunShare;
import scala.reflect.ClassTag;

/** Sends a solve's batches to the executors, and gathers what comes back in time. */
final class Shipper implements AutoCloseable {
  /** How long executors have to answer once the time is up. */
  private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(600);

  private final SparkContext context;
  private final Desk desk;
  private final Feed feed;
  private final long solve;
  private final Broadcast<byte[]> setup;
  private final Consumer<String> notes;

  Shipper(SparkContext context, Desk desk, Store store, Consumer<String> notes) {
    this.context = context;
    this.desk = desk;
    this.notes = notes;
    setup = context.broadcast(Wire.write(store.setup), ClassTag.apply(byte[].class));
    feed = new Feed(store);
    solve = desk.open(feed);
    context.setCallSite("sddip batch");
  }

  /** Returns the reports by parcel. Those that Spark could not deliver are missing. */
  Map<Integer, Report> ship(List<Bundle> batch, List<Parcel> parcels, DoubleSupplier secondsLeft) {
    feed.beginBatch(secondsLeft);
    try {
      List<byte[]> shares = parcels.stream().map(parcel -> share(batch, parcel)).toList();
      Optional<Job> submitted = submit(shares, parcels.stream().map(Parcel::home).toList());
      if (submitted.isEmpty()) {
        return Map.of();
      }
      try (Job job = submitted.get()) {
        return gather(job, secondsLeft);
      }
    } finally {
      feed.endBatch();
    }
  }

  private byte[] share(List<Bundle> batch, Parcel parcel) {
    List<Bundle> bundles = parcel.positions().stream().map(batch::get).toList();
    return Wire.write(new Share(feed.pulse(), feed.version(), parcel.home().id(), bundles));
  }

  private Optional<Job> submit(List<byte[]> shares, List<Member> homes) {
    try {
      return Optional.of(new Job(context, new RunShare(solve, setup), shares, homes));
    } catch (IllegalStateException e) {
      if (context.isStopped()) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private Map<Integer, Report> gather(Job job, DoubleSupplier secondsLeft) {
    Map<Integer, Report> reports = new HashMap<>();
    long lastWithTime = System.nanoTime();
    boolean waiting = true;
    while (waiting) {
      boolean ended = job.hasEnded();
      job.takeResults().forEach((parcel, bytes) -> reports.put(parcel, read(bytes)));
      lastWithTime = secondsLeft.getAsDouble() > 0 ? System.nanoTime() : lastWithTime;
      waiting =
          !ended
              && System.nanoTime() - lastWithTime < GRACE_NANOS
              && !context.isStopped()
              && !desk.members().isEmpty();
    }
    job.failure().ifPresent(notes);
    return reports;
  }

  private static Report read(byte[] bytes) {
    Report report = Wire.read(bytes, Report.class);
    Failure failure = report.failure();
    if (failure != null) {
      throw failure.revive();
    }
    return report;
  }

  /** Executors free their replicas when they next ask for the clock. */
  @Override
  public void close() {
    desk.close(solve);
  }
}
