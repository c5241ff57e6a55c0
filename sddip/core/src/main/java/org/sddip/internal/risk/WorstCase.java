package org.sddip.internal.risk;

import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.spi.LinearForm;
import org.sddip.spi.RiskMeasure;

/** The largest cost that can occur. */
public record WorstCase() implements RiskMeasure {
  @Override
  public String name() {
    return "worst-case";
  }

  @Override
  public String description() {
    return "The largest cost that can occur.";
  }

  @Override
  public double[] weights(double[] probabilities, double[] costs) {
    int worst = 0;
    for (int k = 1; k < costs.length; k++) {
      worst = costs[k] > costs[worst] ? k : worst;
    }
    double[] weights = new double[costs.length];
    weights[worst] = 1;
    return weights;
  }

  @Override
  public SparseVector linearize(LinearForm form, double[] probabilities, int[] costs) {
    int worst = form.addColumn(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    for (int cost : costs) {
      form.addRow(Row.atLeast(SparseVector.builder().add(worst, 1).add(cost, -1).build(), 0));
    }
    return SparseVector.unit(worst);
  }
}
