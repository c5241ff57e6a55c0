package org.sddip.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.Bounds;
import org.sddip.InputException;
import org.sddip.Policy;
import org.sddip.SolveOptions;
import org.sddip.Trajectory;
import org.sddip.cli.internal.ExitStatus;
import org.sddip.cli.internal.LimitOptions;
import org.sddip.cli.internal.OutputFiles;
import org.sddip.cli.internal.ResultJson;
import org.sddip.cli.internal.history.FitReport;
import org.sddip.cli.internal.history.FleetOptions;
import org.sddip.cli.internal.history.HistoryOptions;
import org.sddip.cli.internal.history.PolicyInput;
import org.sddip.cli.internal.history.SimulationReport;
import org.sddip.cli.internal.simulate.Recording;
import org.sddip.cli.internal.simulate.RecordingOptions;
import org.sddip.cli.internal.simulate.SampleSummary;
import org.sddip.report.Numbers;
import org.sddip.uc.internal.fit.Exposure;
import org.sddip.uc.internal.fit.Scaling;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Penalties;
import org.sddip.uc.internal.operation.Course;
import org.sddip.uc.internal.operation.Courses;
import org.sddip.uc.internal.operation.DayResult;
import org.sddip.uc.internal.operation.ForecastOperator;
import org.sddip.uc.internal.operation.Operator;
import org.sddip.uc.internal.operation.PolicyOperator;
import org.sddip.uc.internal.operation.RealDays;
import org.sddip.uc.internal.operation.Simulation;
import org.sddip.uc.internal.operation.SolvedFleet;
import org.sddip.uc.internal.series.History;
import org.sddip.uc.internal.series.HistorySource;
import org.sddip.uc.internal.series.ReadingLog;
import org.sddip.uc.internal.series.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sddip simulate}: what a policy costs on sampled scenarios, or a fleet on past days. */
@Command(
    name = "simulate",
    description = "Run a policy on sampled scenarios or, for unit commitment, on historical days.",
    footer = {
      "",
      "--gap and --time-limit apply to the solve of the forecast under --backtest.",
      "",
      "  sddip simulate day.policy                      (days drawn from its own tree)",
      "  sddip simulate any.policy --variables 'stock*' --csv runs.csv --report runs.html",
      "  sddip simulate day.policy --days days.csv --backtest   (real loads, as they are)",
      "  sddip simulate day.policy --history history.csv        (past errors, scaled as by fit)"
    })
final class SimulateCommand implements Callable<Integer> {
  private static final int DEFAULT_SAMPLES = 200;
  private static final int MAX_SAMPLES = 100_000;

  @Spec private CommandSpec spec;
  @Mixin private PolicyInput input;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Scenarios to draw from the tree. Default: 200.")
  private @Nullable Integer samples;

  @Option(
      names = "--days",
      paramLabel = "CSV",
      description =
          "Real days: a dated series, or a table of scenarios such as 'fit --days-out' writes.")
  private @Nullable Path days;

  @Option(
      names = "--backtest",
      description = "Also run the commitment made from the forecast alone.")
  private boolean backtest;

  @Option(
      names = "--tail",
      paramLabel = "SHARE",
      description = "The dearest share of days, whose mean is the tail cost. Default: 0.05.")
  private double tail = 0.05;

  @Option(
      names = "--lost-load-cost",
      paramLabel = "X",
      description =
          "Price of a MWh of load, surplus or reserve that the instance forbids missing. Default: 10000.")
  private double lostLoad = 10_000;

  @Option(names = "--json", description = "Print one JSON object, with every day.")
  private boolean json;

  @Mixin private RecordingOptions recording;
  @Mixin private LimitOptions limits;
  @Mixin private HistoryOptions history;

  private final ReadingLog log = new ReadingLog();

  @Override
  public Integer call() {
    requireSensibleOptions();
    OutputFiles files = new OutputFiles();
    input.files().forEach(files::input);
    recording.check(files);
    PolicyInput.Loaded loaded = input.load();
    SolveOptions options = limits.builder().build();
    loaded
        .fleet()
        .ifPresentOrElse(
            fleet -> simulateFleet(fleet, options), () -> simulate(loaded.policy(), options));
    return ExitStatus.OK;
  }

  private void simulate(Policy policy, SolveOptions options) {
    if (backtest || hasRealDays()) {
      throw new InputException(
          "--days, --backtest and a history are for unit commitment. Use --samples with this policy.");
    }
    Recording run =
        recording.run(
            policy.problem(), policy.simulate(samples(), options.seed()), samples(), options);
    SampleSummary summary = new SampleSummary(run, policy.problem().maximize(), tail);
    summary.warnings(samples()).forEach(warning -> err().println("warning: " + warning));
    if (json) {
      ResultJson.print(spec.commandLine().getOut(), summary.json());
    } else {
      summary.print(spec.commandLine().getOut());
    }
  }

  private void simulateFleet(SolvedFleet solved, SolveOptions options) {
    if (recording.wanted() && hasRealDays()) {
      throw new InputException(
          "--csv and --report record sampled days only. Use --json for each real day's figures.");
    }
    List<Course> courses = courses(solved, options.seed());
    if (recording.wanted()) {
      Stream<Trajectory> sampled =
          courses.stream()
              .map(day -> day.stages().stream().mapToInt(seen -> seen.node().outcome()).toArray())
              .map(solved.policy()::follow);
      recording.run(solved.problem(), sampled, courses.size(), options);
    }
    Operator forecastOnly = backtest ? forecastOnly(solved.instance(), options) : null;

    Simulation own = run(new PolicyOperator(solved), "the policy", courses, solved, options);
    Simulation other =
        forecastOnly == null
            ? null
            : run(forecastOnly, "the forecast's schedule", courses, solved, options);
    int done = Math.min(own.days().size(), other == null ? courses.size() : other.days().size());
    if (done < courses.size()) {
      err().println("Interrupted: the figures cover " + done + " of " + courses.size() + " days.");
    }
    SimulationReport report =
        new SimulationReport(own.first(done), other == null ? null : other.first(done), tail);
    if (json) {
      ResultJson.print(spec.commandLine().getOut(), FitReport.withLog(report.json(), log));
    } else {
      report.print(spec.commandLine().getOut());
    }
  }

  private int samples() {
    return samples == null ? DEFAULT_SAMPLES : samples;
  }

  private boolean hasRealDays() {
    return days != null || history.source(null).isPresent();
  }

  private void requireSensibleOptions() {
    if (Stream.of(samples, days, history.source(null).orElse(null)).filter(Objects::nonNull).count()
        > 1) {
      throw new InputException("Give only one of --samples, --days and a history.");
    }
    if (samples != null && (samples < 1 || samples > MAX_SAMPLES)) {
      throw new InputException("--samples is " + samples + ". Use 1 to " + MAX_SAMPLES + ".");
    }
    if (!(tail > 0 && tail <= 1)) {
      throw new InputException("--tail is " + tail + ". Use a share above 0 and at most 1.");
    }
    HistoryOptions.amount("--lost-load-cost", lostLoad);
  }

  private List<Course> courses(SolvedFleet solved, long seed) {
    Courses courses = new Courses(solved, history.scaling().renewable());
    Optional<HistorySource> source = history.source(days);
    if (source.isEmpty()) {
      return courses.sample(samples(), seed);
    }
    try {
      List<Scenario> real = scenarios(source.get(), solved.instance());
      if (real.isEmpty()) {
        throw new InputException(
            source.get().actual()
                + ": holds no complete day of "
                + solved.instance().periods()
                + " hours. Give more hours, or check --start-hour, --from and --to.");
      }
      return real.stream().map(courses::match).toList();
    } finally {
      FitReport.warn(err(), log);
    }
  }

  private List<Scenario> scenarios(HistorySource source, Instance instance) {
    FleetOptions.requireHourly(instance);
    Scaling scaling = history.scaling();
    if (days != null) {
      return RealDays.read(source, instance.periods(), scaling, history::covers, log);
    }
    History whole = source.read(log);
    Exposure exposure = Exposure.of(whole, instance, scaling, log);
    log.note(
        "Errors are multiplied by " + Numbers.format("%.6g", exposure.factor()) + " (--scale).");
    return exposure.scenarios(exposure.errors(history.window(whole), scaling.startHour(), log));
  }

  private Operator forecastOnly(Instance instance, SolveOptions options) {
    ForecastOperator operator = new ForecastOperator(instance, options);
    Bounds bounds = operator.result().bounds();
    err()
        .println(
            "The forecast alone costs "
                + Numbers.upper(bounds.upper())
                + ", with a gap of "
                + Numbers.gap(bounds.gap())
                + ".");
    return operator;
  }

  private Simulation run(
      Operator operator,
      String name,
      List<Course> courses,
      SolvedFleet solved,
      SolveOptions options) {
    err().println("Running " + name + " on " + courses.size() + " days...");
    Penalties prices = solved.instance().penalties();
    return Simulation.run(
        courses, course -> DayResult.of(course, operator.run(course), prices, lostLoad), options);
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
