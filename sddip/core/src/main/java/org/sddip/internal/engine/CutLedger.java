package org.sddip.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.sddip.CutRecord;
import org.sddip.internal.knowledge.Knowledge;
import org.sddip.internal.knowledge.Update;
import org.sddip.internal.run.Run;
import org.sddip.internal.stage.Cutting;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.SparseVector;
import org.sddip.spi.Cut;

/** Enters cuts into the knowledge, and keeps their trace. */
final class CutLedger {
  /** A traced cut, and its position in its target's pool; -1 for a feasibility cut. */
  private record Entry(
      int target,
      int position,
      String family,
      int iteration,
      double seconds,
      int solves,
      double lift) {}

  private final Run run;
  private final Knowledge knowledge;
  private final List<Entry> entries = new ArrayList<>();
  private int feasibilityCuts;

  CutLedger(Run run, Knowledge knowledge) {
    this.run = run;
    this.knowledge = knowledge;
  }

  int feasibilityCuts() {
    return feasibilityCuts;
  }

  void enter(int node, Cutting cutting) {
    cutting.cuts().forEach(made -> enter(node, made));
  }

  /**
   * In single-cut mode, joins the outcomes' best cuts at a state with their risk-adjusted weights.
   */
  void aggregate(Branching branching, double[] state, double tolerance) {
    if (!knowledge.setup().hasSingleCuts(branching)) {
      return;
    }
    List<Cut> cuts =
        Arrays.stream(branching.nodes())
            .mapToObj(knowledge::optimality)
            .map(pool -> pool.get(pool.highest(state).index()))
            .toList();
    double[] weights =
        knowledge.weights(branching, cuts.stream().mapToDouble(cut -> cut.at(state)).toArray());
    SparseVector.Builder slopes = SparseVector.builder();
    double constant = 0;
    for (int k = 0; k < weights.length; k++) {
      slopes.add(cuts.get(k).slopes(), weights[k]);
      constant += weights[k] * cuts.get(k).constant();
    }
    Cut joined = new Cut(constant, slopes.build(), false);
    int target = knowledge.target(branching);
    double lift = joined.at(state) - knowledge.optimality(target).highest(state).value();
    if (Double.isFinite(constant) && lift > tolerance / 4) {
      enter(target, new Cutting.Made(joined, "single", 0, lift));
    }
  }

  /** Returns the trace, given the positions of each target's cuts that are in a subproblem. */
  List<CutRecord> trace(Map<Integer, BitSet> active) {
    double unit = knowledge.setup().unit();
    return entries.stream()
        .map(
            entry ->
                new CutRecord(
                    entry.family,
                    name(entry.target),
                    entry.iteration,
                    entry.seconds,
                    entry.solves,
                    unit * entry.lift,
                    entry.position < 0
                        || active.getOrDefault(entry.target, new BitSet()).get(entry.position)))
        .toList();
  }

  void enter(int target, Cutting.Made made) {
    int position = made.cut().feasibility() ? -1 : knowledge.optimality(target).size();
    feasibilityCuts += made.cut().feasibility() ? 1 : 0;
    entries.add(
        new Entry(
            target,
            position,
            made.family(),
            run.draft().iterations + 1,
            run.seconds(),
            made.solves(),
            made.lift()));
    knowledge.apply(new Update.NewCut(target, made.cut(), made.family()));
  }

  private String name(int target) {
    List<Node> nodes = run.problem().nodes();
    return target < nodes.size() ? nodes.get(target).name() : "future " + (target - nodes.size());
  }
}
