package org.sddip.benchmarks.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.node.NodeSolver;

/** A warm solve of the strengthened LP after the incoming state has changed. */
@State(Scope.Thread)
public class ResolveBenchmark {
  private final MiddleStage stage = MiddleStage.reach();
  private final NodeSolver solver = stage.solver(stage.store());
  private int turn;

  @Benchmark
  public Solution resolveAfterStateChange() {
    turn = (turn + 1) % stage.states().size();
    return solver.relaxation(stage.states().get(turn), MiddleStage.TOLERANCE);
  }

  @TearDown
  public void close() {
    solver.close();
  }
}
