package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Each accelerator switched off in turn, on a problem of the kind that it serves. */
final class Accelerators {
  private static final double SECONDS = 40;
  private static final String CLASSIC = "classic";
  private static final String NO_BLOCKS = "blocks.from=0";

  /** A problem, and the settings that are raced against the default on it. */
  private record Race(Target target, List<String> settings) {
    Race(Path file, String gap, String... settings) {
      this(new Target(file, gap), List.of(settings));
    }
  }

  private Accelerators() {}

  static FigureTable measure(Bench bench) throws IOException {
    FigureTable table = new FigureTable("setting", "instance", "default", "with the setting");
    for (Race race : races(bench)) {
      Target target = race.target();
      // The blocks would do the work of the others, and so hide what those are worth.
      String common = race.settings().contains(NO_BLOCKS) ? "" : " --set " + NO_BLOCKS;
      List<Measured> runs =
          bench.compare(
              List.of(target.file()),
              target.gap(),
              SECONDS,
              Stream.concat(
                      Stream.of("--run=default --method sddip"),
                      race.settings().stream().map(Accelerators::run))
                  .map(run -> run + common)
                  .toArray());
      for (Measured off : runs.subList(1, runs.size())) {
        table.row(
            "`" + off.text("strategy") + "`",
            target.title(),
            runs.get(0).timeOrGap(),
            off.timeOrGap());
      }
    }
    return table
        .note("The blocks are on only in the default of their own row.")
        .note("A cell is the time to the gap, or else the gap that was left.")
        .note(bench.limitNote(SECONDS));
  }

  private static List<Race> races(Bench bench) {
    return List.of(
        new Race(bench.outside("fleets/ca-8x3.json.gz"), "0.1%", NO_BLOCKS),
        new Race(bench.outside("fleets/ca-8x3.json.gz"), "1%", "start.plan=off", "start.cuts=off"),
        new Race(
            Bench.instance("fleets/u50-24x5.json"),
            "0.4%",
            CLASSIC,
            "relaxed.passes=off",
            "relaxed.damping=0",
            "forward.targets=0",
            "stage.inequalities=off"),
        new Race(
            Bench.instance("hourly.json"), "0.1%", "stage.inequalities=off", "backward.filter=off"),
        new Race(
            Bench.instance("fleets/u20-24x5.json"),
            "0.2%",
            "forward.sweep=off",
            "backward.budget=off"),
        new Race(Bench.instance("fleets/u10-24x20.json"), "0.75%", "stage.single-cut-from=0"),
        new Race(bench.outside("smps/sslp_5_25_100.sto"), "0.1%", "forward.single-tree=off"),
        new Race(
            bench.outside("sof/examples/sldp_example_two_6.sof.json"),
            "0.01%",
            "backward.refine=off"),
        new Race(
            bench.outside("sof/examples/sldp_example_one.sof.json"),
            "1%",
            "stage.propagate=off",
            "bound.inner-from=0"));
  }

  private static String run(String setting) {
    return "--run=" + setting + (setting.equals(CLASSIC) ? " --preset " : " --set ") + setting;
  }
}
