package org.sddip.uc.internal.series;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sddip.uc.history.ReadingLog;

/** The hourly values of one horizon, and the day on which it starts. */
public record Day(LocalDate date, double[] values) {
  /** Cuts a horizon from each day that has all its hours, and notes the days that have not. */
  public static <T> List<Day> cut(
      Map<Hour, T> hours, ToDoubleFunction<T> value, int startHour, int periods, ReadingLog log) {
    List<Day> days = new ArrayList<>();
    List<String> incomplete = new ArrayList<>();
    for (LocalDate date : Lists.distinct(hours.keySet(), Hour::date)) {
      IntFunction<Hour> hour = t -> new Hour(date.atTime(startHour, 0).plusHours(t), false);
      List<Hour> horizon = IntStream.range(0, periods).mapToObj(hour).toList();
      if (hours.keySet().containsAll(horizon)) {
        days.add(new Day(date, horizon.stream().map(hours::get).mapToDouble(value).toArray()));
      } else {
        incomplete.add(date.toString());
      }
    }
    if (!incomplete.isEmpty()) {
      String dates = Lists.few(incomplete);
      log.note("Days left out for lack of some of their " + periods + " hours: " + dates + ".");
    }
    return days;
  }
}
