package org.sddip.uc.internal.series;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The order in which a date's numbers are written. */
public enum DateOrder {
  DMY,
  MDY,
  YMD;

  /** Returns the date that a stamp stands for, or null if there is none. */
  @Nullable LocalDate read(Stamp stamp) {
    // A year of four digits or a month's name settles the matter for that stamp.
    DateOrder only = stamp.orders().get(0);
    DateOrder order = stamp.orders().size() == 1 && only != DMY ? only : this;
    int[] parts = stamp.parts();
    return switch (order) {
      case DMY -> date(parts[2], parts[1], parts[0]);
      case MDY -> date(parts[2], parts[0], parts[1]);
      case YMD -> date(parts[0], parts[1], parts[2]);
    };
  }

  private static @Nullable LocalDate date(int year, int month, int day) {
    try {
      int century = year < 70 ? 2000 : 1900;
      LocalDate date = LocalDate.of(year >= 0 && year < 100 ? century + year : year, month, day);
      return date.getYear() >= 1900 && date.getYear() < 2200 ? date : null;
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }

  /** Returns the order under which most of a column's dates exist, and refuses to guess. */
  static DateOrder of(Table table, Collection<Stamp> stamps) {
    ToLongFunction<DateOrder> valid =
        order -> stamps.stream().filter(stamp -> order.read(stamp) != null).count();
    long most = Stream.of(values()).mapToLong(valid).max().orElseThrow();
    List<DateOrder> allowed = stamps.stream().flatMap(s -> s.orders().stream()).distinct().toList();
    List<DateOrder> best =
        Columns.prefer(
            Stream.of(values()).filter(o -> valid.applyAsLong(o) == most).toList(),
            allowed::contains);
    for (Stamp stamp : stamps) {
      if (best.size() > 1 && best.stream().map(order -> order.read(stamp)).distinct().count() > 1) {
        throw table.error(
            "its dates are ambiguous: one may be %s. Add the option that is right.",
            String.join(" or ", best.stream().map(order -> order.reading(stamp)).toList()));
      }
    }
    return best.get(0);
  }

  private String reading(Stamp stamp) {
    return read(stamp) + " (--date-order " + name().toLowerCase(Locale.ROOT) + ")";
  }
}
