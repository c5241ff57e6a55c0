package org.sddip.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sddip.internal.knowledge.Knowledge;
import org.sddip.internal.knowledge.StateKey;
import org.sddip.internal.stage.Cutting;
import org.sddip.internal.stage.Decision;
import org.sddip.internal.task.Task;
import org.sddip.model.Node;
import org.sddip.spi.CutFamily;

/** The backward pass: cuts, last stage first, where the probability-weighted gap is largest. */
final class BackwardPass {
  /** Each level's trials cover this share of its weighted gap. */
  private static final double COVERED = 0.8;

  /** A node at a lifted state, and how far the cuts lie below its value there. */
  private record Target(int node, double[] state, double weight, double gap) {
    double weightedGap() {
      return weight * gap;
    }

    Target plus(Target other) {
      return new Target(node, state, weight + other.weight, gap);
    }
  }

  private final Context context;
  private final List<CutFamily> families;
  private final double tolerance;
  private final Refiner refiner;
  private double gaps;
  private double closedCheaply;

  BackwardPass(Context context, List<CutFamily> families) {
    this.context = context;
    this.families = families;
    tolerance = context.tolerance();
    refiner = new Refiner(context);
  }

  /** Returns the share of the weighted gap at the trial states that the cheapest family closed. */
  double run(List<List<Visit>> visits) {
    for (int level = visits.size() - 1; level > 0 && !context.run().mustStop(); level--) {
      List<Target> targets = select(visits.get(level));
      List<Task.CutIntegral> tasks =
          targets.stream()
              .map(target -> new Task.CutIntegral(target.node, target.state, families, tolerance))
              .toList();
      List<Cutting> cuttings = context.dispatcher().run(tasks);
      for (int t = 0; t < targets.size(); t++) {
        enter(targets.get(t), cuttings.get(t));
      }
      for (Visit visit : visits.get(level)) {
        context.ledger().aggregate(visit.branching(), visit.state(), tolerance);
      }
    }
    refiner.refine();
    return gaps > 0 ? closedCheaply / gaps : 0;
  }

  private void enter(Target target, Cutting cutting) {
    context.ledger().enter(target.node, cutting);
    refiner.note(target.weight, cutting);
    if (Double.isFinite(target.gap)) {
      gaps += target.weightedGap();
      for (Cutting.Made made : cutting.cuts()) {
        closedCheaply +=
            made.family().equals(families.get(0).name()) ? target.weight * made.lift() : 0;
      }
    }
  }

  private List<Target> select(List<Visit> visits) {
    Map<Map.Entry<Integer, StateKey>, Target> targets = new LinkedHashMap<>();
    for (Visit visit : visits) {
      for (int k = 0; k < visit.branching().size(); k++) {
        Node node = context.problem().node(visit.branching().nodes()[k]);
        double[] state = context.knowledge().seenBy(node, visit.state());
        double gap =
            valueToday(node, visit.decisions().get(k))
                - context.knowledge().optimality(node.index()).highest(state).value();
        if (gap > tolerance) {
          targets.merge(
              Map.entry(node.index(), new StateKey(state)),
              new Target(node.index(), state, visit.weights()[k], gap),
              Target::plus);
        }
      }
    }
    double left =
        COVERED
            * targets.values().stream()
                .mapToDouble(Target::weightedGap)
                .filter(Double::isFinite)
                .sum();
    List<Target> selected = new ArrayList<>();
    for (Target target :
        targets.values().stream()
            .sorted(Comparator.comparingDouble(target -> -target.weightedGap()))
            .toList()) {
      if (left > 0 || !Double.isFinite(target.gap)) {
        selected.add(target);
        left -= Double.isFinite(target.gap) ? target.weightedGap() : 0;
      }
    }
    return selected;
  }

  /** Values a decision under the cuts that the later stages have just gained. */
  private double valueToday(Node node, Decision decision) {
    double[] values = decision.values();
    Knowledge knowledge = context.knowledge();
    if (values == null
        || Arrays.stream(node.next().nodes())
            .anyMatch(
                child ->
                    knowledge.feasibility(child).highest(decision.outgoing()).value() > 1e-6)) {
      return Double.POSITIVE_INFINITY;
    }
    return node.model().cost(values) / context.unit()
        + knowledge.future(node.next(), decision.outgoing());
  }
}
