package org.sddip.internal.run;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.sddip.Estimate;
import org.sddip.Plan;

/**
 * What the policy of the cuts has cost on some paths.
 *
 * @param plain those drawn by the problem's probabilities
 * @param adjusted those drawn by the risk-adjusted ones; none under expectation
 */
public record Sample(List<Path> plain, List<Path> adjusted) {
  public static final Sample NONE = new Sample(List.of(), List.of());

  /** The confidence with which the cuts must do better, before a certificate is given up. */
  private static final double CLEARLY = 0.995;

  /**
   * One path.
   *
   * @param outcomes each one's position in its branching
   * @param cost infinite if the policy found no decision
   * @param luck a part of that cost whose expectation is 0
   * @param inner the cost of the inner approximation's policy; not a number if it was not followed
   */
  public record Path(List<Integer> outcomes, double cost, double luck, double inner) {
    double costOf(Plan plan) {
      double sum = 0;
      Plan part = plan;
      for (int outcome : outcomes) {
        sum += part.steps().get(outcome).cost();
        part = part.steps().get(outcome).next();
      }
      return sum;
    }
  }

  /** Returns whether it has paths, and the policy came to the end of each. */
  public boolean isComplete() {
    return plain.size() > 1
        && plain.stream().allMatch(path -> Double.isFinite(path.cost))
        && adjusted.stream().allMatch(path -> Double.isFinite(path.cost));
  }

  public Estimate estimate() {
    return estimate(plain, path -> path.cost - path.luck);
  }

  /** Returns a one-sided bound on the expected cost. */
  public double bound(double confidence) {
    return beyond(estimate(), confidence);
  }

  /** Returns whether the cuts clearly save more than some amount against another policy. */
  boolean saves(double least, ToDoubleFunction<Path> other) {
    ToDoubleFunction<Path> excess = path -> path.cost - other.applyAsDouble(path);
    return isComplete()
        && beyond(estimate(plain, excess), CLEARLY) < -least
        && (adjusted.isEmpty() || beyond(estimate(adjusted, excess), CLEARLY) < -least);
  }

  private static Estimate estimate(List<Path> paths, ToDoubleFunction<Path> value) {
    DescriptiveStatistics sample =
        new DescriptiveStatistics(paths.stream().mapToDouble(value).toArray());
    double error = sample.getStandardDeviation() / Math.sqrt(paths.size());
    return new Estimate(sample.getMean(), error, paths.size());
  }

  private static double beyond(Estimate estimate, double confidence) {
    TDistribution student = new TDistribution(Math.max(1, estimate.samples() - 1));
    return estimate.mean()
        + student.inverseCumulativeProbability(confidence) * estimate.standardError();
  }
}
