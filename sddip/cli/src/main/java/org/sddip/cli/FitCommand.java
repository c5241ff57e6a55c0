package org.sddip.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.cli.internal.ExitStatus;
import org.sddip.cli.internal.RiskOptions;
import org.sddip.cli.internal.history.FitReport;
import org.sddip.cli.internal.history.FleetOptions;
import org.sddip.cli.internal.history.HistoryOptions;
import org.sddip.internal.io.AtomicFile;
import org.sddip.internal.io.JsonField;
import org.sddip.uc.internal.fit.Exposure;
import org.sddip.uc.internal.fit.LatticeFit;
import org.sddip.uc.internal.fit.LatticeShape;
import org.sddip.uc.internal.fit.Scaling;
import org.sddip.uc.internal.fit.StageLengths;
import org.sddip.uc.internal.fit.TreeFit;
import org.sddip.uc.internal.format.InstanceFiles;
import org.sddip.uc.internal.format.InstanceWriter;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.series.Day;
import org.sddip.uc.internal.series.History;
import org.sddip.uc.internal.series.HistorySource;
import org.sddip.uc.internal.series.ReadingLog;
import org.sddip.uc.internal.series.Scenario;
import org.sddip.uc.internal.series.ScenarioTable;
import org.sddip.uc.internal.series.ScenarioWriter;
import org.sddip.uc.internal.series.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sddip fit}: from a history, or a table of scenarios, to an instance. */
@Command(
    name = "fit",
    description =
        "Fit a Markov lattice to forecast errors in CSV files, or make a tree of a table of scenarios, and write an instance.",
    footer = {
      "",
      "  sddip fit history.csv                      (only report the errors and the fit)",
      "  sddip fit history.csv --fleet fleet.json --stages 6 --outcomes 3 -o day.json",
      "  sddip fit --forecast da.csv --actual rt.csv --fleet fleet.json -o day.json",
      "  sddip fit --scenarios table.csv --fleet fleet.json -o tree.json"
    })
final class FitCommand implements Callable<Integer> {
  private static final int DEFAULT_STAGES = 4;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "CSV",
      description = "A history: forecasts and actual values, or a single series.")
  private @Nullable Path file;

  @Option(
      names = "--scenarios",
      paramLabel = "CSV",
      description = "In place of a history: whole scenarios, with probabilities.")
  private @Nullable Path scenarios;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.json",
      description = "The instance to write.")
  private @Nullable Path output;

  @Option(
      names = "--stages",
      paramLabel = "N",
      split = ",",
      description =
          "The number of stages, or each one's hours, as 6,6,12. Default: 4, or for scenarios a stage wherever they part.")
  private List<Integer> stages = new ArrayList<>();

  @Option(names = "--outcomes", paramLabel = "N", description = "Outcomes in a stage. Default: 3.")
  private int outcomes = 3;

  @Option(names = "--certain-first", description = "Let the forecast hold in the first stage.")
  private boolean certainFirst;

  @Option(
      names = "--hold-out",
      paramLabel = "N",
      description = "Leave N evenly spread days out of the fit.")
  private int holdOut;

  @Option(
      names = "--days-out",
      paramLabel = "OUT.csv",
      description = "Write those days, as the fleet would see them, for 'simulate --days'.")
  private @Nullable Path daysOut;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private FleetOptions fleetOptions;
  @Mixin private RiskOptions risk;
  @Mixin private HistoryOptions historyOptions;

  private final ReadingLog log = new ReadingLog();
  private final FitReport report = new FitReport();

  @Override
  public Integer call() {
    HistorySource source = historyOptions.source(file).orElse(null);
    requireSensibleFiles(source);
    Instance fleet =
        fleetOptions
            .read()
            .map(own -> own.withRisk(risk.measure().orElse(own.risk())))
            .orElse(null);
    try {
      if (source != null) {
        fitLattice(source.read(log), fleet);
      } else if (scenarios != null && fleet != null) {
        List<Scenario> table =
            ScenarioTable.read(Table.read(scenarios, log), historyOptions.reading());
        write(TreeFit.instance(fleet, table, stages, historyOptions.scaling(), log));
      }
    } finally {
      FitReport.warn(spec.commandLine().getErr(), log);
    }
    report.print(spec.commandLine().getOut(), json, log);
    return ExitStatus.OK;
  }

  private void requireSensibleFiles(@Nullable HistorySource source) {
    if ((source == null) == (scenarios == null)) {
      throw new InputException(
          "Give either a history (a CSV file, or --forecast and --actual) or --scenarios.");
    }
    if (scenarios != null && (output == null || holdOut != 0 || certainFirst)) {
      throw new InputException(
          "--scenarios needs --fleet and -o, and takes no --hold-out or --certain-first.");
    }
    if (fleetOptions.file() == null && (output != null || daysOut != null)) {
      throw new InputException("An instance and its days need generators. Add --fleet FILE.");
    }
    if (daysOut != null && holdOut == 0) {
      throw new InputException("--days-out writes the days held out. Add --hold-out N.");
    }
    fleetOptions
        .protect()
        .input(source == null ? scenarios : source.actual())
        .input(source == null ? null : source.forecast())
        .output("--output", output)
        .output("--days-out", daysOut);
  }

  private void fitLattice(History whole, @Nullable Instance fleet) {
    Scaling scaling = historyOptions.scaling();
    History history = historyOptions.window(whole);
    report.history(history, scaling.quantity(history.isWind()));
    if (fleet == null) {
      int hours = fleetOptions.hoursAlone();
      List<Day> days =
          Day.cut(history.hours(), History.Point::error, scaling.startHour(), hours, log);
      if (days.size() < outcomes) {
        log.note("No lattice was fitted: " + days.size() + " complete days are too few.");
      } else {
        report.lattice(new LatticeFit(days, shape(hours)), null);
      }
      return;
    }
    Exposure exposure = Exposure.of(whole, fleet, scaling, log);
    LatticeFit fit =
        new LatticeFit(exposure.errors(history, scaling.startHour(), log), shape(fleet.periods()));
    report.lattice(fit, exposure);
    write(fit.instance(fleet, exposure, scaling.renewable()));
    if (daysOut != null) {
      ScenarioWriter.write(exposure.scenarios(fit.heldOut()), daysOut);
    }
  }

  private LatticeShape shape(int hours) {
    List<Integer> asked = stages.isEmpty() ? List.of(Math.min(DEFAULT_STAGES, hours)) : stages;
    return new LatticeShape(StageLengths.of(asked, hours), outcomes, certainFirst, holdOut);
  }

  private void write(Instance instance) {
    if (output == null) {
      log.note("No instance was written. Add -o OUT.json for one.");
      return;
    }
    // Reading the text back applies every check that a solve would.
    String text = InstanceWriter.text(instance);
    InstanceFiles.read(JsonField.parse("the fitted instance", text));
    AtomicFile.write(output, out -> out.write(text));
    report.written(output, instance);
  }
}
