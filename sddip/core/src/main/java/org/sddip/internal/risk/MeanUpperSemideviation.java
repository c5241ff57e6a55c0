package org.sddip.internal.risk;

import java.util.List;
import java.util.Map;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.spi.LinearForm;
import org.sddip.spi.Parameter;
import org.sddip.spi.RiskMeasure;

/** The mean plus a share of the mean excess over it. */
public record MeanUpperSemideviation(double lambda) implements RiskMeasure {
  public MeanUpperSemideviation {
    Expectation.requireWeight(lambda);
  }

  public MeanUpperSemideviation() {
    this(0.5);
  }

  @Override
  public String name() {
    return "mean-upper-semideviation";
  }

  @Override
  public String description() {
    return "The mean plus lambda times the mean excess over it.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(new Parameter("lambda", lambda, 0, 1, "weight of the excess"));
  }

  @Override
  public RiskMeasure with(Map<String, Double> values) {
    return new MeanUpperSemideviation(values.getOrDefault("lambda", lambda));
  }

  @Override
  public double[] weights(double[] probabilities, double[] costs) {
    double mean = 0;
    for (int k = 0; k < costs.length; k++) {
      mean += probabilities[k] * costs[k];
    }
    double above = 0;
    for (int k = 0; k < costs.length; k++) {
      above += costs[k] > mean ? probabilities[k] : 0;
    }
    double[] weights = new double[costs.length];
    for (int k = 0; k < costs.length; k++) {
      weights[k] = probabilities[k] * (1 + lambda * ((costs[k] > mean ? 1 : 0) - above));
    }
    return weights;
  }

  @Override
  public SparseVector linearize(LinearForm form, double[] probabilities, int[] costs) {
    SparseVector mean = Expectation.mean(probabilities, costs);
    if (lambda == 0 || costs.length == 1) {
      return mean;
    }
    int level = form.addColumn(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    form.addRow(new Row(SparseVector.builder().add(mean, 1).add(level, -1).build(), 0, 0));
    SparseVector.Builder sum = SparseVector.builder().add(mean, 1);
    Expectation.addExcess(form, sum, lambda, probabilities, costs, level);
    return sum.build();
  }

  @Override
  public boolean isExpectation() {
    return lambda == 0;
  }
}
