package org.sddip.benchmarks.jmh;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.sddip.Strategies;
import org.sddip.internal.stage.Cutting;
import org.sddip.internal.stage.Lane;
import org.sddip.internal.task.Task;
import org.sddip.spi.CutFamily;

/** One Lagrangian cut in a new subproblem, which has no earlier solutions to start from. */
@State(Scope.Thread)
public class LagrangianBenchmark {
  private final MiddleStage stage = MiddleStage.reach();
  private final Task.CutIntegral task =
      new Task.CutIntegral(
          stage.node().index(),
          stage.states().get(0),
          List.of(Strategies.named(CutFamily.class, "lagrangian")),
          MiddleStage.TOLERANCE);

  @Benchmark
  public Cutting lagrangianDual() {
    try (Lane lane = stage.lane(stage.knowledge())) {
      return task.run(lane);
    }
  }
}
