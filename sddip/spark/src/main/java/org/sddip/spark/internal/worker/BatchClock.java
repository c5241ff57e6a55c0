package org.sddip.spark.internal.worker;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.sddip.spark.internal.wire.Pulse;

/** An executor's view of the driver's clock. Pulses may come late, twice or out of order. */
final class BatchClock {
  private record Deadline(long batch, double at) {}

  private final long origin = System.nanoTime();
  private final AtomicReference<Deadline> latest = new AtomicReference<>(new Deadline(-1, 0));

  void observe(Pulse pulse) {
    Deadline heard = new Deadline(pulse.batch(), now() + pulse.secondsLeft());
    latest.updateAndGet(
        known ->
            heard.batch > known.batch || (heard.batch == known.batch && heard.at < known.at)
                ? heard
                : known);
  }

  /** Returns no time for a batch that the driver has left behind. */
  double secondsLeft(long batch) {
    Deadline deadline = Objects.requireNonNull(latest.get());
    return deadline.batch == batch ? Math.max(0, deadline.at - now()) : 0;
  }

  private double now() {
    return (System.nanoTime() - origin) / 1e9;
  }
}
