package org.sddip.spark.internal.driver;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.sddip.internal.task.Bundle;
import org.sddip.io.AtomicFile;

/** Where a solve's work was done, and on request the time of every task. */
public final class Times {
  private static final String HEADER =
      "batch,start,batch_seconds,overhead_seconds,kind,node,lane,place,task_seconds,side\n";

  /** The tasks of one bundle. */
  private record Line(
      int side,
      long batch,
      double start,
      double wall,
      double overhead,
      String kind,
      Bundle.Copy copy,
      String place,
      double[] seconds) {}

  private final DoubleSupplier clock;
  private final boolean detailed;
  private final List<Line> lines = new ArrayList<>();
  private final Set<String> executors = new HashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private int sides;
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

  synchronized void add(
      int side, List<Bundle> batch, List<Placed> replies, double start, double overhead) {
    double wall = now() - start;
    for (int b = 0; b < batch.size(); b++) {
      Placed placed = replies.get(b);
      if (placed.wasShipped()) {
        executors.add(placed.place());
        shippedSeconds += placed.reply().totalSeconds();
      } else {
        keptSeconds += placed.reply().totalSeconds();
      }
      if (detailed) {
        Bundle bundle = batch.get(b);
        lines.add(
            new Line(
                side,
                batches,
                start,
                wall,
                overhead,
                bundle.kind(),
                bundle.copy(),
                placed.place(),
                placed.reply().seconds()));
      }
    }
    batches++;
    shippedBatches += replies.stream().anyMatch(Placed::wasShipped) ? 1 : 0;
  }

  synchronized boolean isMostlyShipped() {
    return shippedSeconds >= keptSeconds;
  }

  /** Returns the number of a further side of the loop, the lower one first. */
  synchronized int join() {
    return sides++;
  }

  synchronized void note(String text) {
    notes.add(text);
  }

  /** The last side to leave hands over the notes of both. */
  synchronized void leave(List<String> shown) {
    if (--sides == 0) {
      shown.addAll(notes);
      shown.add(summary());
    }
  }

  private String summary() {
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
                    line.copy.first(),
                    line.copy.number(),
                    line.place);
            for (double seconds : line.seconds) {
              out.write(
                  shared
                      + BigDecimal.valueOf(Math.round(1e6 * seconds), 6)
                      + (line.side == 0 ? ",lower\n" : ",upper\n"));
            }
          }
        });
  }
}
