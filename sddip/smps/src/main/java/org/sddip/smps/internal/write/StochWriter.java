package org.sddip.smps.internal.write;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sddip.InputException;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.smps.internal.core.Element;

/** Writes the stoch file: BLOCKS where the stages are independent, and SCENARIOS elsewhere. */
final class StochWriter {
  private static final double MOST_LINES = 4_000_000;

  private final Problem problem;
  private final List<PeriodData> periods;
  private final List<String> columns;
  private final boolean independent;
  private final Map<Integer, double[]> values = new HashMap<>();
  private int scenarios;

  /** Refuses a file that would be too large to read again. */
  StochWriter(Problem problem, List<PeriodData> periods, List<String> columns) {
    this.problem = problem;
    this.periods = periods;
    this.columns = columns;
    independent = problem.branchings().size() == periods.size() + 1 && !endsEarly();
    ToDoubleFunction<Node> lines =
        node ->
            1
                + periods
                    .subList(node.stage(), node.next().isEnd() ? periods.size() : node.stage() + 1)
                    .stream()
                    .mapToDouble(period -> period.random.size())
                    .sum();
    double total =
        independent
            ? problem.nodes().stream().mapToDouble(lines).sum()
            : problem.sumOverTree(lines);
    if (total > MOST_LINES) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The problem is too large for SMPS: %s would take %.1e lines, above the limit of %,.0f. Export it as StochOptFormat.",
              independent ? "its outcomes" : "its stages depend on each other, and its scenarios",
              total,
              MOST_LINES));
    }
  }

  static String period(int index) {
    return "PERIOD" + (index + 1);
  }

  void writeTo(String name, Writer out) throws IOException {
    out.write("STOCH " + name + "\n");
    if (independent) {
      writeBlocks(out);
    } else {
      out.write("SCENARIOS DISCRETE\n");
      writeScenarios(problem.root(), new ArrayList<>(), new int[periods.size()], 1, out);
    }
    out.write("ENDATA\n");
  }

  private boolean endsEarly() {
    return problem.nodes().stream()
        .anyMatch(node -> node.next().isEnd() && node.stage() + 1 < periods.size());
  }

  private void writeBlocks(Writer out) throws IOException {
    out.write("BLOCKS DISCRETE\n");
    for (Branching next = problem.root();
        !next.isEnd();
        next = problem.node(next.nodes()[0]).next()) {
      for (int k = 0; k < next.size(); k++) {
        Node node = problem.node(next.nodes()[k]);
        PeriodData data = periods.get(node.stage());
        if (next.size() > 1 || !data.random.isEmpty()) {
          out.write(
              " BL BLOCK"
                  + (node.stage() + 1)
                  + " "
                  + period(node.stage())
                  + " "
                  + next.probabilities()[k]
                  + "\n");
          writeValues(data, data.values(node), out);
        }
      }
    }
  }

  /**
   * Walks the tree. Each scenario has the one before it as its parent.
   *
   * @param choices by period, which outcome the path takes
   */
  private void writeScenarios(
      Branching next, List<Node> path, int[] choices, double probability, Writer out)
      throws IOException {
    if (next.isEnd()) {
      writeScenario(path, choices, probability, out);
    }
    for (int k = 0; k < next.size(); k++) {
      Node node = problem.node(next.nodes()[k]);
      choices[path.size()] = k;
      path.add(node);
      writeScenarios(node.next(), path, choices, probability * next.probabilities()[k], out);
      path.remove(path.size() - 1);
    }
  }

  private void writeScenario(List<Node> path, int[] choices, double probability, Writer out)
      throws IOException {
    int branch =
        IntStream.range(0, path.size()).filter(period -> choices[period] > 0).max().orElse(0);
    String parent = scenarios == 0 ? "ROOT" : "S" + scenarios;
    out.write(
        " SC S" + ++scenarios + " " + parent + " " + probability + " " + period(branch) + "\n");
    for (int period = branch; period < periods.size(); period++) {
      PeriodData data = periods.get(period);
      Node node = period < path.size() ? path.get(period) : null;
      writeValues(
          data,
          node == null
              ? data.values(null)
              : values.computeIfAbsent(node.index(), unused -> data.values(node)),
          out);
    }
  }

  private void writeValues(PeriodData data, double[] numbers, Writer out) throws IOException {
    for (int k = 0; k < numbers.length; k++) {
      Element element = data.random.get(k);
      boolean cost = element.row() == Skeleton.OBJECTIVE;
      String names =
          switch (element.kind()) {
            case COEFFICIENT ->
                "    "
                    + columns.get(element.column())
                    + (cost ? " objective" : " r" + element.row());
            case RHS -> "    rhs r" + element.row();
            case RANGE -> "    range r" + element.row();
            case LOWER -> " LO bound " + columns.get(element.column());
            case UPPER -> " UP bound " + columns.get(element.column());
          };
      double value = (cost && problem.maximize() ? -numbers[k] : numbers[k]) + 0.0;
      out.write(names + " " + (Double.isFinite(value) ? value : Math.copySign(1e30, value)) + "\n");
    }
  }
}
