package org.sddip.benchmarks.jmh;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.sddip.Strategies;
import org.sddip.internal.node.CutMaker;
import org.sddip.internal.node.NodeSolver;
import org.sddip.internal.node.TrialResult;
import org.sddip.spi.CutFamily;

/** One Lagrangian cut in a new subproblem, which has no earlier solutions to start from. */
@State(Scope.Thread)
public class LagrangianBenchmark {
  private final MiddleStage stage = MiddleStage.reach();
  private final List<CutFamily> families = List.of(Strategies.named(CutFamily.class, "lagrangian"));

  /** Where the cuts are tight already, no dual is solved. */
  private final double[] state =
      stage.states().stream()
          .filter(candidate -> !cutAt(candidate).cuts().isEmpty())
          .findFirst()
          .orElseThrow(() -> new IllegalStateException("No state is left with a gap to close."));

  @Benchmark
  public TrialResult lagrangianDual() {
    return cutAt(state);
  }

  private TrialResult cutAt(double[] trial) {
    try (NodeSolver solver = stage.solver(stage.store())) {
      return new CutMaker(solver, trial, MiddleStage.TOLERANCE).integral(families, Long.MAX_VALUE);
    }
  }
}
