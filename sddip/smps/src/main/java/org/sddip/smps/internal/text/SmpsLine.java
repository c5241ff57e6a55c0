package org.sddip.smps.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.sddip.InputException;

/**
 * One record of a file.
 *
 * @param number counted from 1
 * @param fields never empty
 */
public record SmpsLine(String file, int number, List<String> fields) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][+-]?\\d++)?");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");
  private static final double INFINITE_FROM = 1e20;
  private static final int LONGEST_QUOTE = 80;

  public int size() {
    return fields.size();
  }

  public String field(int index) {
    return fields.get(index);
  }

  /** Returns a field in capitals and without quotes, or the empty string past the last. */
  public String keyword(int index) {
    return index < size() ? field(index).replace("'", "").toUpperCase(Locale.ROOT) : "";
  }

  public boolean isNumber(int index) {
    return index < size()
        && (NUMBER.matcher(field(index)).matches() || INFINITY.matcher(field(index)).matches());
  }

  /** Returns a number, which is infinite from 1e20 on. */
  public double limit(int index) {
    String text = field(index);
    if (!isNumber(index)) {
      throw error("has '" + text + "' where a number belongs. Write it as in 1250.5 or 1.25E+3.");
    }
    double value =
        INFINITY.matcher(text).matches()
            ? (text.startsWith("-") ? -INFINITE_FROM : INFINITE_FROM)
            : Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
    return Math.abs(value) < INFINITE_FROM ? value + 0.0 : value * Double.POSITIVE_INFINITY;
  }

  public double finite(int index) {
    double value = limit(index);
    if (Double.isInfinite(value)) {
      throw error("has the infinite value " + field(index) + ". Use a number below 1e20.");
    }
    return value;
  }

  public double probability(int index) {
    double value = limit(index);
    if (value < 0 || value > 1) {
      throw error("has the probability " + field(index) + ". Use a number from 0 to 1.");
    }
    return value;
  }

  /** Refuses a line that has not one of these numbers of fields. */
  public void requireForm(String form, int... sizes) {
    for (int size : sizes) {
      if (size == size()) {
        return;
      }
    }
    throw error("cannot be read. Write it as: " + form);
  }

  /** Returns an error whose message goes on from the file, the line's number and its text. */
  public InputException error(String predicate) {
    String text = String.join(" ", fields);
    String quote = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return new InputException(file + ", line " + number + ": '" + quote + "' " + predicate);
  }
}
