package org.sddip.internal.node;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sddip.Effort;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.Tally;
import org.sddip.internal.store.Update;

/** What a node's solves find on the side, and what they take. */
public final class Findings implements Serializable {
  public final List<Update> inequalities = new ArrayList<>();
  public final List<String> notes = new ArrayList<>();
  public final Map<String, Effort> families = new LinkedHashMap<>();
  public final Tally tally = new Tally();

  /** The solvers' operations, which unlike their seconds are the same in every run. */
  public long work;

  /** Counts all that a solver has done, and closes it. */
  public void retire(Solver solver) {
    tally.add(solver.takeStatistics());
    work += solver.work();
    solver.close();
  }
}
