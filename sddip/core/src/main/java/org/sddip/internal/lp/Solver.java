package org.sddip.internal.lp;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.sddip.Statistics;
import org.sddip.model.Row;

/**
 * One persistent solver instance, used by one thread at a time. Edits keep the basis, so the next
 * linear solve starts warm. A doubtful status is retried before it is returned.
 */
public interface Solver extends AutoCloseable {
  /** Replaces the model, and forgets every earlier solve. */
  void load(Program program);

  void setBounds(int[] columns, double[] lower, double[] upper);

  void setCosts(int[] columns, double[] costs);

  void addRows(List<Row> rows);

  /** Deletes rows by position, ascending. Later rows move up. */
  void deleteRows(int[] rows);

  /** Solves the linear relaxation. It ends early once the clock gives no more seconds. */
  Solution solveLp(DoubleSupplier secondsLeft);

  /**
   * Solves the linear relaxation at a node of a search tree: it may stop, with the cutoff as its
   * bound, once that is proved, and it takes the simplex method's proof of infeasibility at once.
   */
  default Solution solveLpBelow(double cutoff, DoubleSupplier secondsLeft) {
    return solveLp(secondsLeft);
  }

  /** Solves with integrality. It ends early once the clock gives no more seconds. */
  Solution solveMip(MipSettings settings, DoubleSupplier secondsLeft);

  /** Returns the work done since the last call, with the solver's time as the busy time. */
  Statistics takeStatistics();

  @Override
  void close();
}
