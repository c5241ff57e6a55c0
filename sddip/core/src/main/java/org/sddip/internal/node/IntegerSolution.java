package org.sddip.internal.node;

import java.util.Arrays;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.store.CutPool;
import org.sddip.internal.store.Store;
import org.sddip.model.Branching;

/** An integer solution of a node, whose value follows the cuts as they come. */
public final class IntegerSolution {
  private static final double FEASIBILITY_SLACK = 1e-5;

  public final double[] values;
  public final double[] incoming;
  public final double[] outgoing;
  private final double cost;
  private final double[] estimates;
  private final int[] cutsSeen;
  private final int[] feasibilityCutsSeen;
  private double value;

  IntegerSolution(Store store, StageProgram layout, double[] solution) {
    values = Programs.rounded(layout.integers, Arrays.copyOf(solution, layout.program.columns()));
    incoming = Programs.gather(layout.incoming, values);
    outgoing = layout.handedOn(values);
    cost = layout.node().model().cost(values) / store.setup.unit;
    estimates = Vectors.filled(layout.targets.length, Double.NEGATIVE_INFINITY);
    cutsSeen = new int[estimates.length];
    feasibilityCutsSeen = new int[layout.node().next().size()];
    value = cost + store.combine(layout.node().next(), estimates);
    refresh(store, layout);
  }

  /** Returns the cost plus the cost-to-go; infinite once a feasibility cut rules it out. */
  public double value() {
    return value;
  }

  void refresh(Store store, StageProgram layout) {
    Branching next = layout.node().next();
    boolean raised = false;
    for (int t = 0; t < estimates.length; t++) {
      CutPool pool = store.optimality(layout.targets[t]);
      if (cutsSeen[t] < pool.nextNumber() || cutsSeen[t] == 0) {
        double highest = pool.highest(outgoing, cutsSeen[t]).value();
        raised |= highest > estimates[t];
        estimates[t] = Math.max(estimates[t], highest);
        cutsSeen[t] = pool.nextNumber();
      }
    }
    if (raised && value < Double.POSITIVE_INFINITY) {
      value = cost + store.combine(next, estimates);
    }
    for (int k = 0; k < next.size(); k++) {
      CutPool pool = store.feasibility(next.nodes()[k]);
      if (feasibilityCutsSeen[k] < pool.nextNumber()
          && pool.highest(outgoing, feasibilityCutsSeen[k]).value() > FEASIBILITY_SLACK) {
        value = Double.POSITIVE_INFINITY;
      }
      feasibilityCutsSeen[k] = pool.nextNumber();
    }
  }
}
