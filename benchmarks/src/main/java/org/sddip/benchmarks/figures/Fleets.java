package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.sddip.Bounds;
import org.sddip.io.Decimals;

/** Real-sized fleets, long horizons and many outcomes, with default options. */
final class Fleets {
  /** A file, and the gap and the time limit that it is given. */
  record Case(Path file, String gap, double seconds) {}

  private Fleets() {}

  static FigureTable measure(Bench bench) throws IOException {
    Map<String, Bounds> references = References.fleets();
    FigureTable table =
        new FigureTable(
            "instance",
            "s to a plan",
            "gap asked",
            "limit, s",
            "seconds",
            "final gap",
            "bounds",
            "meets reference",
            "peak MB");
    for (Case each : cases(bench)) {
      Measured run =
          bench.compare(List.of(each.file), each.gap, each.seconds, "--method=auto").get(0);
      table.row(
          run.text("instance"),
          run.timeTo("plan"),
          each.gap,
          Decimals.plain(bench.limit(each.seconds)),
          run.time(),
          run.gap(),
          run.bounds(),
          run.agrees(references.getOrDefault(run.text("instance"), Bounds.NONE), 1),
          run.megabytes());
    }
    return table;
  }

  static List<Case> cases(Bench bench) {
    return List.of(
        new Case(Bench.instance("fleets/u20-24x5.json"), "0.4%", 120),
        new Case(Bench.instance("fleets/u50-24x5.json"), "0.4%", 120),
        new Case(Bench.instance("fleets/u100-8x5.json"), "0.5%", 120),
        new Case(Bench.instance("fleets/u10-168x3.json"), "0.5%", 120),
        new Case(Bench.instance("fleets/u10-24x20.json"), "0.75%", 120),
        new Case(bench.outside("fleets/rts-24x5.json.gz"), "1%", 120),
        new Case(bench.outside("fleets/ca-8x3.json.gz"), "1%", 300),
        new Case(bench.outside("fleets/ferc-8x3.json.gz"), "1%", 600));
  }
}
