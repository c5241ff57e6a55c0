package org.sddip.internal.task;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.sddip.internal.node.NodeSolver;
import org.sddip.internal.store.Store;

/** The copies of one process. A copy's answers depend on its own tasks, and on no thread. */
public final class Workspace implements AutoCloseable {
  private final Store store;
  private final Map<Bundle.Copy, NodeSolver> copies = new ConcurrentHashMap<>();

  public Workspace(Store store) {
    this.store = store;
  }

  /** Runs a bundle. Bundles of other copies may run at the same time. */
  public Bundle.Reply run(Bundle bundle, DoubleSupplier secondsLeft) {
    long last = System.nanoTime();
    Function<Bundle.Copy, NodeSolver> make = id -> new NodeSolver(store, id.first(), id.end());
    Bundle.Copy copy = bundle.copy();
    NodeSolver solver = copy.number() < 0 ? make.apply(copy) : copies.computeIfAbsent(copy, make);
    List<Serializable> answers = new ArrayList<>();
    double[] seconds = new double[bundle.tasks().size()];
    synchronized (solver) {
      solver.begin(secondsLeft);
      for (Bundle.Task task : bundle.tasks()) {
        answers.add(task.question().ask(solver.select(task.node()), task.state()));
        long now = System.nanoTime();
        seconds[answers.size() - 1] = (now - last) / 1e9;
        last = now;
      }
      return new Bundle.Reply(answers, seconds, solver.end());
    }
  }

  /** Frees the solvers. No bundle may be running. */
  @Override
  public void close() {
    copies.values().forEach(NodeSolver::close);
    copies.clear();
  }
}
