package org.sddip.internal.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.sddip.Plan;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** Chooses one known plan for each block, so that they fit together at the least cost. */
public final class PlanChoice {
  private record Candidate(int block, Plan plan, List<double[]> usage) {}

  private final Problem whole;
  private final Partition partition;
  private final List<Candidate> candidates = new ArrayList<>();

  public PlanChoice(Problem whole, Partition partition) {
    this.whole = whole;
    this.partition = partition;
  }

  public void add(int block, Plan plan) {
    candidates.add(new Candidate(block, plan, BlockPlans.usage(whole, partition, block, plan)));
  }

  /** Returns the best choice to within a gap, or nothing if no plans fit together. */
  public Optional<BlockPlans> best(Solver.Factory solvers, double gap, DoubleSupplier secondsLeft) {
    if (candidates.stream().map(Candidate::block).distinct().count() < partition.blocks()) {
      return Optional.empty();
    }
    try (Solver solver = solvers.create()) {
      solver.load(program());
      double[] chosen = solver.solveMip(MipSettings.stage(gap), secondsLeft).values();
      Plan[] plans = new Plan[partition.blocks()];
      int[] taken = Vectors.where(chosen.length, c -> chosen[c] > 0.5);
      IntStream.of(taken).mapToObj(candidates::get).forEach(own -> plans[own.block] = own.plan);
      return taken.length == plans.length
          ? Optional.of(new BlockPlans(partition, List.of(plans))).filter(own -> own.fit(whole))
          : Optional.empty();
    }
  }

  private Program program() {
    Program program = new Program();
    candidates.forEach(own -> program.addColumn(0, 1, own.plan.value(), true));
    for (int b = 0; b < partition.blocks(); b++) {
      int block = b;
      double[] ones = Vectors.of(candidates.size(), c -> candidates.get(c).block == block ? 1 : 0);
      program.addRow(new Row(SparseVector.of(ones), 1, 1));
    }
    whole.nodes().stream().flatMap(node -> rows(node).stream()).distinct().forEach(program::addRow);
    return program;
  }

  /** A node that no path reaches has no usage, and needs no rows. */
  private List<Row> rows(Node node) {
    List<Row> rows = new ArrayList<>();
    List<Row> limits = partition.limits(node);
    for (int i = 0; i < limits.size(); i++) {
      int limit = i;
      double[] taken =
          Vectors.of(candidates.size(), c -> candidates.get(c).usage.get(node.index())[limit]);
      if (Double.isFinite(taken[0])) {
        rows.add(new Row(SparseVector.of(taken), Double.NEGATIVE_INFINITY, limits.get(i).upper()));
      }
    }
    return rows;
  }
}
