package org.sddip.internal.expansion;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.sddip.model.Node;
import org.sddip.model.Pricing;
import org.sddip.model.Problem;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/**
 * Puts expanded states exactly on their grid points and applies the original pricing, so that a
 * solution's leading variables are a solution of the original node.
 *
 * @param grids by the original state's index
 * @param atStart the index of the binary state that marks the initial one
 */
record GridPricing(Problem original, Map<Integer, StateGrid> grids, int atStart)
    implements Pricing {
  @Override
  public void settle(Node node, double[] values) {
    Node old = original.node(node.index());
    int started = node.model().incoming()[atStart];
    double[] own = Arrays.copyOf(values, old.model().variables().size());
    StageModel model = node.model();
    boolean initial = started >= 0 && values[started] == 1;
    for (int s : grids.keySet()) {
      StateGrid grid = Objects.requireNonNull(grids.get(s));
      if (old.model().incoming()[s] >= 0) {
        double value =
            initial ? original.states().get(s).initial() : grid.value(model.incoming(), values);
        set(old, own, old.model().incoming()[s], value);
      }
      if (ExpandedProblem.isReadAfter(original, old, s)) {
        set(old, own, old.model().outgoing()[s], grid.value(model.outgoing(), values));
      }
    }
    original.pricing().settle(old, own);
    System.arraycopy(own, 0, values, 0, own.length);
  }

  private static void set(Node node, double[] values, int column, double value) {
    Variable variable = node.model().variables().get(column);
    values[column] = Math.max(variable.lower(), Math.min(variable.upper(), value));
  }
}
