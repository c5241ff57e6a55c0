package org.sddip.smps.internal.write;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sddip.InputException;
import org.sddip.internal.lp.MpsWriter;
import org.sddip.internal.lp.Program;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.smps.internal.core.Element;
import org.sddip.smps.internal.text.FileKind;

/** Writes a problem with one period for each stage, in free format. */
public final class SmpsWriter {
  private final Problem problem;
  private final List<PeriodLayout> layouts = new ArrayList<>();
  private final Program core;
  private final List<String> columns;
  private final StochWriter stoch;

  /** Lays the problem out, or refuses it before any file is touched. */
  public SmpsWriter(Problem problem) {
    this.problem = problem;
    if (problem.isCyclic()) {
      throw new InputException(
          "The graph has a cycle, which SMPS cannot state. Export it as StochOptFormat.");
    }
    requireNoStageSkipped();
    Skeleton skeleton = new Skeleton();
    List<PeriodData> periods = new ArrayList<>();
    Map<Element, Double> numbers = new HashMap<>();
    boolean vacant = false;
    for (List<Node> nodes :
        problem.nodes().stream()
            .collect(Collectors.groupingBy(Node::stage, TreeMap::new, Collectors.toList()))
            .values()) {
      int period = layouts.size();
      layouts.add(
          new PeriodLayout(
              period, nodes, problem, skeleton, period == 0 ? null : layouts.get(period - 1)));
      periods.add(new PeriodData(layouts.get(period), nodes, vacant));
      numbers.putAll(periods.get(period).core);
      vacant |= nodes.stream().anyMatch(node -> node.next().isEnd());
    }
    core = skeleton.program(numbers);
    columns = MpsWriter.distinct(skeleton.names.size(), skeleton.names::get);
    stoch = new StochWriter(problem, periods, columns);
  }

  /** Returns a sentence for each thing that the files lose, or that other readers may not take. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!problem.risk().isExpectation()) {
      notes.add(
          "SMPS cannot carry a risk measure, so the files hold the risk-neutral problem. Set the measure (%s) again when solving it."
              .formatted(problem.risk().name()));
    }
    if (problem.root().size() > 1) {
      notes.add("The first period is random, which not every reader of SMPS allows.");
    }
    return notes;
  }

  public void write(FileKind kind, Writer out) throws IOException {
    String name = MpsWriter.legal(problem.name());
    switch (kind) {
      case CORE -> MpsWriter.write(core, name, columns, problem.maximize(), out);
      case TIME -> writeTime(name, out);
      case STOCH -> stoch.writeTo(name, out);
    }
  }

  private void writeTime(String name, Writer out) throws IOException {
    out.write("TIME " + name + "\nPERIODS IMPLICIT\n");
    for (int period = 0; period < layouts.size(); period++) {
      PeriodLayout layout = layouts.get(period);
      out.write(
          "    "
              + columns.get(layout.firstColumn)
              + " r"
              + layout.firstRow
              + " "
              + StochWriter.period(period)
              + "\n");
    }
    out.write("ENDATA\n");
  }

  private void requireNoStageSkipped() {
    requireStage(problem.root(), 0);
    problem.nodes().forEach(node -> requireStage(node.next(), node.stage() + 1));
  }

  private void requireStage(Branching branching, int stage) {
    for (int next : branching.nodes()) {
      if (problem.node(next).stage() != stage) {
        throw new InputException(
            "SMPS needs each node in one period, but paths of different lengths lead to %s. Export the problem as StochOptFormat."
                .formatted(problem.node(next).name()));
      }
    }
  }
}
