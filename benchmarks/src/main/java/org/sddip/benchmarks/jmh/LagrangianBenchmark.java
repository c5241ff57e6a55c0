package org.sddip.benchmarks.jmh;

import org.sddip.internal.task.Lane;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.sddip.Strategies;
import org.sddip.internal.stage.Cutting;
import org.sddip.internal.task.Task;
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
  public Cutting lagrangianDual() {
    return cutAt(state);
  }

  private Cutting cutAt(double[] trial) {
    try (Lane lane = stage.lane(stage.knowledge())) {
      return new Task.CutIntegral(stage.node().index(), trial, families, MiddleStage.TOLERANCE)
          .run(lane);
    }
  }
}
