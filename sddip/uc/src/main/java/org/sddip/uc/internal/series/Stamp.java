package org.sddip.uc.internal.series;

import java.text.DateFormatSymbols;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date's three numbers as they are written, and the orders that their spelling allows; with the
 * minutes since midnight, and any offset from UTC. Of a range, only the start counts.
 */
record Stamp(int[] parts, List<DateOrder> orders, int minute, @Nullable ZoneOffset offset) {
  private static final Stamp NONE = new Stamp(new int[3], List.of(), 0, null);
  private static final int SPREADSHEET_1970 = 25_569;
  private static final String CLOCK =
      "(?<h>\\d{1,2})(?:[:h.]?(?<m>[0-5]\\d)(?::?[0-6]\\d(?:[.,]\\d+)?)?)?(?: ?(?<half>[ap])\\.? ?m\\b\\.?)?";
  private static final Pattern CLOCK_ALONE =
      Pattern.compile(
          "(?i)(?=\\d+(?:[:h]\\d\\d| ?[ap]\\.? ?m\\b| ?- ?\\d\\d?$))" + CLOCK + "(?:\\D.*)?");
  private static final Pattern PATTERN =
      Pattern.compile(
          "(?i)(?:(?:mo|tu|we|th|fr|sa|su|di|mi|do|so)[a-z]*\\.?,? )?"
              + "(?:(?<a>\\d{1,4}|\\p{L}{3,9})(?:st|nd|rd|th)?(?<mark>[-/., ]{1,2})"
              + "(?<b>\\d{1,2}|\\p{L}{3,9})(?:st|nd|rd|th)?[-/., ]{1,2}(?<c>\\d{1,4})(?!\\d)"
              + "|(?<y>(?:19|20)\\d\\d)(?<mo>0[1-9]|1[0-2])(?<d>[0-2]\\d|3[01])(?!\\d(?:\\d\\d)*$))"
              + "(?:[T ,_:]{0,3}(?:(?:at|hour|hr|h) ?)?"
              + CLOCK
              + "(?: ?\\(?(?<utc>Z|UTC|GMT))?(?: ?(?<offset>[-+](?:0\\d|1[0-4])(?::?\\d\\d)?))?)?"
              + "(?:[ *)(/].*|-.{4,}|[a-z]{1,4})?");
  private static final Pattern AROUND_COUNT =
      Pattern.compile("(?i)^(HE|HB|H|Hour|t|P|Period) ?|(?<=\\d)[*X]$");
  private static final Map<String, String> WORDS = Map.of("noon", "12pm", "midnight", "12am");
  private static final Map<String, Integer> MONTHS = months();

  /** Returns the date that a cell spells out; one that does not exist if it spells none. */
  static Stamp of(String cell) {
    Matcher match = PATTERN.matcher(cell);
    if (!match.matches()) {
      return NONE;
    }
    try {
      String groups = match.group("y") == null ? "a b c" : "y mo d";
      List<String> parts = Lists.map(List.of(groups.split(" ")), match::group);
      int[] numbers = parts.stream().mapToInt(Stamp::number).toArray();
      String zone = match.group("offset") != null ? match.group("offset") : match.group("utc");
      ZoneOffset offset = zone == null ? null : ZoneOffset.of(zone.replaceAll("\\p{L}+", "Z"));
      return new Stamp(numbers, orders(parts, match.group("mark")), minute(match), offset);
    } catch (NumberFormatException | DateTimeException notADate) {
      return NONE;
    }
  }

  /** Reads a year, a month and a day. */
  static Stamp of(List<String> cells) {
    return of(String.format(Locale.ROOT, "%04d-%d-%d", Lists.map(cells, Stamp::count).toArray()));
  }

  /** Reads a spreadsheet's day number, or seconds or milliseconds of Unix time. */
  static Stamp serial(String cell) {
    double value = DecimalMark.parseEither(cell);
    double seconds = value > 1e11 ? value / 1000 : value;
    boolean unix = seconds > 3e8 && seconds < 5e9;
    if (!unix && !(value > 2e4 && value < 8e4)) {
      return of(cell);
    }
    long minutes = unix ? (long) seconds / 60 : Math.round((value - SPREADSHEET_1970) * 24 * 60);
    return of(LocalDateTime.ofEpochSecond(60 * minutes, 0, ZoneOffset.UTC) + (unix ? "Z" : ""));
  }

  static Stamp ofAny(String cell) {
    Stamp written = of(cell);
    return written.exists() ? written : serial(cell);
  }

  boolean exists() {
    return !orders.isEmpty();
  }

  /** Returns whether a cell spells out a time of day or a date. */
  static boolean isTime(String cell) {
    return clock(cell) >= 0 || of(cell).exists();
  }

  /** Returns the minutes since midnight of a time such as 14:30 or 2 p.m.; otherwise -1. */
  static int clock(String cell) {
    Matcher match = CLOCK_ALONE.matcher(WORDS.getOrDefault(cell.toLowerCase(Locale.ROOT), cell));
    return match.matches() ? minute(match) : -1;
  }

  /** Reads a small whole number such as 7, 7.0 or HE07; otherwise -1. */
  static int count(String cell) {
    double value = DecimalMark.parseEither(AROUND_COUNT.matcher(cell).replaceAll(""));
    return value == Math.rint(value) && value >= 0 && value < 1e4 ? (int) value : -1;
  }

  private static int minute(Matcher match) {
    int hour = match.group("h") == null ? 0 : Integer.parseInt(match.group("h"));
    String half = match.group("half");
    hour = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    return 60 * hour + (match.group("m") == null ? 0 : Integer.parseInt(match.group("m")));
  }

  private static List<DateOrder> orders(List<String> parts, String mark) {
    if (!Header.hasDigit(parts.get(0)) || parts.get(0).length() > 2) {
      return List.of(Header.hasDigit(parts.get(0)) ? DateOrder.YMD : DateOrder.MDY);
    } else if (!Header.hasDigit(parts.get(1)) || mark.startsWith(".")) {
      return List.of(DateOrder.DMY);
    }
    boolean any = parts.get(2).length() <= 2 && mark.equals("-");
    return any ? List.of(DateOrder.values()) : List.of(DateOrder.DMY, DateOrder.MDY);
  }

  private static int number(String part) {
    Integer month = MONTHS.get(part.toLowerCase(Locale.ROOT));
    return month == null ? Integer.parseInt(part) : month;
  }

  private static Map<String, Integer> months() {
    Map<String, Integer> months = new HashMap<>(Map.of("sept", 9, "mrz", 3));
    for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
      String[] names = DateFormatSymbols.getInstance(Locale.forLanguageTag(language)).getMonths();
      for (int month = 0; month < 12; month++) {
        for (int length = 3; length <= names[month].length(); length++) {
          months.putIfAbsent(Table.key(names[month].substring(0, length)), month + 1);
        }
      }
    }
    return months;
  }
}
