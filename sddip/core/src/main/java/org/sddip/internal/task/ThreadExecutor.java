package org.sddip.internal.task;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.store.Store;

/** Runs bundles on this machine's threads, the longest first. */
public final class ThreadExecutor implements Executor {
  private final Map<Bundle.Copy, Double> lastSeconds = new HashMap<>();
  private final Workspace workspace;
  private final Cores.Caller cores;

  public ThreadExecutor(Store store, Cores.Caller cores) {
    this.cores = cores;
    workspace = new Workspace(store);
  }

  @Override
  public List<Bundle.Reply> run(List<Bundle> batch, DoubleSupplier secondsLeft) {
    int[] order = Vectors.ascending(batch.size(), b -> -expectedSeconds(batch.get(b)));
    Bundle.Reply[] replies = new Bundle.Reply[batch.size()];
    DoubleSupplier clock = () -> cores.hasFailed() ? 0 : secondsLeft.getAsDouble();
    cores.run(order.length, k -> replies[order[k]] = workspace.run(batch.get(order[k]), clock));
    for (int b = 0; b < replies.length; b++) {
      lastSeconds.put(batch.get(b).copy(), replies[b].totalSeconds() / replies[b].seconds().length);
    }
    return Arrays.asList(replies);
  }

  private double expectedSeconds(Bundle bundle) {
    return bundle.tasks().size() * lastSeconds.getOrDefault(bundle.copy(), 1.0);
  }

  @Override
  public void close() {
    workspace.close();
  }
}
