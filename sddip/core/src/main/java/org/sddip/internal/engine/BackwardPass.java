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
  private static final double COVERED = Double.parseDouble(System.getProperty("covered", "0.8"));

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

  BackwardPass(Context context, List<CutFamily> families) {
    this.context = context;
    this.families = families;
    tolerance = context.tolerance();
    refiner = new Refiner(context);
  }

  /** Returns the share of the weighted gap at the trial states that the cheapest family closed. */
 double run(List<List<Visit>> visits) {
 double gaps = 0; double cheapLifts = 0;
    double G = 0, L = 0, B = 0, t0 = context.run().seconds();
    int V = 0, T = 0, N = 0, S = 0;
    for (int level = visits.size() - 1; level > 0 && !context.run().mustStop(); level--) {
      List<Target> targets = select(visits.get(level));
      List<Cutting> cuttings =
          context
              .dispatcher()
              .run(
                  targets.stream()
                      .map(
                          target ->
                              new Task.CutIntegral(target.node, target.state, families, tolerance))
                      .toList());
      for (int t = 0; t < targets.size(); t++) {
        context.ledger().enter(targets.get(t).node, cuttings.get(t));
        refiner.note(targets.get(t).weight, cuttings.get(t));
        Target target = targets.get(t);
        if (Double.isFinite(target.gap)) {
          gaps += target.weightedGap();
          cheapLifts += target.weight * cuttings.get(t).cuts().stream().filter(made -> made.family().equals(families.get(0).name())).mapToDouble(Cutting.Made::lift).sum();
        }
 if (Boolean.getBoolean("dbg5")) System.err.println("      n" + targets.get(t).node + Arrays.toString(targets.get(t).state) + " gap " + targets.get(t).gap + " " + cuttings.get(t));
      }
      visits
          .get(level)
          .forEach(
              visit -> context.ledger().aggregate(visit.branching(), visit.state(), tolerance));
      if (Boolean.getBoolean("dbg")) {
        double g = 0, l = 0, b = 0;
        int solves = 0, n = 0;
        for (int t = 0; t < targets.size(); t++) {
          Target x = targets.get(t);
          g += x.weightedGap();
          b += x.weight * cuttings.get(t).blocked();
          for (var m : cuttings.get(t).cuts()) {
            l += x.weight * m.lift();
            if (m.family().equals("lagrangian")) {
              solves += m.solves();
              n++;
            }
          }
        }
        double u = context.unit();
        G += g * u;
        L += l * u;
        B += b * u;
        V += visits.get(level).size();
        T += targets.size();
        N += n;
        S += solves;
        if (level == 1)
          System.err.printf(
              "   visits %d trials %d gap %.0f lift %.0f blocked %.0f lag %d x %d  t=%.1f..%.1f%n",
              V, T, G, L, B, N, S / Math.max(1, N), t0, context.run().seconds());
        if (Boolean.getBoolean("dbg2"))
          System.err.printf(
              "   L%d visits %d trials %d gap %.0f lift %.0f blocked %.0f lag %d x %d  t=%.1f%n",
              level,
              visits.get(level).size(),
              targets.size(),
              g * u,
              l * u,
              b * u,
              n,
              solves / Math.max(1, n),
              context.run().seconds());
      }
    }
    refiner.refine();
 return gaps > 0 ? cheapLifts / gaps : 0; }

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
