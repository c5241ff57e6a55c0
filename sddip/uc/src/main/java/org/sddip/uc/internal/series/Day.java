package org.sddip.uc.internal.series;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The values of one horizon, cut from an hourly series.
 *
 * @param date the day on which it starts
 * @param values one for each hour
 */
public record Day(LocalDate date, double[] values) {

  /** Cuts a horizon from each day that has all its hours, and notes the days that have not. */
  public static <T> List<Day> cut(
      Map<Hour, T> hours, ToDoubleFunction<T> value, int startHour, int periods, ReadingLog log) {
    List<Day> days = new ArrayList<>();
    List<String> incomplete = new ArrayList<>();
    for (LocalDate date :
        hours.keySet().stream().map(h -> h.start().toLocalDate()).distinct().toList()) {
      LocalDateTime start = date.atTime(startHour, 0);
      double[] values =
          IntStream.range(0, periods)
              .mapToObj(t -> hours.get(new Hour(start.plusHours(t), false)))
              .takeWhile(Objects::nonNull)
              .mapToDouble(value)
              .toArray();
      if (values.length == periods) {
        days.add(new Day(date, values));
      } else {
        incomplete.add(date.toString());
      }
    }
    if (!incomplete.isEmpty()) {
      log.note(
          "Days left out for lack of some of their "
              + periods
              + " hours: "
              + ReadingLog.few(incomplete)
              + ".");
    }
    return days;
  }
}
