package org.sddip.benchmarks.figures;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.Bounds;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.benchmarks.figures.RollingPolicy.Reading;
import org.sddip.input.internal.JsonField;
import org.sddip.report.Numbers;

/** The rolling horizon's GAP on three of the paper's cells, under each reading of its text. */
final class RollingReadings {
  private static final double[][] CELLS = {{0.5, 0}, {0.4, 0.1}, {0.3, 0.3}};
  private static final int TIES = 3;

  private static final Reading OURS = new Reading(false, true, 1, RollingReadings::best);

  private static final List<String> LABELS =
      List.of(
          "Ours",
          "Starts and stops adapt in the two-stage solves",
          "Minimum times are not carried from one solve to the next",
          "The best choice among tied plans",
          "The worst choice among tied plans",
          "Minimum times of M + 1 and L + 1 periods");

  private static final List<Reading> READINGS =
      List.of(
          OURS,
          new Reading(true, true, 1, RollingReadings::best),
          new Reading(false, false, 1, RollingReadings::best),
          new Reading(false, true, TIES, RollingReadings::best),
          new Reading(false, true, TIES, values -> values.max().orElseThrow()));

  private RollingReadings() {}

  /** Nothing here is timed, so the cells run side by side. */
  static FigureTable measure(Bench bench) throws IOException {
    List<ObjectNode> instances = new ArrayList<>();
    for (int longer = 0; longer <= 1; longer++) {
      for (double[] cell : CELLS) {
        instances.add(instance(bench, cell[0], cell[1], longer));
      }
    }
    List<List<String>> gaps =
        IntStream.range(0, instances.size())
            .parallel()
            .mapToObj(i -> gaps(instances.get(i), i < CELLS.length ? READINGS : List.of(OURS)))
            .toList();
    FigureTable table =
        new FigureTable(
            Stream.concat(
                    Stream.of("reading"),
                    Stream.of(CELLS)
                        .map(
                            cell ->
                                Numbers.format("ε = %.1f", cell[0])
                                    + Numbers.format(", λ = %.1f", cell[1])))
                .toArray(String[]::new));
    for (int r = 0; r < LABELS.size(); r++) {
      List<String> row = new ArrayList<>(List.of(LABELS.get(r)));
      for (int c = 0; c < CELLS.length; c++) {
        row.add(r < READINGS.size() ? gaps.get(c).get(r) : gaps.get(CELLS.length + c).get(0));
      }
      table.row(row.toArray());
    }
    return table.note(
        "Every solve has a gap of 0.01%, and plans within that are tied. Up to "
            + TIES
            + " tied commitments are tried at each node.");
  }

  private static double best(DoubleStream values) {
    return values.min().orElseThrow();
  }

  private static ObjectNode instance(Bench bench, double epsilon, double lambda, int longer)
      throws IOException {
    ObjectNode instance =
        JsonField.read(Trees.variant(bench, "paper", 1, 2, epsilon)).node().deepCopy();
    instance.withObject("/risk").put("lambda", lambda);
    for (int g = 0; g < instance.path("generators").size(); g++) {
      ObjectNode unit = instance.withObject("/generators/" + g);
      List.of("minUp", "minDown")
          .forEach(time -> unit.put(time, unit.path(time).asInt(1) + longer));
    }
    return instance;
  }

  private static List<String> gaps(ObjectNode instance, List<Reading> readings) {
    Bounds optimum =
        Sddip.solve(
                RollingPolicy.read(instance).problem(),
                SolveOptions.builder().gap(RollingPolicy.GAP).threads(1).build())
            .bounds();
    RollingPolicy policy = new RollingPolicy();
    return readings.stream()
        .map(reading -> policy.value(instance, reading))
        .map(value -> Numbers.format("%.2f%%", 100 * (value / optimum.upper() - 1)))
        .toList();
  }
}
