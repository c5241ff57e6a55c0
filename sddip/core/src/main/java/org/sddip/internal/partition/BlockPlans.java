package org.sddip.internal.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sddip.Plan;
import org.sddip.internal.lp.Plans;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.scaling.Conversion;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.spi.RiskMeasure;

/** A plan for each block, in the block's own columns. Together they are a policy for the whole. */
public record BlockPlans(Partition partition, List<Plan> plans) {
  private static final double TOLERANCE = 1e-8;

  /** Returns a bound on the policy's nested risk, since a coherent measure is subadditive. */
  public double value() {
    return plans.stream().mapToDouble(Plan::value).sum();
  }

  /** Returns for each node and each of its limits the most that a block's plan ever takes of it. */
  public static List<double[]> usage(Problem whole, Partition partition, int block, Plan plan) {
    List<List<SparseVector>> terms = new ArrayList<>();
    List<double[]> most = new ArrayList<>();
    for (Node node : whole.nodes()) {
      terms.add(
          partition.limits(node).stream()
              .map(row -> partition.terms(node.index(), block, row.terms()))
              .toList());
      most.add(Vectors.filled(terms.get(node.index()).size(), Double.NEGATIVE_INFINITY));
    }
    for (Plan part : plan.parts()) {
      for (Plan.Step step : part.steps()) {
        double[] own = most.get(step.node());
        Arrays.setAll(own, i -> Math.max(own[i], terms.get(step.node()).get(i).dot(step.values())));
      }
    }
    return most;
  }

  /** Returns whether the joining rows hold, whichever of their steps the plans take together. */
  public boolean fit(Problem whole) {
    List<List<double[]>> usages =
        IntStream.range(0, plans.size())
            .mapToObj(b -> usage(whole, partition, b, plans.get(b)))
            .toList();
    for (Node node : whole.nodes()) {
      List<Row> limits = partition.limits(node);
      for (int i = 0; i < limits.size(); i++) {
        double excess = -limits.get(i).upper();
        double size = 1;
        for (List<double[]> usage : usages) {
          excess += usage.get(node.index())[i];
          size += Math.abs(usage.get(node.index())[i]);
        }
        if (excess > TOLERANCE * size) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns a node's variables, given those of each block. */
  public double[] joined(int node, IntFunction<double[]> byBlock) {
    double[] values = new double[partition.ofColumns().get(node).length];
    for (int b = 0; b < plans.size(); b++) {
      int[] columns = partition.columns(node, b);
      double[] own = byBlock.apply(b);
      IntStream.range(0, columns.length).forEach(k -> values[columns[k]] = own[k]);
    }
    return values;
  }

  /** Returns the decisions of the first stage. */
  public List<Plan.Step> firstSteps(Problem whole) {
    int[] nodes = whole.root().nodes();
    return Plans.steps(
        whole,
        whole.root(),
        k ->
            whole
                .node(nodes[k])
                .model()
                .startingFrom(
                    whole.initialState(),
                    joined(nodes[k], b -> plans.get(b).steps().get(k).values())));
  }

  /** Returns the same in other units. */
  public BlockPlans restated(Conversion conversion, RiskMeasure risk) {
    IntFunction<Plan> restate =
        b ->
            Plans.map(
                plans.get(b),
                risk,
                step -> {
                  int[] columns = partition.columns(step.node(), b);
                  return Plans.withValues(
                      step,
                      Vectors.of(
                          columns.length,
                          k -> step.values()[k] * conversion.ofVariable(step.node(), columns[k])));
                });
    return conversion.changesNothing()
        ? this
        : new BlockPlans(partition, IntStream.range(0, plans.size()).mapToObj(restate).toList());
  }
}
