package org.sddip.spark.internal.driver;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.sddip.internal.knowledge.Knowledge;
import org.sddip.internal.task.Bundle;
import org.sddip.internal.task.LaneId;
import org.sddip.internal.task.Reply;
import org.sddip.internal.task.ThreadExecutor;
import org.sddip.model.Node;

/**
 * Runs bundles on the driver. A large cluster's many lanes are folded onto as few as a local solve
 * has, which keeps them warm and the driver's memory small.
 */
final class DriverThreads implements AutoCloseable {
  private final ThreadExecutor threads;
  private final int[] copies;

  DriverThreads(Knowledge knowledge, int count) {
    threads = new ThreadExecutor(knowledge, count);
    List<Node> nodes = knowledge.problem().nodes();
    int[] nodesAtStage = new int[knowledge.problem().stageCount()];
    nodes.forEach(node -> nodesAtStage[node.stage()]++);
    double lanes = threads.lanesPerStage();
    copies =
        nodes.stream()
            .mapToInt(node -> (int) Math.ceil(lanes / nodesAtStage[node.stage()]))
            .toArray();
  }

  int lanesPerStage() {
    return threads.lanesPerStage();
  }

  /** Bundles that now share a lane take turns on it. */
  <R extends Serializable> List<Reply<R>> run(List<Bundle<R>> batch, DoubleSupplier secondsLeft) {
    return threads.run(
        batch.stream().map(bundle -> new Bundle<>(fold(bundle.lane()), bundle.tasks())).toList(),
        secondsLeft);
  }

  private LaneId fold(LaneId lane) {
    return lane.isCold() ? lane : new LaneId(lane.node(), lane.copy() % copies[lane.node()]);
  }

  @Override
  public void close() {
    threads.close();
  }
}
