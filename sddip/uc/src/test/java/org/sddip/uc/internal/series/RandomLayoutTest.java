package org.sddip.uc.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sddip.InputException;
import org.sddip.uc.history.ReadingLog;

/** One series, in whatever layout and company, gives its own hours or a refusal. */
class RandomLayoutTest {
  private static final int LAYOUTS = Integer.getInteger("layouts", 400);
  private static final int HOURS = 48;
  private static final LocalDateTime START = LocalDateTime.of(2024, 1, 13, 0, 0);
  private static final List<List<String>> SIDES =
      List.of(
          List.of("forecast", "actual"),
          List.of("MTLF", "Load"),
          List.of("Demand Forecast", "Demand"),
          List.of("Day-ahead Total Load Forecast", "Actual Total Load"),
          List.of("load_fcst", "metered_load"),
          List.of("Prognose", "Ist"));
  private static final List<String> UNRELATED =
      List.of(
          "Day-ahead price (EUR/MWh)",
          "Actual temperature",
          "Temperature forecast",
          "RRP",
          "Real-time LMP",
          "PTID",
          "Zone code",
          "Wind speed [m/s]",
          "Actual wind (MW)",
          "Solar forecast",
          "Net generation (MW)",
          "Load factor",
          "Diff",
          "Forecast error",
          "Actual WCI",
          "Day-ahead",
          "X17",
          "Comment",
          "Status");

  @TempDir Path folder;

  @Test
  void givesTheSameHoursOrARefusal() throws IOException {
    int read = 0;
    for (int seed = 0; seed < LAYOUTS; seed++) {
      Export export = new Export(new Random(31L * seed * seed + seed));
      String text = export.text();
      Path file = Files.writeString(folder.resolve("export.csv"), text);
      History history;
      try {
        history = new HistorySource(file, null, export.asked.options()).read(new ReadingLog());
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageContainingAll("export.csv", " --");
        continue;
      }
      read++;
      String shown = "seed " + seed + "\n" + text.substring(0, 700);
      int[] hours = IntStream.range(0, HOURS).filter(t -> t != export.lost).toArray();
      assertThat(history.hours().keySet())
          .as(shown)
          .containsExactlyElementsOf(
              IntStream.of(hours).mapToObj(t -> new Hour(START.plusHours(t), false)).toList());
      for (int t : hours) {
        History.Point point = history.hours().get(new Hour(START.plusHours(t), false));
        assertThat(new double[] {point.forecast(), point.actual()})
            .as(shown)
            .containsExactly(export.truth[t], within(1e-6));
      }
    }
    assertThat(read).as("layouts read without a question").isGreaterThan(LAYOUTS * 3 / 4);
  }

  /** A made-up export of a random forecast and outcome. */
  private static final class Export {
    final Asked asked = new Asked();
    final double[][] truth = new double[HOURS][];
    final int lost;
    private final Random random;
    private final int parts;
    private final int clock;
    private final String datePattern;
    private final String unit;
    private final Locale locale;
    private final boolean grouped;

    Export(Random random) {
      this.random = random;
      for (int t = 0; t < HOURS; t++) {
        double forecast = 8 * Math.rint(700 + 120 * Math.sin(t / 3.8) + random.nextInt(20));
        truth[t] = new double[] {forecast, forecast + 8 * (random.nextInt(41) - 20)};
      }
      lost = random.nextInt(3) == 0 ? random.nextInt(HOURS) : -1;
      parts = pick(List.of(1, 1, 2, 4));
      clock = random.nextInt(11);
      datePattern = pick(List.of("yyyy-MM-dd", "M/d/yyyy", "dd.MM.yyyy", "d MMM yyyy", "yyyyMMdd"));
      unit = pick(List.of("", " (MW)", " [MWh]", "_kW"));
      locale = pick(List.of(Locale.US, Locale.GERMANY));
      grouped = random.nextBoolean();
    }

    String text() {
      List<String> sides = pick(SIDES);
      List<String> zones =
          pick(
              List.of(
                  List.of(""), List.of(""), List.of("North", "South"), List.of("Z1", "Z2", "RTO")));
      asked.sum = zones.size() > 1;
      boolean zonesInRows = random.nextBoolean();
      boolean sidesInRows = random.nextInt(3) == 0;
      int issues = random.nextInt(4) == 0 ? 2 : 1;
      String code = pick(List.of("0", "99999", "-999", "-9999", "N/A", ""));
      List<String> others = new ArrayList<>(UNRELATED);
      Collections.shuffle(others, random);
      others = others.subList(0, random.nextInt(4));
      // To add up all zones is to ask for any column that nothing tells from one.
      others.removeIf(name -> asked.sum && name.matches("X17|Day-ahead|Actual WCI"));
      Map<String, Map<String, String>> rows = new LinkedHashMap<>();
      for (int i = 0; i < HOURS * parts * issues; i++) {
        int slot = i / issues;
        int age = i % issues;
        for (String zone : zones) {
          for (int side = 0; side < 2; side++) {
            String key = i + (zonesInRows ? zone : "") + (sidesInRows ? sides.get(side) : "");
            Map<String, String> row = rows.computeIfAbsent(key, unused -> time(slot));
            others.forEach(name -> row.putIfAbsent(name, unrelated(name)));
            if (issues > 1) {
              row.put("Issued at", "2024-01-12 " + (11 - age) + ":00");
            }
            if (zonesInRows && asked.sum) {
              row.put("Area", zone);
            }
            if (sidesInRows) {
              row.put("Series", sides.get(side));
            }
            String name =
                (zonesInRows ? "" : zone + " ") + (sidesInRows ? "value" : sides.get(side));
            double share = zone.matches("North|Z1") ? 0.25 : zone.matches("South|Z2") ? 0.75 : 1;
            double ripple = parts == 1 ? 0 : 16 - 32 * (slot % 2);
            double value =
                share * (truth[slot / parts][side] + ripple + (side == 0 ? 200 * age : 0));
            row.put(name.strip() + unit, side == 1 && slot / parts == lost ? code : number(value));
          }
        }
      }
      return csv(new ArrayList<>(rows.values()));
    }

    private Map<String, String> time(int slot) {
      LocalDateTime start = START.plusMinutes(60L / parts * slot);
      LocalDateTime end = start.plusMinutes(60 / parts);
      String date = format(start, datePattern);
      String number = "" + (slot % (24 * parts) + 1);
      String endClock = format(end, "HH:mm").replace("00:00", "24:00");
      return new LinkedHashMap<>(
          new TreeMap<>(
              switch (clock) {
                case 0 -> Map.of("Time", date + format(start, " HH:mm"));
                case 1 -> Map.of("Interval Ending", format(end, datePattern + " h:mm a"));
                case 2 -> Map.of("Date", date, "Period", number);
                case 3 -> Map.of("Date", date, "Time", format(start, "HHmm"));
                case 4 -> Map.of("Date", date, "Time", endClock);
                case 5 ->
                    Map.of("datetime", format(start, parts == 1 ? "yyyyMMddHH" : "yyyyMMddHHmm"));
                case 6 -> Map.of("timestamp", "" + start.toEpochSecond(ZoneOffset.UTC));
                case 7 ->
                    Map.of(
                        "Year", "2024", "Month", "1", "Day", format(start, "d"), "Period", number);
                case 8 -> Map.of("Start", start + "Z", "End", end + "Z");
                case 9 ->
                    Map.of(
                        "Date",
                        date,
                        "HE",
                        "" + (start.getHour() + 1),
                        "Interval",
                        "" + (slot % parts + 1));
                default ->
                    Map.of(
                        "Interval",
                        format(end.minusHours(6), datePattern + " HH:mm"),
                        "GMTIntervalEnd",
                        format(end, datePattern + " HH:mm"));
              }));
    }

    private String unrelated(String name) {
      return switch (name) {
        case "Comment", "Status" -> pick(List.of("ok", "estimated", ""));
        case "PTID", "Zone code" -> "61757";
        default -> "" + (20 + random.nextInt(name.matches(".*MW\\)|X17") ? 7000 : 60));
      };
    }

    private String number(double megawatts) {
      double value =
          unit.contains("kW") ? 1000 * megawatts : megawatts / (unit.contains("h") ? parts : 1);
      return String.format(locale, grouped ? "%,.2f" : "%.2f", value);
    }

    private String csv(List<Map<String, String>> rows) {
      List<String> names = new ArrayList<>(rows.get(0).keySet());
      Collections.shuffle(names, random);
      int order = random.nextInt(4);
      if (order == 0) {
        Collections.shuffle(rows, random);
      } else if (order == 1) {
        Collections.reverse(rows);
      } else if (order == 2 && names.contains("Date")) {
        for (int i = rows.size() - 1; i > 0; i--) {
          rows.get(i).replace("Date", rows.get(i - 1).get("Date"), "");
        }
      }
      String separator = pick(List.of(",", ";", "\t"));
      List<List<String>> lines = new ArrayList<>(List.of(names));
      rows.forEach(row -> lines.add(names.stream().map(row::get).toList()));
      return pick(List.of("", "Hourly report\n\n"))
          + lines.stream()
              .map(
                  line ->
                      line.stream()
                          .map(c -> c.contains(separator) ? '"' + c + '"' : c)
                          .collect(Collectors.joining(separator)))
              .collect(Collectors.joining("\n"));
    }

    private <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    private static String format(LocalDateTime time, String pattern) {
      return time.format(DateTimeFormatter.ofPattern(pattern, Locale.US));
    }
  }
}
