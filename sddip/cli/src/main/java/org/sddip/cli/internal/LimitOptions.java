package org.sddip.cli.internal;

import org.sddip.SolveOptions;
import org.sddip.report.Numbers;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The mixin of every command that solves: when to stop, and on what. */
public final class LimitOptions {
  /** A bare gap above this is more often a percentage without its sign. */
  private static final double WIDEST_USUAL_GAP = 0.05;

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

  private boolean warned;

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
    warnOfBareGap();
    return SolveOptions.builder()
        .gap(gap)
        .timeLimit(timeLimit)
        .threads(threads)
        .seed(seed)
        .cancelled(Invocation.of(spec).cancelled());
  }

  private void warnOfBareGap() {
    for (String given : spec.findOption("--gap").originalStringValues()) {
      if (!warned && gap > WIDEST_USUAL_GAP && !given.endsWith("%")) {
        warned = true;
        spec.commandLine()
            .getErr()
            .printf(
                "warning: --gap %1$s means %2$s. For %1$s per cent, write --gap %1$s%%.%n",
                given, Numbers.percent(gap));
      }
    }
  }
}
