package org.sddip.benchmarks.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.sddip.Method;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;

/** The exact value of a policy over the whole tree: a resumed solve of no iterations. */
@State(Scope.Thread)
public class PolicyBenchmark {
  private final MiddleStage stage = MiddleStage.reach();
  private final SolveOptions options =
      SolveOptions.builder()
          .method(Method.SDDIP)
          .gap(0)
          .iterations(0)
          .threads(1)
          .resume(stage.policy())
          .build();

  @Benchmark
  public Result evaluatePolicy() {
    return Sddip.solve(stage.store().problem(), options);
  }
}
