package org.sddip.uc.internal.imports;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sddip.input.internal.UnknownKeys;
import org.sddip.uc.internal.instance.Instance;

/**
 * The folder of the RTS-GMLC tables, and the rule for what they hold that is not known.
 *
 * @param minutes the length of a day-ahead period
 * @param scheduled the kinds of reserve whose constant requirements count; null for all
 */
record RtsTables(Path folder, UnknownKeys unknown, int minutes, @Nullable List<String> scheduled) {
  private static final String PARAMETER = "Simulation_Parameters";
  private static final String DAY_AHEAD = "DAY_AHEAD";
  private static final Predicate<String> OF_A_SIMULATION =
      CsvTable.named("Periods per Step|Date (From|To)|Look Ahead (Periods per Step|Resolution)");

  static RtsTables open(Path folder, UnknownKeys unknown) {
    int minutes = Instance.HOUR;
    List<String> scheduled = null;
    Path file = folder.resolve("simulation_objects.csv");
    for (CsvTable.Entry row :
        Files.exists(file) ? CsvTable.read(file, PARAMETER).rows() : List.<CsvTable.Entry>of()) {
      String name = row.text(PARAMETER);
      if (name.equalsIgnoreCase("Period_Resolution")) {
        double seconds = row.number(DAY_AHEAD);
        row.require(
            DAY_AHEAD,
            seconds >= 60 && seconds % 60 == 0 && 3600 % seconds == 0,
            "the seconds of whole minutes that divide an hour");
        minutes = (int) seconds / 60;
      } else if (name.equalsIgnoreCase("Reserve_Products")) {
        scheduled = row.list(DAY_AHEAD);
      } else if (!OF_A_SIMULATION.test(name)) {
        unknown.meet(
            name,
            row.error(PARAMETER, ", which is not known. Remove the row, or correct its name."));
      }
    }
    return new RtsTables(folder, unknown, minutes, scheduled);
  }

  double periodHours() {
    return (double) minutes / Instance.HOUR;
  }

  boolean has(String name) {
    return Files.exists(folder.resolve(name));
  }

  /** Returns the rows of a table with a key column and others that a pattern matches. */
  List<CsvTable.Entry> rows(String name, String key, String others) {
    return CsvTable.read(folder.resolve(name), key)
        .allowOnly(CsvTable.named(key + "|" + others), unknown)
        .rows();
  }

  List<CsvTable.Entry> optionalRows(String name, String key, String others) {
    return has(name) ? rows(name, key, others) : List.of();
  }

  /** Drops the noise of a product, so that the converted file is fit to read. */
  static double rounded(double value) {
    return Math.rint(value * 1e6) / 1e6;
  }
}
