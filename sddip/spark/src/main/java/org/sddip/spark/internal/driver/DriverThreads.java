package org.sddip.spark.internal.driver;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.sddip.internal.store.Store;
import org.sddip.internal.task.Bundle;
import org.sddip.internal.task.ThreadExecutor;
import org.sddip.model.Node;

/**
 * Runs bundles on the driver. A large cluster's many copies are folded onto as few as a local solve
 * has, which keeps them warm and the driver's memory small.
 */
final class DriverThreads implements AutoCloseable {
  private final ThreadExecutor threads;
  private final int[] copiesOfNode;

  DriverThreads(Store store, int count) {
    threads = new ThreadExecutor(store, count);
    List<Node> nodes = store.problem().nodes();
    int[] nodesAtStage = new int[store.problem().stageCount()];
    nodes.forEach(node -> nodesAtStage[node.stage()]++);
    double copies = threads.copiesPerStage();
    copiesOfNode =
        nodes.stream()
            .mapToInt(node -> (int) Math.ceil(copies / nodesAtStage[node.stage()]))
            .toArray();
  }

  int copiesPerStage() {
    return threads.copiesPerStage();
  }

  /** Bundles that now share a copy take turns on it. */
  <R extends Serializable> List<Reply<R>> run(List<Bundle<R>> batch, DoubleSupplier secondsLeft) {
    return threads.run(
        batch.stream().map(bundle -> new Bundle<>(fold(bundle.copy()), bundle.tasks())).toList(),
        secondsLeft);
  }

  private CopyId fold(CopyId copy) {
    return copy.isCold()
        ? copy
        : new CopyId(copy.node(), copy.number() % copiesOfNode[copy.node()]);
  }

  @Override
  public void close() {
    threads.close();
  }
}
