package org.sddip.report;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import org.sddip.Bounds;

/**
 * Numbers as people read them, in the terminal and in reports. Bounds and gaps are rounded outward,
 * so that what is printed is still true.
 */
public final class Numbers {
  /** Stands for a number that is not known. */
  public static final String MISSING = "-";

  private Numbers() {}

  /** Returns an objective value that is no bound: two decimals, or more where it is small. */
  public static String amount(double value) {
    return amount(value, RoundingMode.HALF_UP);
  }

  /** Returns an amount, rounded down. */
  public static String lower(double bound) {
    return amount(bound, RoundingMode.FLOOR);
  }

  /** Returns an amount, rounded up. */
  public static String upper(double bound) {
    return amount(bound, RoundingMode.CEILING);
  }

  /** Returns a gap that was reached, in per cent, rounded up. */
  public static String gap(double share) {
    if (!Double.isFinite(share)) {
      return MISSING;
    }
    // The last digits are the error of the division that made the gap, and are not rounded up.
    BigDecimal percent = BigDecimal.valueOf(share).round(new MathContext(12)).movePointRight(2);
    return percent.setScale(share > 0 && share < 1e-4 ? 4 : 3, RoundingMode.CEILING) + "%";
  }

  /** Returns a share that is no bound, such as a gap that is asked for, in per cent. */
  public static String percent(double share) {
    return Double.isFinite(share)
        ? significant(100 * share, 4, RoundingMode.HALF_UP) + "%"
        : MISSING;
  }

  /** Returns about six significant digits, and never fewer than the whole part. */
  public static String plain(double value) {
    return significant(value, 6, RoundingMode.HALF_UP);
  }

  /** Returns about three significant digits, and never fewer than the whole part. */
  public static String brief(double value) {
    return significant(value, 3, RoundingMode.HALF_UP);
  }

  /** Returns a time in seconds. */
  public static String seconds(double seconds) {
    return format("%.1f", seconds);
  }

  /** Returns an interval of amounts, to about four digits. */
  public static String interval(Bounds bounds) {
    return range(
        significant(bounds.lower(), 4, RoundingMode.FLOOR),
        significant(bounds.upper(), 4, RoundingMode.CEILING),
        "");
  }

  /** Returns an interval whose ends are in per cent already. */
  public static String percentInterval(Bounds percent) {
    return range(
        decimals(percent.lower(), 2, 2, RoundingMode.FLOOR),
        decimals(percent.upper(), 2, 2, RoundingMode.CEILING),
        "%");
  }

  /** Joins two printed ends, of which either may be missing. */
  public static String range(String low, String high, String unit) {
    if (low.equals(MISSING)) {
      return high.equals(MISSING) ? MISSING : "at most " + high + unit;
    }
    if (high.equals(MISSING)) {
      return "at least " + low + unit;
    }
    return (low.equals(high) ? low : low + " to " + high) + unit;
  }

  /** Returns a count, which may be astronomical. */
  public static String count(BigInteger count) {
    return count.bitLength() < 60
        ? String.format(Locale.ROOT, "%,d", count)
        : String.format(Locale.ROOT, "%.3e", new BigDecimal(count));
  }

  /** Returns a count with its noun, such as "1 stage" or "4,096 scenarios". */
  public static String count(Number count, String noun) {
    BigInteger whole = new BigInteger(count.toString());
    return count(whole) + " " + noun + (whole.equals(BigInteger.ONE) ? "" : "s");
  }

  /** Returns a number that is no bound, by a printf pattern. */
  public static String format(String pattern, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, pattern, value) : MISSING;
  }

  private static String amount(double value, RoundingMode rounding) {
    double size = Math.abs(value);
    if (Double.isFinite(value) && (size >= 1e15 || (size > 0 && size < 1e-3))) {
      BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(7, rounding));
      return String.format(Locale.ROOT, "%.6e", rounded);
    }
    int decimals = size >= 1000 || size == 0 ? 2 : size >= 10 ? 4 : 6;
    return decimals(value, decimals, decimals, rounding);
  }

  private static String significant(double value, int digits, RoundingMode rounding) {
    int whole = value == 0 ? 1 : (int) Math.floor(Math.log10(Math.abs(value))) + 1;
    return decimals(value, 0, Math.max(0, Math.min(9, digits - whole)), rounding);
  }

  private static String decimals(double value, int least, int most, RoundingMode rounding) {
    if (!Double.isFinite(value)) {
      return MISSING;
    }
    DecimalFormat format = new DecimalFormat("#,##0", new DecimalFormatSymbols(Locale.ROOT));
    format.setMinimumFractionDigits(least);
    format.setMaximumFractionDigits(most);
    return format.format(BigDecimal.valueOf(value).setScale(most, rounding));
  }
}
