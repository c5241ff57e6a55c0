package org.sddip.internal.risk;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.sddip.InputException;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.SparseVector;
import org.sddip.spi.LinearForm;
import org.sddip.spi.Parameter;
import org.sddip.spi.RiskMeasure;

/** A mix of the mean and the average value at risk. */
public record MeanAvar(double lambda, double alpha) implements RiskMeasure {
  public MeanAvar {
    Expectation.requireWeight(lambda);
    if (!(alpha > 0 && alpha <= 1)) {
      throw new InputException("alpha is " + alpha + ". Use a share above 0 and at most 1.");
    }
  }

  public MeanAvar() {
    this(0.5, 0.1);
  }

  @Override
  public String name() {
    return "mean-avar";
  }

  @Override
  public String description() {
    return "(1 - lambda) times the mean plus lambda times the mean of the worst alpha share.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter("lambda", lambda, 0, 1, "weight of the tail"),
        new Parameter("alpha", alpha, 0, 1, "share of outcomes in the tail"));
  }

  @Override
  public RiskMeasure with(Map<String, Double> values) {
    return new MeanAvar(values.getOrDefault("lambda", lambda), values.getOrDefault("alpha", alpha));
  }

  @Override
  public double[] weights(double[] probabilities, double[] costs) {
    double[] weights = new double[costs.length];
    double left = alpha;
    for (int k : Vectors.ascending(costs.length, each -> -costs[each])) {
      double share = Math.min(left, probabilities[k]);
      left -= share;
      weights[k] = (1 - lambda) * probabilities[k] + lambda * share / alpha;
    }
    return weights;
  }

  @Override
  public SparseVector linearize(LinearForm form, double[] probabilities, int[] costs) {
    SparseVector mean = Expectation.mean(probabilities, costs);
    if (isExpectation() || costs.length == 1) {
      return mean;
    }
    int level = form.addColumn(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    SparseVector.Builder sum = SparseVector.builder().add(mean, 1 - lambda).add(level, lambda);
    // Below the least probability the tail is the worst case, whatever alpha is.
    double share = Math.max(alpha, Arrays.stream(probabilities).min().orElse(alpha));
    Expectation.addExcess(form, sum, lambda / share, probabilities, costs, level);
    return sum.build();
  }

  @Override
  public boolean isExpectation() {
    return lambda == 0 || alpha == 1;
  }
}
