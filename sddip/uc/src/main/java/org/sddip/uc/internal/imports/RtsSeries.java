package org.sddip.uc.internal.imports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.sddip.InputException;

/** The day-ahead series of the RTS-GMLC tables over some hours, found through their pointers. */
final class RtsSeries {
  private static final int DAY = 24;

  private final Path tables;
  private final LocalDate day;
  private final int hours;
  private final Map<List<String>, String> pointers = new HashMap<>();
  private final Map<String, List<CsvTable.Entry>> rowsByFile = new HashMap<>();

  RtsSeries(Path tables, LocalDate day, int hours) {
    this.tables = tables;
    this.day = day;
    this.hours = hours;
    for (CsvTable.Entry row :
        CsvTable.read(tables.resolve("timeseries_pointers.csv"), "Simulation").rows()) {
      if (row.text("Simulation").equalsIgnoreCase("DAY_AHEAD")) {
        pointers.put(key(row.text("Object"), row.text("Parameter")), row.text("Data File"));
      }
    }
  }

  int hours() {
    return hours;
  }

  /** Returns an object's series. They are in MW already, whatever the pointers' scaling factors. */
  Optional<double[]> find(String object, String parameter) {
    return find(object, parameter, object);
  }

  Optional<double[]> find(String object, String parameter, String column) {
    return Optional.ofNullable(pointers.get(key(object, parameter)))
        .map(
            file ->
                rowsByFile.computeIfAbsent(file, this::rows).stream()
                    .mapToDouble(row -> row.amount(column))
                    .toArray());
  }

  double[] get(String object, String parameter) {
    return find(object, parameter)
        .orElseThrow(
            () ->
                new InputException(
                    tables.resolve("timeseries_pointers.csv")
                        + ": has no DAY_AHEAD row for the "
                        + parameter
                        + " of "
                        + object
                        + ". Add one."));
  }

  private static List<String> key(String object, String parameter) {
    return List.of(object.toLowerCase(Locale.ROOT), parameter.toLowerCase(Locale.ROOT));
  }

  private List<CsvTable.Entry> rows(String pointer) {
    CsvTable table = CsvTable.read(resolve(pointer), "Period");
    Map<Long, CsvTable.Entry> byHour = new HashMap<>();
    TreeSet<LocalDate> dates = new TreeSet<>();
    for (CsvTable.Entry row : table.rows()) {
      LocalDate date = date(row);
      double period = row.number("Period");
      row.require(
          "Period",
          period >= 1 && period <= DAY && period == Math.rint(period),
          "an hour from 1 to 24");
      long hour = DAY * (date.toEpochDay() - day.toEpochDay()) + (long) period - 1;
      row.require("Period", byHour.put(hour, row) == null, "each hour of a day once");
      dates.add(date);
    }
    List<CsvTable.Entry> rows = new ArrayList<>();
    for (long hour = 0; hour < hours; hour++) {
      CsvTable.Entry row = byHour.get(hour);
      if (row == null) {
        throw new InputException(
            table.file()
                + ": has no period "
                + (hour % DAY + 1)
                + " of "
                + day.plusDays(hour / DAY)
                + "."
                + (dates.isEmpty()
                    ? " Add its rows."
                    : " Choose a --day and hours within "
                        + dates.first()
                        + " to "
                        + dates.last()
                        + "."));
      }
      rows.add(row);
    }
    return rows;
  }

  private static LocalDate date(CsvTable.Entry row) {
    int year = (int) row.number("Year");
    int month = (int) row.number("Month");
    int dayOfMonth = (int) row.number("Day");
    row.require("Year", year >= 1 && year <= 9999, "a year");
    row.require("Month", month >= 1 && month <= 12, "1 to 12");
    row.require("Day", YearMonth.of(year, month).isValidDay(dayOfMonth), "a day of that month");
    return LocalDate.of(year, month, dayOfMonth);
  }

  /** The pointers spell some folders in another case than the disk does. */
  private Path resolve(String pointer) {
    Path path = tables;
    for (String part : pointer.split("[/\\\\]", -1)) {
      Path exact = path.resolve(part);
      try (Stream<Path> siblings = Files.exists(exact) ? Stream.empty() : Files.list(path)) {
        path =
            siblings
                .filter(each -> each.getFileName().toString().equalsIgnoreCase(part))
                .findFirst()
                .orElse(exact);
      } catch (IOException noSuchFolder) {
        path = exact;
      }
    }
    return path;
  }
}
