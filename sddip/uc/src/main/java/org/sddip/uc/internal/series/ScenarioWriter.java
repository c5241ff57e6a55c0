package org.sddip.uc.internal.series;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.sddip.io.AtomicFile;
import org.sddip.io.CsvText;
import org.sddip.uc.history.Scenario;

/** Writes scenarios as a table that {@link ScenarioTable} reads back. */
public final class ScenarioWriter {
  private ScenarioWriter() {}

  /** Writes scenarios that are all of the load, or all of the wind. */
  public static void write(List<Scenario> scenarios, Path file) {
    boolean wind = scenarios.get(0).wind().length > 0;
    AtomicFile.write(
        file,
        out -> {
          CSVPrinter csv = new CSVPrinter(out, CSVFormat.DEFAULT);
          csv.printRecord("scenario", "probability", "period", wind ? "wind" : "load");
          for (Scenario each : scenarios) {
            double[] values = wind ? each.wind() : each.load();
            for (int t = 0; t < values.length; t++) {
              csv.printRecord(CsvText.inert(each.name()), each.probability(), t + 1, values[t]);
            }
          }
        });
  }
}
