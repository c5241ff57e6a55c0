package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The default, and then with each accelerator switched off in turn. */
final class Accelerators {
  private static final double SECONDS = 40;

  private static final List<String> SWITCHES =
      List.of(
          "start.plan=off",
          "start.cuts=off",
          "relaxed.passes=off",
          "relaxed.damping=0",
          "forward.sweep=off",
          "forward.targets=0",
          "forward.single-tree=off",
          "forward.nearby=off",
          "backward.filter=off",
          "backward.refine=off",
          "backward.budget=off",
          "stage.inequalities=off",
          "stage.propagate=off",
          "stage.single-cut-from=0",
          "bound.inner-from=0");

  private Accelerators() {}

  static FigureTable measure(Bench bench) throws IOException {
    List<String> header = new ArrayList<>(List.of("setting"));
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Target each :
        List.of(
            new Target(Bench.instance("hourly.json"), "0.1%"),
            new Target(Bench.instance("fleets/u50-24x5.json"), "0.4%"),
            new Target(bench.outside("sof/examples/sldp_example_two_6.sof.json"), "0.01%"),
            new Target(bench.outside("smps/sslp_5_25_100.sto"), "0.1%"))) {
      header.add(each.title());
      for (Measured run :
          race(bench, each, Stream.concat(runs(SWITCHES), Stream.of("classic --preset classic")))) {
        rows.computeIfAbsent(
                run.text("strategy"), label -> new ArrayList<>(List.of("`" + label + "`")))
            .add(run.timeOrGap());
      }
    }
    FigureTable table = new FigureTable(header.toArray(String[]::new));
    rows.values().forEach(cells -> table.row(cells.toArray()));
    return table
        .note("A cell is the time to the gap, or else the gap that was left.")
        .note(bench.limitNote(SECONDS));
  }

  /** Some accelerators serve one kind of problem, and do little on any other. */
  static FigureTable onTheirGround(Bench bench) throws IOException {
    FigureTable table = new FigureTable("setting", "instance", "default", "with the setting");
    for (Map.Entry<Target, List<String>> ground :
        List.of(
            Map.entry(
                new Target(bench.outside("fleets/ca-8x3.json.gz"), "1%"),
                List.of("start.plan=off", "start.cuts=off")),
            Map.entry(
                new Target(Bench.instance("fleets/u20-24x5.json"), "0.2%"),
                List.of("forward.sweep=off", "backward.budget=off")),
            Map.entry(
                new Target(Bench.instance("fleets/u10-24x20.json"), "0.75%"),
                List.of("stage.single-cut-from=0")),
            Map.entry(
                new Target(bench.outside("smps/dcap233_200.sto"), "0.1%"),
                List.of("forward.nearby=off")),
            Map.entry(
                new Target(bench.outside("sof/examples/sldp_example_one.sof.json"), "1%"),
                List.of("stage.propagate=off", "bound.inner-from=0")))) {
      List<Measured> runs = race(bench, ground.getKey(), runs(ground.getValue()));
      for (Measured off : runs.subList(1, runs.size())) {
        table.row(
            "`" + off.text("strategy") + "`",
            ground.getKey().title(),
            runs.get(0).timeOrGap(),
            off.timeOrGap());
      }
    }
    return table.note(bench.limitNote(SECONDS));
  }

  /** Returns the default's run, and then one for each of some others. */
  private static List<Measured> race(Bench bench, Target target, Stream<String> others)
      throws IOException {
    return bench.compare(
        List.of(target.file()),
        target.gap(),
        SECONDS,
        Stream.concat(Stream.of("default --method sddip"), others)
            .map(run -> "--run=" + run)
            .toArray());
  }

  private static Stream<String> runs(List<String> settings) {
    return settings.stream().map(setting -> setting + " --set " + setting);
  }
}
