package org.sddip.internal.lp;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.sddip.Statistics;
import org.sddip.model.Row;

/**
 * One persistent solver instance, used by one thread at a time. Edits keep the basis, so the next
 * linear solve starts warm. A doubtful status is retried before it is returned.
 */
public interface Solver extends AutoCloseable {
  /** Makes solver instances, here or on another machine. */
  @FunctionalInterface
  interface Factory extends Serializable {
    Solver create();
  }

  /** Replaces the model, and forgets every earlier solve. */
  void load(Program program);

  default Solver with(Program program) {
    load(program);
    return this;
  }

  void setBounds(int column, double lower, double upper);

  void setRowBounds(int row, double lower, double upper);

  void setCost(int column, double cost);

  /** Replaces a column's coefficients, given all the rows in which it was loaded with one. */
  void setEntries(int column, int[] rows, double[] entries);

  void addRows(List<Row> rows);

  /** Deletes rows by position, ascending. Later rows move up. */
  void deleteRows(int[] rows);

  /** Solves the linear relaxation. It ends early once the clock gives no more seconds. */
  default Solution solveLp(DoubleSupplier secondsLeft) {
    return solveLpBelow(Double.POSITIVE_INFINITY, secondsLeft);
  }

  /** Solves likewise, but may stop once it has proved a bound as high as the cutoff. */
  Solution solveLpBelow(double cutoff, DoubleSupplier secondsLeft);

  /** Solves with integrality. It ends early once the clock gives no more seconds. */
  Solution solveMip(MipSettings settings, DoubleSupplier secondsLeft);

  /** Returns which of the columns, and then of the rows, are basic after a linear solve. */
  BitSet basis();

  /** Returns a count of the operations so far: a measure of time that is the same in every run. */
  long work();

  /** Returns the work done since the last call, with the solver's time as the busy time. */
  Statistics takeStatistics();

  @Override
  void close();
}
