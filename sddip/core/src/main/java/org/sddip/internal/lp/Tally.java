package org.sddip.internal.lp;

import java.io.Serializable;
import org.sddip.Statistics;

/** Counts solves and their time. */
public final class Tally implements Serializable {
  private Statistics sum = Statistics.ZERO;

  /** Counts a solve that began at a reading of {@link System#nanoTime}. */
  public void count(boolean integer, long start) {
    double seconds = (System.nanoTime() - start) / 1e9;
    add(integer ? new Statistics(0, 0, 1, seconds, 0, 0) : new Statistics(1, seconds, 0, 0, 0, 0));
  }

  public void countHandOvers(long count) {
    add(new Statistics(0, 0, 0, 0, 0, count));
  }

  public void add(Statistics more) {
    sum = sum.plus(more);
  }

  public Statistics sum() {
    return sum;
  }

  /** Returns the sum, and starts again from none. */
  public Statistics take() {
    Statistics taken = sum;
    sum = Statistics.ZERO;
    return taken;
  }
}
