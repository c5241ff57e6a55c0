package org.sddip.internal.risk;

import org.sddip.InputException;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.spi.LinearForm;
import org.sddip.spi.RiskMeasure;

/** The risk-neutral measure. */
public record Expectation() implements RiskMeasure {
  @Override
  public String name() {
    return "expectation";
  }

  @Override
  public String description() {
    return "The expected cost.";
  }

  @Override
  public double[] weights(double[] probabilities, double[] costs) {
    return probabilities.clone();
  }

  @Override
  public SparseVector linearize(LinearForm form, double[] probabilities, int[] costs) {
    return mean(probabilities, costs);
  }

  @Override
  public boolean isExpectation() {
    return true;
  }

  static SparseVector mean(double[] probabilities, int[] costs) {
    SparseVector.Builder mean = SparseVector.builder();
    for (int k = 0; k < costs.length; k++) {
      mean.add(costs[k], probabilities[k]);
    }
    return mean.build();
  }

  /** Adds to a sum a multiple of the mean excess of the costs over a level. */
  static void addExcess(
      LinearForm form,
      SparseVector.Builder sum,
      double factor,
      double[] probabilities,
      int[] costs,
      int level) {
    for (int k = 0; k < costs.length; k++) {
      int excess = form.addColumn(0, Double.POSITIVE_INFINITY);
      form.addRow(
          Row.atLeast(
              SparseVector.builder().add(excess, 1).add(costs[k], -1).add(level, 1).build(), 0));
      sum.add(excess, factor * probabilities[k]);
    }
  }

  static void requireWeight(double lambda) {
    if (!(lambda >= 0 && lambda <= 1)) {
      throw new InputException("lambda is " + lambda + ". Use a weight from 0 to 1.");
    }
  }
}
