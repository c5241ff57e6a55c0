package org.sddip.benchmarks.jmh;

import java.util.List;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.separation.RoundingSeparator;
import org.sddip.internal.simplex.Solvers;
import org.sddip.model.Row;
import org.sddip.model.StageModel;

/** One round of mixed-integer rounding, at the optimum of the stage's plain LP. */
@State(Scope.Thread)
public class SeparationBenchmark {
  private final Function<double[], List<Row>> separator;
  private final double[] point;

  public SeparationBenchmark() {
    MiddleStage stage = MiddleStage.reach();
    StageModel model = stage.node().model();
    Box box = stage.store().setup.boxes.get(stage.node().index());
    separator = new RoundingSeparator().forStage(model, box.lower(), box.upper());
    point = relaxation(model, stage.states().get(0));
    if (separator.apply(point).isEmpty()) {
      throw new IllegalStateException("There is nothing to separate at this point.");
    }
  }

  @Benchmark
  public List<Row> separate() {
    return separator.apply(point);
  }

  private static double[] relaxation(StageModel model, double[] state) {
    Program program = Programs.columnsOf(model, 1);
    model.rows().forEach(program::addRow);
    Programs.fixIncoming(program, model, state);
    try (Solver solver = Solvers.SIMPLEX.create()) {
      solver.load(program);
      return solver.solveLp(() -> Double.POSITIVE_INFINITY).values();
    }
  }
}
