package org.sddip.uc.internal.series;

import java.time.DateTimeException;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date as it is written, with any time of day. Of a range, only the start counts.
 *
 * @param parts the date's three numbers, in the order written
 * @param orders the orders that its spelling allows, the customary one first
 * @param minute minutes since midnight, up to 1440; -1 for none
 * @param offset its offset from UTC, if it states one
 */
record Stamp(int[] parts, List<DateOrder> orders, int minute, @Nullable ZoneOffset offset) {
  private static final String CLOCK =
      "(?<h>\\d{1,2})[:h.](?<m>\\d{2})(?::(?<s>\\d{2})(?:[.,]\\d+)?)?(?: ?(?<half>[ap])\\.?m\\.?)?";
  private static final Pattern CLOCK_ALONE = Pattern.compile("(?i)" + CLOCK + "(?:\\D.*)?");
  private static final Pattern PATTERN =
      Pattern.compile(
          "(?i)(?:(?:mo|tu|we|th|fr|sa|su|di|mi|do|so)[a-z]*\\.?,? )?"
              + "(?:(?<a>\\d{1,4}|\\p{L}{3,9})(?:st|nd|rd|th)?(?<mark>[-/., ]{1,2})"
              + "(?<b>\\d{1,2}|\\p{L}{3,9})(?:st|nd|rd|th)?[-/., ]{1,2}(?<c>\\d{1,4})"
              + "|(?<packed>(?:19|20)\\d\\d[01]\\d[0-3]\\d))"
              + "(?:[T ,_]{1,3}(?:"
              + CLOCK
              + "|(?<hour>\\d{1,2})(?: ?(?<hourHalf>[ap])m)?)"
              + "(?: ?\\(?(?<utc>Z|UTC|GMT))?(?: ?(?<offset>[-+](?:0\\d|1[0-4])(?::?\\d\\d)?))?)?"
              + "(?:[ *)(/].*|-.{4,}|[a-z]{1,4})?");
  private static final Map<String, Integer> MONTHS = months();

  static @Nullable Stamp of(String cell) {
    Matcher match = PATTERN.matcher(cell);
    if (!match.matches()) {
      return null;
    }
    try {
      String packed = match.group("packed");
      String[] parts =
          packed == null
              ? new String[] {match.group("a"), match.group("b"), match.group("c")}
              : new String[] {packed.substring(0, 4), packed.substring(4, 6), packed.substring(6)};
      return new Stamp(
          Arrays.stream(parts).mapToInt(Stamp::number).toArray(),
          orders(parts, packed == null ? match.group("mark") : ""),
          match.group("hour") == null
              ? minute(match)
              : 60 * hour(match.group("hour"), match.group("hourHalf")),
          offset(match));
    } catch (NumberFormatException | DateTimeException notADate) {
      return null;
    }
  }

  /**
   * Returns the minutes since midnight of a time such as 14:30 or 2:30 PM; -1 for anything else.
   */
  static int clock(String cell) {
    Matcher match = CLOCK_ALONE.matcher(cell);
    return cell.indexOf(':') > 0 && match.matches() ? minute(match) : -1;
  }

  private static int minute(Matcher match) {
    if (match.group("h") == null) {
      return -1;
    }
    return 60 * hour(match.group("h"), match.group("half")) + Integer.parseInt(match.group("m"));
  }

  private static int hour(String digits, @Nullable String half) {
    int hour = Integer.parseInt(digits);
    return half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
  }

  private static @Nullable ZoneOffset offset(Matcher match) {
    if (match.group("offset") != null) {
      return ZoneOffset.of(match.group("offset"));
    }
    return match.group("utc") == null ? null : ZoneOffset.UTC;
  }

  private static List<DateOrder> orders(String[] parts, String mark) {
    if (Character.isLetter(parts[0].charAt(0))) {
      return List.of(DateOrder.MDY);
    }
    if (parts[0].length() > 2) {
      return List.of(DateOrder.YMD);
    }
    if (Character.isLetter(parts[1].charAt(0)) || mark.startsWith(".")) {
      return List.of(DateOrder.DMY);
    }
    return parts[2].length() <= 2 && mark.equals("-")
        ? List.of(DateOrder.values())
        : List.of(DateOrder.DMY, DateOrder.MDY);
  }

  private static int number(String part) {
    Integer month = MONTHS.get(part.toLowerCase(Locale.ROOT));
    return month == null ? Integer.parseInt(part) : month;
  }

  private static Map<String, Integer> months() {
    Map<String, Integer> months = new HashMap<>(Map.of("sept", 9, "mrz", 3));
    for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
      for (Month month : Month.values()) {
        String name =
            month
                .getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language))
                .toLowerCase(Locale.ROOT);
        for (int length = 3; length <= name.length(); length++) {
          months.putIfAbsent(name.substring(0, length), month.getValue());
        }
      }
    }
    return months;
  }
}
