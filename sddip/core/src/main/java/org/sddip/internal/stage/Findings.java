package org.sddip.internal.stage;

import java.util.List;
import org.sddip.model.Row;
import java.io.Serializable;
import org.sddip.internal.lp.Solver;
import org.sddip.Statistics;
/**
 * What a lane found on the side while it answered.
 *
 * @param inequalities new valid inequalities of its node
 * @param notes remarks for the user
 * @param work the solvers' operations, which unlike their seconds are the same in every run
 */
public record Findings(List<Row> inequalities, List<String> notes, Statistics statistics, long work)
    implements Serializable {
  public static final Findings NONE = new Findings(List.of(), List.of(), Statistics.ZERO, 0);

  /** Adds the work of a solver that is about to be closed. */
  public Findings plus(Solver solver) {
    return new Findings(inequalities, notes, statistics.plus(solver.takeStatistics()), work + solver.work());
  }
}
