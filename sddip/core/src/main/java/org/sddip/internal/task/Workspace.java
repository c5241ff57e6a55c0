package org.sddip.internal.task;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import org.sddip.internal.approximation.Approximation;

/** The copies of one process. Each is built from the approximation when it is first needed. */
public final class Workspace implements AutoCloseable {
  private final Approximation approximation;
  private final Map<CopyId, SubproblemCopy> copies = new ConcurrentHashMap<>();

  public Workspace(Approximation approximation) {
    this.approximation = approximation;
  }

  /** Runs a bundle. Bundles of other copies may run at the same time. */
  public <R extends Serializable> Reply<R> run(Bundle<R> bundle, DoubleSupplier secondsLeft) {
    long start = System.nanoTime();
    SubproblemCopy copy =
        copies.computeIfAbsent(
            bundle.copy(),
            id -> new SubproblemCopy(approximation, approximation.problem().node(id.node())));
    synchronized (copy) {
      copy.begin(secondsLeft);
      List<R> answers = bundle.tasks().stream().<R>map(task -> task.run(copy)).toList();
      return new Reply<>(answers, copy.end(), (System.nanoTime() - start) / 1e9);
    }
  }

  /** Frees the solvers. No bundle may be running. */
  @Override
  public void close() {
    copies.values().forEach(SubproblemCopy::close);
    copies.clear();
  }
}
