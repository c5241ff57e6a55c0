package org.sddip.benchmarks.jmh;

import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;
import org.sddip.internal.node.NodeSolver;
import org.sddip.internal.store.Store;
import org.sddip.internal.store.Update;

/** Entering a cut of a real solve, and solving the LP again with it. */
@State(Scope.Thread)
public class AddCutBenchmark {
  private static final int CUTS = 16;

  private final MiddleStage stage = MiddleStage.reach();
  private final List<Update> learned = stage.store().updatesSince(0);
  private final List<Update> cuts =
      learned.stream().filter(this::boundsTheFuture).limit(CUTS).toList();
  private Store store = stage.store();
  private NodeSolver solver = stage.solver(store);

  /** Starts again without cuts, so that every invocation does the same work. */
  @Setup(Level.Invocation)
  public void forgetCuts() {
    if (cuts.size() < CUTS) {
      throw new IllegalStateException("The solve made only " + cuts.size() + " cuts.");
    }
    solver.close();
    store = new Store(store.setup);
    learned.stream().filter(update -> !boundsTheFuture(update)).forEach(store::apply);
    solver = stage.solver(store);
    solver.relaxation(stage.states().get(0), MiddleStage.TOLERANCE);
  }

  @Benchmark
  @OperationsPerInvocation(CUTS)
  public void addCut(Blackhole sink) {
    for (Update cut : cuts) {
      store.apply(cut);
      solver.begin(() -> Double.POSITIVE_INFINITY);
      sink.consume(solver.relaxation(stage.states().get(0), MiddleStage.TOLERANCE));
    }
  }

  @TearDown
  public void close() {
    solver.close();
  }

  private boolean boundsTheFuture(Update update) {
    return update instanceof Update.NewCut made
        && IntStream.of(stage.node().next().nodes()).anyMatch(child -> child == made.target());
  }
}
