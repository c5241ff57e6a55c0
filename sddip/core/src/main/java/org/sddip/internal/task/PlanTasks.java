package org.sddip.internal.task;

import java.util.List;
import org.sddip.internal.plan.LatticePlan;
import org.sddip.internal.plan.PathProgram;
import org.sddip.internal.plan.PathRelaxation;
import org.sddip.internal.plan.PricedStages;
import org.sddip.internal.plan.Steering;
import org.sddip.model.SparseVector;

/** The tasks that find first bounds and plans, and that join a decision to a plan. */
public final class PlanTasks {
  private PlanTasks() {}

  /** Bounds the cost of some siblings when their states are free at given prices. */
  public record Price(int node, int end, double[] incoming, double[] outgoing)
      implements Task.Cold<double[]> {
    @Override
    public double[] run(SubproblemCopy copy) {
      return PricedStages.bounds(
          copy.approximation().setup(),
          node,
          end,
          incoming,
          outgoing,
          copy.solver(),
          copy::secondsLeft);
    }
  }

  /** Solves the relaxation of one scenario, given by each stage's shares of its nodes. */
  public record RelaxPath(int node, List<SparseVector> mixtures)
      implements Task.Cold<PathRelaxation> {
    @Override
    public PathRelaxation run(SubproblemCopy copy) {
      return PathProgram.relax(
          copy.approximation().setup(), mixtures, copy.solver(), copy::secondsLeft);
    }
  }

  /** Finds one decision for each node, which suits all its predecessors; none if it fails. */
  public record SolveLattice(
      int node, List<double[]> weights, List<double[]> thinned, List<PathRelaxation> guides)
      implements Task.Cold<double[][]> {
    @Override
    public double[][] run(SubproblemCopy copy) {
      return LatticePlan.solve(
          copy.approximation().problem(),
          weights,
          thinned,
          guides,
          copy.solver(),
          copy::secondsLeft);
    }
  }

  /** Finds the cheapest decision that ends in one of some regions, counting each region's value. */
  public record Steer(
      int node, double[] incoming, double[] wanted, List<Steering.Target> targets, int tries)
      implements Task.Cold<Steering.Result> {
    @Override
    public Steering.Result run(SubproblemCopy copy) {
      return new Steering(
              copy.approximation().problem(), node, incoming, copy.solver(), copy::secondsLeft)
          .best(wanted, targets, tries);
    }
  }
}
