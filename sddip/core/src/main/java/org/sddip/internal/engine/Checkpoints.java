package org.sddip.internal.engine;

import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.sddip.InputException;
import org.sddip.Policy;
import org.sddip.internal.approximation.Approximation;
import org.sddip.internal.run.Run;

/** Hands the policy to the user's consumer every few seconds, however long a batch takes. */
public final class Checkpoints implements AutoCloseable {
  private static final long PERIOD_SECONDS = 5;

  private final CountDownLatch closing = new CountDownLatch(1);
  private final CompletableFuture<Void> saving;

  public Checkpoints(Run run, Approximation approximation) {
    Consumer<Policy> consumer = run.options().checkpoint();
    Supplier<Policy> snapshot = () -> Policies.snapshot(approximation, run.draft());
    saving =
        consumer == null
            ? CompletableFuture.completedFuture(null)
            : CompletableFuture.runAsync(
                () -> save(consumer, snapshot),
                work -> new Thread(work, "sddip-checkpoint").start());
  }

  private void save(Consumer<Policy> consumer, Supplier<Policy> snapshot) {
    try {
      while (!closing.await(PERIOD_SECONDS, TimeUnit.SECONDS)) {
        try {
          consumer.accept(snapshot.get());
        } catch (UncheckedIOException | InputException e) {
          // The solve goes on: the next save may work, and a failure of the last one is thrown.
          System.getLogger(Checkpoints.class.getName())
              .log(System.Logger.Level.WARNING, e.getMessage());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits for a save in progress, so that it cannot overwrite a later one. */
  @Override
  public void close() {
    closing.countDown();
    saving.join();
  }
}
