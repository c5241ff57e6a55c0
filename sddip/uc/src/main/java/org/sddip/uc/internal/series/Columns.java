package org.sddip.uc.internal.series;

import static org.sddip.uc.internal.series.Lists.filter;
import static org.sddip.uc.internal.series.Lists.prefer;

import java.util.List;
import java.util.stream.Stream;

/** The role of each of a table's columns: a part of the time, a key, or a quantity. None is -1. */
final class Columns {
  private static final List<Term> COUNTS =
      List.of(Term.YEAR, Term.MONTH, Term.DAY, Term.HOUR, Term.PERIOD, Term.MINUTE, Term.STEP);

  final Table table;
  final boolean scenarios;
  final int date;
  final int issued; // when a forecast was made
  final int time; // the date if it has times of day, or else a clock time or a period's number
  final int minute; // the minute, or the number of an interval, within the hour
  final int label; // the scenario's name
  final List<Integer> units;
  private final List<Term> roles;

  /** Takes the column that the user named for the time, and whether the table is of scenarios. */
  Columns(Table table, int chosen, boolean scenarios) {
    this.table = table;
    this.scenarios = scenarios;
    roles = Lists.map(table.columns(c -> true), c -> role(c, c == chosen));
    date = all(Term.DATE).contains(chosen) ? chosen : chooseDate();
    List<Integer> others = filter(all(Term.DATE), c -> c != date && !scenarios);
    others = filter(others, c -> is(c, Term.ISSUED) || !is(c, Term.START, Term.END, Term.UTC));
    issued = first(prefer(others, c -> is(c, Term.ISSUED)));
    List<Integer> slots = prefer(all(Term.HOUR, Term.PERIOD, Term.STEP), c -> c == chosen);
    slots = prefer(prefer(slots, c -> table.mostly(c, Stamp::isTime)), all(Term.HOUR)::contains);
    int slot = first(prefer(slots, c -> !is(c, Term.END)));
    minute = all(Term.HOUR).contains(slot) ? first(all(Term.MINUTE, Term.PERIOD)) : -1;
    // A date that spreadsheets pad with 00:00 says nothing of the hour.
    Stream<Integer> minutes = table.distinct(date).stream().map(cell -> Stamp.ofAny(cell).minute());
    time = minutes.filter(m -> m > 0 || slot < 0).distinct().limit(2).count() > 1 ? date : slot;
    List<Integer> labels = filter(all(Term.KEY, Term.DATE, Term.DAY), c -> scenarios && c != time);
    labels = filter(labels, c -> is(c, Term.SCENARIO, Term.LABEL));
    labels = filter(labels, c -> !table.distinct(c).equals(List.of("")));
    // Beside periods that never repeat, or columns named as scenarios, a date is part of the time.
    boolean once = time >= 0 && table.distinct(time).size() == table.rows().size();
    boolean across = once || (time >= 0 && !table.columns(c -> is(c, Term.ONE_SCENARIO)).isEmpty());
    labels = filter(labels, c -> !across || !has(c, Term.DATE));
    label = first(prefer(labels, c -> is(c, Term.SCENARIO)));
    units = filter(all(Term.KEY), c -> is(c, Term.UNIT) && all(Term.QUANTITY).size() == 1);
  }

  /** Returns the columns that have these roles, in the order of the roles. */
  List<Integer> all(Term... wanted) {
    return Lists.flatten(List.of(wanted), role -> table.columns(c -> has(c, role)));
  }

  boolean has(int column, Term role) {
    return roles.get(column) == role;
  }

  /** Returns whether a column's name holds any of these terms. */
  boolean is(int column, Term... terms) {
    return Stream.of(terms).anyMatch(term -> term.isIn(table.names().get(column)));
  }

  /** Returns whether a column holds dates. Bare numbers count only where a date is expected. */
  static boolean isDate(Table table, int column, boolean expected) {
    boolean serial = expected || Term.DATE.isIn(table.names().get(column));
    return table.mostly(column, cell -> (serial ? Stamp.ofAny(cell) : Stamp.of(cell)).exists());
  }

  static int first(List<Integer> columns) {
    return columns.isEmpty() ? -1 : columns.get(0);
  }

  private Term role(int c, boolean chosen) {
    if (isDate(table, c, chosen)) {
      return Term.DATE;
    } else if (chosen || table.mostly(c, Stamp::isTime)) {
      return !chosen && is(c, Term.ISSUED) ? Term.KEY : Term.HOUR;
    } else if (scenarios && is(c, Term.PROBABILITY)) {
      return Term.PROBABILITY;
    }
    for (Term count : COUNTS) {
      if (is(c, count) && table.mostly(c, cell -> Stamp.count(cell) >= 0)) {
        return is(c, Term.ISSUED) ? Term.KEY : count;
      }
    }
    // A data frame saves its row numbers as a first column without a name.
    boolean index = (table.names().get(c) + table.rows().get(0).cell(c)).matches("column 1[01]");
    boolean key = index || is(c, Term.KEY, Term.SCENARIO);
    return key || !table.mostly(c, DecimalMark::isNumber) ? Term.KEY : Term.QUANTITY;
  }

  private int chooseDate() {
    boolean inParts = all(Term.YEAR, Term.MONTH, Term.DAY).size() == 3;
    List<Integer> left = filter(all(Term.DATE), c -> !is(c, Term.ISSUED));
    left = left.isEmpty() && !inParts ? all(Term.DATE) : left;
    if (left.isEmpty() && !scenarios && !inParts) {
      throw table.error(
          "no column of dates was found among %s. Name it with --time-column, or add columns Year, Month, Day and Hour.",
          table.describe(table.columns(c -> true)));
    }
    int most = left.stream().mapToInt(c -> table.distinct(c).size()).max().orElse(0);
    left = prefer(left, c -> 2 * table.distinct(c).size() > most);
    // Beside an end in UTC, a local time that does not say which end it marks may be either.
    boolean starts = left.stream().anyMatch(c -> is(c, Term.START));
    left = prefer(prefer(left, c -> !(starts && is(c, Term.END))), c -> is(c, Term.UTC));
    left = prefer(prefer(left, c -> !is(c, Term.END)), c -> is(c, Term.START));
    if (left.size() > 1) {
      List<String> options =
          Lists.map(left, c -> "--time-column " + Table.quoted(table.address(c)));
      throw table.error("the time is ambiguous. Add %s.", String.join(" or ", options));
    }
    return first(left);
  }
}
