package org.sddip.report;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.sddip.Effort;

/**
 * The time of some runs, with a column for each phase or cut family that any of them has.
 *
 * @param efforts picks a run's phases or its families
 */
public record EffortTable(List<ComparedRun> runs, Function<ComparedRun, List<Effort>> efforts) {
  /** Returns the columns' names. */
  public List<String> names() {
    return runs.stream().map(efforts).flatMap(List::stream).map(Effort::name).distinct().toList();
  }

  /** Returns a run's seconds in each column, with NaN where it has none. */
  public DoubleStream seconds(ComparedRun run) {
    Map<String, Double> own =
        efforts.apply(run).stream()
            .collect(Collectors.toMap(Effort::name, Effort::seconds, Double::sum));
    return names().stream().mapToDouble(name -> own.getOrDefault(name, Double.NaN));
  }
}
