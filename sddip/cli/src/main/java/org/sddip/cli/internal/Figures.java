package org.sddip.cli.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;

/** Numbers as people read them. One that is missing is a dash. */
public final class Figures {
  private static final String MISSING = "-";

  private Figures() {}

  /** Formats an objective value: two decimals, or more where it is small. */
  public static String amount(double value) {
    double size = Math.abs(value);
    if (size >= 1e15 || (size > 0 && size < 1e-3)) {
      return format("%.6e", value);
    }
    return format(size >= 1000 || size == 0 ? "%,.2f" : size >= 10 ? "%.4f" : "%.6f", value + 0.0);
  }

  /** Formats a fraction as a percentage. */
  public static String percent(double fraction) {
    return format(fraction > 0 && fraction < 1e-4 ? "%.4f%%" : "%.3f%%", 100 * fraction);
  }

  /** Formats a time in seconds. */
  public static String seconds(double seconds) {
    return format("%.1f", seconds);
  }

  /** Formats a count, which may be astronomical. */
  public static String count(BigInteger count) {
    return count.bitLength() < 60
        ? String.format(Locale.ROOT, "%,d", count)
        : String.format(Locale.ROOT, "%.3e", new BigDecimal(count));
  }

  /** Formats a number by a printf pattern. */
  public static String format(String pattern, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, pattern, value) : MISSING;
  }
}
