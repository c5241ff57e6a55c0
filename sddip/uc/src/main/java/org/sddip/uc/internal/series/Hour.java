package org.sddip.uc.internal.series;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Set;

/** An hour on the wall clock. It is repeated if it is the second so named, as clocks go back. */
public record Hour(LocalDateTime start, boolean repeated) implements Comparable<Hour> {
  private static final Set<Integer> MONTHS_OF_CHANGE = Set.of(3, 4, 9, 10, 11);

  LocalDate date() {
    return start.toLocalDate();
  }

  /** Returns whether a clock change could skip or repeat this hour. */
  boolean mayChange() {
    boolean sunday = start.getDayOfWeek() == DayOfWeek.SUNDAY;
    return sunday && start.getHour() <= 3 && MONTHS_OF_CHANGE.contains(start.getMonthValue());
  }

  /** Returns how many hours the clock shows between an earlier hour and this one. */
  public long missingSince(Hour earlier) {
    return Math.max(0, ChronoUnit.HOURS.between(earlier.start, start) - 1);
  }

  @Override
  public int compareTo(Hour other) {
    int order = start.compareTo(other.start);
    return order != 0 ? order : Boolean.compare(repeated, other.repeated);
  }
}
