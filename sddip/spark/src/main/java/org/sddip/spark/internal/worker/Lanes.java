package org.sddip.spark.internal.worker;

import java.util.HashSet;
import java.util.Set;
import org.sddip.internal.knowledge.Knowledge;
import org.sddip.internal.task.LaneId;
import org.sddip.internal.task.Workspace;

/**
 * The lanes that live on an executor, and those that it borrowed when it had nothing else to do.
 * The borrowed ones are capped, or every executor would end up with a copy of every lane.
 */
final class Lanes implements AutoCloseable {
  private static final int LEAST_CAP = 32;

  private final Knowledge knowledge;
  private final Workspace own;
  private final Set<LaneId> ownIds = new HashSet<>();
  private final Set<LaneId> borrowedIds = new HashSet<>();
  private Workspace borrowed;

  Lanes(Knowledge knowledge) {
    this.knowledge = knowledge;
    own = new Workspace(knowledge);
    borrowed = new Workspace(knowledge);
  }

  synchronized Workspace workspaceFor(LaneId lane, boolean atHome) {
    if (atHome || ownIds.contains(lane)) {
      ownIds.add(lane);
      return own;
    }
    borrowedIds.add(lane);
    return borrowed;
  }

  /** Frees the borrowed lanes if they are too many. No bundle may be running. */
  synchronized void trim() {
    if (borrowedIds.size() > Math.max(LEAST_CAP, 2 * ownIds.size())) {
      borrowed.close();
      borrowed = new Workspace(knowledge);
      borrowedIds.clear();
    }
  }

  @Override
  public synchronized void close() {
    own.close();
    borrowed.close();
  }
}
