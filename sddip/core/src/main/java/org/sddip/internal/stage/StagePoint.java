package org.sddip.internal.stage;

import java.util.Arrays;
import org.sddip.internal.knowledge.CutPool;
import org.sddip.internal.knowledge.Knowledge;
import org.sddip.model.Branching;

/** An integer solution of a node, whose value follows the cuts as they come. */
final class StagePoint {
  private static final double FEASIBILITY_SLACK = 1e-5;

  private final double[] values;
  private final double[] incoming;
  private final double[] outgoing;
  private final double cost;
  private final double[] estimates;
  private final int[] cutsSeen;
  private final int[] feasibilityCutsSeen;
  private double value;

  StagePoint(Knowledge knowledge, Layout layout, double[] solution) {
    values = solution.clone();
    for (int column : layout.integers()) {
      values[column] = Math.rint(values[column]) + 0.0;
    }
    incoming = Layout.gather(layout.incoming(), values);
    outgoing = Layout.gather(layout.outgoing(), values);
    cost = layout.node().model().cost(values) / knowledge.setup().unit();
    estimates = new double[layout.targets().length];
    Arrays.fill(estimates, Double.NEGATIVE_INFINITY);
    cutsSeen = new int[estimates.length];
    feasibilityCutsSeen = new int[layout.node().next().size()];
    value = cost + knowledge.combine(layout.node().next(), estimates);
    refresh(knowledge, layout);
  }

  double[] values() {
    return values;
  }

  double[] incoming() {
    return incoming;
  }

  double[] outgoing() {
    return outgoing;
  }

  /** Returns the cost plus the cost-to-go; infinite once a feasibility cut rules it out. */
  double value() {
    return value;
  }

  void refresh(Knowledge knowledge, Layout layout) {
    Branching next = layout.node().next();
    boolean raised = false;
    for (int t = 0; t < estimates.length; t++) {
      CutPool pool = knowledge.optimality(layout.targets()[t]);
      if (cutsSeen[t] < pool.size() || cutsSeen[t] == 0) {
        double highest = pool.highest(outgoing, cutsSeen[t]).value();
        raised |= highest > estimates[t];
        estimates[t] = Math.max(estimates[t], highest);
        cutsSeen[t] = pool.size();
      }
    }
    if (raised && value < Double.POSITIVE_INFINITY) {
      value = cost + knowledge.combine(next, estimates);
    }
    for (int k = 0; k < next.size(); k++) {
      CutPool pool = knowledge.feasibility(next.nodes()[k]);
      if (feasibilityCutsSeen[k] < pool.size()
          && pool.highest(outgoing, feasibilityCutsSeen[k]).value() > FEASIBILITY_SLACK) {
        value = Double.POSITIVE_INFINITY;
      }
      feasibilityCutsSeen[k] = pool.size();
    }
  }
}
