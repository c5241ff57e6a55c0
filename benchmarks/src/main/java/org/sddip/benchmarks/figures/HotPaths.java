package org.sddip.benchmarks.figures;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.sddip.report.Numbers;

/** Runs the JMH benchmarks. */
final class HotPaths {
  private static final int ITERATIONS = 5;

  private HotPaths() {}

  static FigureTable measure(Bench bench) {
    TimeValue each = TimeValue.milliseconds((long) (1000 * bench.limit(2)));
    Options options =
        new OptionsBuilder()
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MILLISECONDS)
            .forks(1)
            .warmupIterations(ITERATIONS)
            .warmupTime(each)
            .measurementIterations(ITERATIONS)
            .measurementTime(each)
            .shouldFailOnError(true)
            .build();
    FigureTable table = new FigureTable("benchmark", "ms", "± (99.9%)");
    try {
      for (RunResult run : new Runner(options).run()) {
        table.row(
            "`" + run.getPrimaryResult().getLabel() + "`",
            Numbers.format("%.3f", run.getPrimaryResult().getScore()),
            Numbers.format("%.3f", run.getPrimaryResult().getScoreError()));
      }
    } catch (RunnerException e) {
      throw new IllegalStateException("A benchmark failed; JMH's output above says why.", e);
    }
    return table.note(
        "Each is the mean of "
            + ITERATIONS
            + " iterations on one thread, after as many to warm up.");
  }
}
