package org.sddip.internal.method;

import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.sddip.InputException;
import org.sddip.Policy;
import org.sddip.internal.policy.PolicyData;
import org.sddip.internal.run.Run;
import org.sddip.internal.store.Store;

/** Hands the policy to the user's consumer every few seconds, however long a batch takes. */
final class Checkpoints implements AutoCloseable {
  private static final long PERIOD_SECONDS = 5;

  private final CompletableFuture<Boolean> closing = new CompletableFuture<>();
  private final CompletableFuture<Void> saving;

  Checkpoints(Run run, Store store) {
    Consumer<Policy> consumer = run.options.checkpoint();
    Runnable work = () -> Optional.ofNullable(consumer).ifPresent(own -> save(own, run, store));
    saving = CompletableFuture.runAsync(work, own -> new Thread(own, "sddip-checkpoint").start());
  }

  private void save(Consumer<Policy> consumer, Run run, Store store) {
    while (!closing.copy().completeOnTimeout(false, PERIOD_SECONDS, TimeUnit.SECONDS).join()) {
      try {
        consumer.accept(PolicyData.snapshot(store, run.draft));
      } catch (UncheckedIOException | InputException e) {
        // The solve goes on: the next save may work, and a failure of the last one is thrown.
        System.getLogger(Checkpoints.class.getName())
            .log(System.Logger.Level.WARNING, e.getMessage());
      }
    }
  }

  /** Waits for a save in progress, so that it cannot overwrite a later one. */
  @Override
  public void close() {
    closing.complete(true);
    saving.join();
  }
}
