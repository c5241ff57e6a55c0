package org.sddip.internal.stage;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.sddip.Statistics;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Row;

/**
 * What a copy found on the side while it answered.
 *
 * @param inequalities new valid inequalities of its node
 * @param notes remarks for the user
 * @param work the solvers' operations, which unlike their seconds are the same in every run
 */
public record SideResults(
    List<Row> inequalities, List<String> notes, Statistics statistics, long work)
    implements Serializable {
  public static final SideResults NONE = new SideResults(List.of(), List.of(), Statistics.ZERO, 0);

  public SideResults plus(SideResults other) {
    return new SideResults(
        Stream.concat(inequalities.stream(), other.inequalities.stream()).toList(),
        Stream.concat(notes.stream(), other.notes.stream()).toList(),
        statistics.plus(other.statistics),
        work + other.work);
  }

  /** Adds the work of a solver that is about to be closed. */
  public SideResults plus(Solver solver) {
    return new SideResults(
        inequalities, notes, statistics.plus(solver.takeStatistics()), work + solver.work());
  }
}
