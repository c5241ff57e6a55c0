package org.sddip.internal.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sddip.internal.separation.Separator;
import org.sddip.model.Row;

/** The valid inequalities that a lane knows: those shared with it, and those it finds itself. */
final class Inequalities {
  /** Beyond this many, the oldest are no longer looked up; the separator can find them again. */
  private static final int MOST_CHECKED = 600;

  private record Violated(Row row, double efficacy) {}

  private final Separator separator;
  private final Map<Row, Double> lengths = new LinkedHashMap<>();
  private final List<Row> unreported = new ArrayList<>();
  private int shared;

  Inequalities(Separator separator) {
    this.separator = separator;
  }

  /** Takes in the new end of the shared list. */
  void absorb(List<Row> all) {
    all.subList(shared, all.size()).forEach(this::remember);
    shared = all.size();
  }

  List<Row> mostViolated(double[] values, double leastEfficacy, int most) {
    List<Violated> violated = new ArrayList<>();
    lengths.forEach(
        (row, length) -> {
          double efficacy = row.violation(values) / length;
          if (efficacy > leastEfficacy) {
            violated.add(new Violated(row, efficacy));
          }
        });
    return violated.stream()
        .sorted(Comparator.comparingDouble(found -> -found.efficacy))
        .limit(most)
        .map(Violated::row)
        .toList();
  }

  List<Row> separate(double[] values) {
    List<Row> found = separator.separate(values);
    found.stream().filter(this::remember).forEach(unreported::add);
    return found;
  }

  List<Row> takeUnreported() {
    List<Row> rows = List.copyOf(unreported);
    unreported.clear();
    return rows;
  }

  private boolean remember(Row row) {
    if (lengths.size() >= MOST_CHECKED) {
      lengths.remove(lengths.keySet().iterator().next());
    }
    double longest = Arrays.stream(row.terms().values()).map(Math::abs).max().orElse(1);
    return lengths.put(row, longest) == null;
  }
}
