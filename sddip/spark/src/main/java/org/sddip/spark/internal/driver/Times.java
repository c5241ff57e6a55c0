package org.sddip.spark.internal.driver;

import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.sddip.internal.task.Bundle;
import org.sddip.io.AtomicFile;
import org.sddip.spark.internal.wire.Timed;

/** Where a solve's work was done, and on request the time of every task. */
public final class Times {
  private static final String HEADER =
      "batch,start,batch_seconds,overhead_seconds,kind,node,lane,place,task_seconds\n";

  /** The tasks of one bundle. */
  private record Line(
      long batch,
      double start,
      double wall,
      double overhead,
      String kind,
      CopyId copy,
      String place,
      double[] seconds) {}

  private final DoubleSupplier clock;
  private final boolean detailed;
  private final List<Line> lines = new ArrayList<>();
  private final Set<String> executors = new HashSet<>();
  private long batches;
  private long shippedBatches;
  private double shippedSeconds;
  private double keptSeconds;

  /** Counts from this clock, and keeps each task's time only if detailed. */
  public Times(DoubleSupplier clock, boolean detailed) {
    this.clock = clock;
    this.detailed = detailed;
  }

  double now() {
    return clock.getAsDouble();
  }

  <R extends Serializable> void add(
      List<Bundle<R>> batch, List<Placed<R>> replies, double start, double overhead) {
    double wall = now() - start;
    for (int b = 0; b < batch.size(); b++) {
      Placed<R> placed = replies.get(b);
      if (placed.wasShipped()) {
        executors.add(placed.place());
        shippedSeconds += placed.reply().seconds();
      } else {
        keptSeconds += placed.reply().seconds();
      }
      if (detailed) {
        String kind = batch.get(b).tasks().get(0).getClass().getSimpleName();
        double[] seconds =
            placed.reply().answers().stream().mapToDouble(Timed.Answer::seconds).toArray();
        lines.add(
            new Line(
                batches,
                start,
                wall,
                overhead,
                kind,
                batch.get(b).copy(),
                placed.place(),
                seconds));
      }
    }
    batches++;
    shippedBatches += replies.stream().anyMatch(Placed::wasShipped) ? 1 : 0;
  }

  boolean isMostlyShipped() {
    return shippedSeconds >= keptSeconds;
  }

  String summary() {
    return String.format(
        Locale.ROOT,
        "Spark ran %d of %d batches, %.0f%% of the work, on %d executor%s.",
        shippedBatches,
        batches,
        shippedSeconds == 0 ? 0 : 100 * shippedSeconds / (shippedSeconds + keptSeconds),
        executors.size(),
        executors.size() == 1 ? "" : "s");
  }

  /** Writes a row for each task. */
  public void write(Path file) {
    AtomicFile.write(
        file,
        out -> {
          out.write(HEADER);
          for (Line line : lines) {
            String shared =
                String.format(
                    Locale.ROOT,
                    "%d,%.6f,%.6f,%.6f,%s,%d,%d,%s,",
                    line.batch,
                    line.start,
                    line.wall,
                    line.overhead,
                    line.kind,
                    line.copy.node(),
                    line.copy.number(),
                    line.place);
            for (double seconds : line.seconds) {
              out.write(shared + BigDecimal.valueOf(Math.round(1e6 * seconds), 6) + "\n");
            }
          }
        });
  }
}
