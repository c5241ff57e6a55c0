package org.sddip.cli.internal;

import org.sddip.SolveOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The mixin of every command that solves: when to stop, and on what. */
public final class LimitOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--gap",
      paramLabel = "GAP",
      converter = Converters.Gap.class,
      description = "Relative gap at which to stop, as 0.001 or 0.1%%. Default: ${DEFAULT-VALUE}.")
  private double gap;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "Wall clock for each solve; the best bounds so far are then reported.")
  private double timeLimit;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Converters.Threads.class,
      description = "Worker threads. Default: every core (${DEFAULT-VALUE}).")
  private int threads;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of all sampling. Default: ${DEFAULT-VALUE}.")
  private long seed;

  /** Starts from the library's defaults. */
  public LimitOptions() {
    this(SolveOptions.builder().build());
  }

  /** Starts from a command's own defaults. */
  public LimitOptions(SolveOptions defaults) {
    gap = defaults.gap();
    timeLimit = defaults.timeLimit();
    threads = defaults.threads();
    seed = defaults.seed();
  }

  /** Returns these settings. From here on, Ctrl-C cancels the solve and not the program. */
  public SolveOptions.Builder builder() {
    return SolveOptions.builder()
        .gap(gap)
        .timeLimit(timeLimit)
        .threads(threads)
        .seed(seed)
        .cancelled(Invocation.of(spec).cancelled());
  }
}
