package org.sddip.internal.task;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import org.sddip.internal.knowledge.Knowledge;

/** The lanes of one process. Each is built from the knowledge when it is first needed. */
public final class Workspace implements AutoCloseable {
  private final Knowledge knowledge;
  private final Map<LaneId, Lane> lanes = new ConcurrentHashMap<>();

  public Workspace(Knowledge knowledge) {
    this.knowledge = knowledge;
  }

  /** Runs a bundle. Bundles of other lanes may run at the same time. */
  public <R extends Serializable> Reply<R> run(Bundle<R> bundle, DoubleSupplier secondsLeft) {
    long start = System.nanoTime();
    Lane lane =
        lanes.computeIfAbsent(
            bundle.lane(),
            id ->
                new Lane(knowledge, knowledge.problem().node(id.node())));
    synchronized (lane) {
      lane.begin(secondsLeft);
      List<R> answers = bundle.tasks().stream().<R>map(task -> task.run(lane)).toList();
      return new Reply<>(answers, lane.end(), (System.nanoTime() - start) / 1e9);
    }
  }

  /** Frees the solvers. No bundle may be running. */
  @Override
  public void close() {
    lanes.values().forEach(Lane::close);
    lanes.clear();
  }
}
