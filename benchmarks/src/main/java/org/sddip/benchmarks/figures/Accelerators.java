package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.nio.file.Path;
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
          "backward.filter=off",
          "backward.refine=off",
          "backward.budget=off",
          "stage.inequalities=off",
          "stage.propagate=off",
          "stage.single-cut-from=0");

  private record Case(Path file, String gap) {}

  private Accelerators() {}

  static FigureTable measure(Bench bench) throws IOException {
    List<Case> cases =
        List.of(
            new Case(Bench.instance("hourly.json"), "0.1%"),
            new Case(Bench.instance("fleets/u50-24x5.json"), "0.3%"),
            new Case(bench.outside("fleets/ca-8x3.json.gz"), "1%"),
            new Case(bench.outside("sof/examples/sldp_example_two_6.sof.json"), "0.01%"),
            new Case(bench.outside("sof/generation_expansion.sof.json"), "0.001%"));
    Object[] runs =
        Stream.of(
                Stream.of("default --method sddip"),
                SWITCHES.stream().map(off -> off + " --set " + off),
                Stream.of("classic --preset classic"))
            .flatMap(each -> each)
            .map(run -> "--run=" + run)
            .toArray();
    List<String> header = new ArrayList<>(List.of("setting"));
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Case each : cases) {
      header.add(each.file.getFileName().toString().replaceFirst("\\..*", "") + " to " + each.gap);
      for (Measured run : bench.compare(List.of(each.file), each.gap, SECONDS, runs)) {
        rows.computeIfAbsent(
                run.text("strategy"), label -> new ArrayList<>(List.of("`" + label + "`")))
            .add(run.text("status").equals("optimal") ? run.time() + " s" : run.gap());
      }
    }
    FigureTable table = new FigureTable(header.toArray(String[]::new));
    rows.values().forEach(cells -> table.row(cells.toArray()));
    return table
        .note("A cell is the time to the gap, or else the gap that was left.")
        .note(bench.limitNote(SECONDS));
  }
}
