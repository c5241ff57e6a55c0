package org.sddip.uc.internal.series;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The role of each of a table's columns: a part of the time, a key, or a quantity. None is -1. */
final class Columns {
  private static final List<Term> COUNTS =
      List.of(Term.YEAR, Term.MONTH, Term.DAY, Term.HOUR, Term.PERIOD, Term.MINUTE, Term.STEP);

  final Table table;

  /** The date, which may be {@link #timed}, and the date on which a forecast was issued. */
  final int date;

  final int issued;
  final boolean timed;

  /** A time of day or the number of a period, and the minute or interval within its hour. */
  final int slot;

  final int minute;

  /** A quantity is a MEASURE, and a key a CODE. */
  private final List<Term> roles;

  /** Takes the column that the user named for the time, and whether the table is of scenarios. */
  Columns(Table table, int chosen, boolean scenarios) {
    this.table = table;
    this.roles = table.columns(c -> true).stream().map(c -> role(c, chosen, scenarios)).toList();
    List<Integer> dates = all(Term.DATE);
    this.date = dates.contains(chosen) ? chosen : chooseDate(dates);
    List<Integer> others =
        dates.stream()
            .filter(
                c -> c != date && (is(c, Term.ISSUED) || !is(c, Term.START, Term.END, Term.UTC)))
            .toList();
    this.issued = first(prefer(others, c -> is(c, Term.ISSUED)));
    List<Integer> slots = prefer(all(Term.HOUR, Term.PERIOD, Term.STEP), c -> c == chosen);
    slots = prefer(slots, c -> table.mostly(c, cell -> Stamp.clock(cell) >= 0));
    slots = prefer(prefer(slots, all(Term.HOUR)::contains), all(Term.PERIOD)::contains);
    this.slot = first(prefer(slots, c -> !is(c, Term.END)));
    this.minute = all(Term.HOUR).contains(slot) ? first(all(Term.MINUTE, Term.PERIOD)) : -1;
    // A date that spreadsheets pad with 00:00 says nothing of the hour.
    this.timed =
        date >= 0
            && table
                    .cells(date)
                    .distinct()
                    .map(Stamp::ofAny)
                    .filter(Objects::nonNull)
                    .map(Stamp::minute)
                    .filter(m -> m > 0 || slot < 0)
                    .distinct()
                    .limit(2)
                    .count()
                > 1;
  }

  /** Returns the columns that have these roles, in the order of the roles. */
  List<Integer> all(Term... wanted) {
    return Stream.of(wanted).flatMap(r -> table.columns(c -> roles.get(c) == r).stream()).toList();
  }

  /** Returns whether a column's name holds any of these terms. */
  boolean is(int column, Term... terms) {
    return Stream.of(terms).anyMatch(term -> term.isIn(table.names().get(column)));
  }

  /** Returns the column that names the scenarios. */
  int label() {
    List<Integer> named =
        all(Term.CODE, Term.DATE, Term.DAY).stream()
            .filter(c -> is(c, Term.SCENARIO, Term.LABEL) && !(timed && c == date))
            .toList();
    return first(prefer(named, c -> is(c, Term.SCENARIO)));
  }

  /** Returns the column that tells the time of day. */
  int time() {
    return timed ? date : slot;
  }

  /** Returns whether a column holds dates. Bare numbers count only where a date is expected. */
  static boolean isDate(Table table, int column, boolean expected) {
    boolean serial = expected || Term.DATE.isIn(table.names().get(column));
    return table.mostly(column, cell -> (serial ? Stamp.ofAny(cell) : Stamp.of(cell)) != null);
  }

  static int first(List<Integer> columns) {
    return columns.isEmpty() ? -1 : columns.get(0);
  }

  /** Returns those that pass a test, or all if none does. */
  static <T> List<T> prefer(List<T> items, Predicate<T> test) {
    List<T> preferred = items.stream().filter(test).toList();
    return preferred.isEmpty() ? items : preferred;
  }

  private Term role(int c, int chosen, boolean scenarios) {
    if (isDate(table, c, c == chosen)) {
      return Term.DATE;
    } else if (c == chosen || table.mostly(c, cell -> Stamp.clock(cell) >= 0)) {
      return c != chosen && is(c, Term.ISSUED) ? Term.CODE : Term.HOUR;
    } else if (scenarios && is(c, Term.PROBABILITY)) {
      return Term.PROBABILITY;
    }
    for (Term count : COUNTS) {
      if (is(c, count) && table.mostly(c, cell -> Stamp.count(cell) >= 0)) {
        return is(c, Term.ISSUED) ? Term.CODE : count;
      }
    }
    // A data frame saves its row numbers as a first column without a name.
    boolean index =
        table.names().get(c).equals("column 1")
            && table.cells(c).limit(1).allMatch(cell -> cell.matches("[01]"));
    boolean key =
        index || is(c, Term.CODE, Term.SCENARIO) || !table.mostly(c, DecimalMark::isNumber);
    return key ? Term.CODE : Term.MEASURE;
  }

  private int chooseDate(List<Integer> dates) {
    List<Integer> left = prefer(dates, c -> !is(c, Term.ISSUED));
    long most = left.stream().mapToLong(table::distinct).max().orElse(0);
    left = prefer(left, c -> 2 * table.distinct(c) > most);
    boolean starts = left.stream().anyMatch(c -> is(c, Term.START));
    // Beside an end in UTC, a local time that does not say which end it marks may be either.
    left = prefer(prefer(left, c -> !(starts && is(c, Term.END))), c -> is(c, Term.UTC));
    left = prefer(prefer(left, c -> !is(c, Term.END)), c -> is(c, Term.START));
    if (left.size() > 1) {
      Stream<String> options =
          left.stream().map(c -> Table.option("--time-column", table.address(c)));
      throw table.error("the time is ambiguous. Add %s.", String.join(" or ", options.toList()));
    }
    return first(left);
  }
}
