package org.sddip.uc.internal.series;

import static org.sddip.uc.internal.series.Lists.filter;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** The order in which a date's numbers are written. */
public enum DateOrder {
  DMY,
  MDY,
  YMD;

  /** Returns the date that a stamp stands for. */
  Optional<LocalDate> read(Stamp stamp) {
    // A year of four digits or a month's name settles the matter for that stamp.
    boolean settled = stamp.orders().size() == 1 && stamp.orders().get(0) != DMY;
    String order = (settled ? stamp.orders().get(0) : this).name();
    int[] parts = stamp.parts();
    int year = parts[order.indexOf('Y')];
    year += year < 0 || year >= 100 ? 0 : year < 70 ? 2000 : 1900;
    try {
      LocalDate date = LocalDate.of(year, parts[order.indexOf('M')], parts[order.indexOf('D')]);
      return year >= 1900 && year < 2200 ? Optional.of(date) : Optional.empty();
    } catch (DateTimeException noSuchDay) {
      return Optional.empty();
    }
  }

  /** Returns the order under which most of a column's dates exist, and refuses to guess. */
  static DateOrder of(Table table, List<Stamp> column) {
    List<Stamp> stamps = filter(column, Stamp::exists);
    ToIntFunction<DateOrder> valid = o -> filter(stamps, s -> o.read(s).isPresent()).size();
    int most = List.of(values()).stream().mapToInt(valid).max().orElseThrow();
    List<DateOrder> best = filter(List.of(values()), order -> valid.applyAsInt(order) == most);
    best = Lists.prefer(best, order -> stamps.stream().anyMatch(s -> s.orders().contains(order)));
    for (Stamp stamp : best.size() == 1 ? List.<Stamp>of() : stamps) {
      if (Lists.distinct(best, order -> order.read(stamp)).size() > 1) {
        List<String> all = Lists.map(best, o -> o.read(stamp).orElse(null) + " (--date-order " + o);
        String readings = String.join(") or ", all).toLowerCase(Locale.ROOT);
        throw table.error("its dates are ambiguous: one may be %s). Add what is right.", readings);
      }
    }
    return best.get(0);
  }
}
