package org.sddip;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sddip.model.Problem;

/** Solves with decomposition's tasks on other machines. An optional module provides it. */
public interface Cluster {
  /**
   * Which cluster to use, and how.
   *
   * @param master its address
   * @param properties its own settings
   * @param plugins jars that tasks need
   * @param times where to record each task's time; null for nowhere
   * @param debug whether to show its log
   */
  record Settings(
      String master,
      Map<String, String> properties,
      List<Path> plugins,
      @Nullable Path times,
      boolean debug) {}

  /** Connects, solves and disconnects. Connecting counts against the time limit. */
  Result solve(Problem problem, SolveOptions options, Settings settings);
}
