package org.sddip.spark.internal.worker;

import java.util.HashSet;
import java.util.Set;
import org.sddip.internal.approximation.Approximation;
import org.sddip.internal.task.CopyId;
import org.sddip.internal.task.Workspace;

/**
 * The copies that live on an executor, and those that it borrowed when it had nothing else to do.
 * The borrowed ones are capped, or every executor would end up with a copy of every copy.
 */
final class Copies implements AutoCloseable {
  private static final int LEAST_CAP = 32;

  private final Approximation approximation;
  private final Workspace own;
  private final Set<CopyId> ownIds = new HashSet<>();
  private final Set<CopyId> borrowedIds = new HashSet<>();
  private Workspace borrowed;

  Copies(Approximation approximation) {
    this.approximation = approximation;
    own = new Workspace(approximation);
    borrowed = new Workspace(approximation);
  }

  synchronized Workspace workspaceFor(CopyId copy, boolean atHome) {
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
      borrowed = new Workspace(approximation);
      borrowedIds.clear();
    }
  }

  @Override
  public synchronized void close() {
    own.close();
    borrowed.close();
  }
}
