package org.sddip.spark.internal.worker;

import java.util.HashSet;
import java.util.Set;
import org.sddip.internal.store.Store;
import org.sddip.internal.task.Bundle;
import org.sddip.internal.task.Workspace;

/**
 * The copies that live on an executor, and those that it borrowed when it had nothing else to do.
 * The borrowed ones are capped, or every executor would end up with a copy of every copy.
 */
final class Copies implements AutoCloseable {
  private static final int LEAST_CAP = 32;

  private final Store store;
  private final Workspace own;
  private final Set<Bundle.Copy> ownIds = new HashSet<>();
  private final Set<Bundle.Copy> borrowedIds = new HashSet<>();
  private Workspace borrowed;

  Copies(Store store) {
    this.store = store;
    own = new Workspace(store);
    borrowed = new Workspace(store);
  }

  synchronized Workspace workspaceFor(Bundle.Copy copy, boolean atHome) {
    if (atHome || ownIds.contains(copy)) {
      ownIds.add(copy);
      return own;
    }
    borrowedIds.add(copy);
    return borrowed;
  }

  /** Frees the borrowed copies if they are too many. No bundle may be running. */
  synchronized void trim() {
    if (borrowedIds.size() > Math.max(LEAST_CAP, 2 * ownIds.size())) {
      borrowed.close();
      borrowed = new Workspace(store);
      borrowedIds.clear();
    }
  }

  @Override
  public synchronized void close() {
    own.close();
    borrowed.close();
  }
}
