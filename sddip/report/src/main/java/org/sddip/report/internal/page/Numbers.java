package org.sddip.report.internal.page;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import org.sddip.Bounds;

/** Numbers as a report prints them. Bounds are rounded outwards, so that they stay bounds. */
public final class Numbers {
  /** Stands for a number that is not known. */
  public static final String MISSING = "–";

  private Numbers() {}

  /** Returns about six significant digits, and never fewer than the whole part. */
  public static String plain(double value) {
    return significant(value, 6, RoundingMode.HALF_UP);
  }

  public static String lower(double bound) {
    return significant(bound, 7, RoundingMode.FLOOR);
  }

  public static String upper(double bound) {
    return significant(bound, 7, RoundingMode.CEILING);
  }

  /** Returns a relative gap in per cent, rounded up. */
  public static String gap(double share) {
    // The product is rounded to a float first, lest its own error be rounded up.
    double percent = Double.parseDouble(Float.toString((float) (100 * share)));
    return Double.isFinite(share) ? significant(percent, 3, RoundingMode.CEILING) + "%" : MISSING;
  }

  /** Returns about three significant digits, and never fewer than the whole part. */
  public static String brief(double value) {
    return significant(value, 3, RoundingMode.HALF_UP);
  }

  /** Returns an interval of amounts. */
  public static String interval(Bounds bounds) {
    return join(
        significant(bounds.lower(), 4, RoundingMode.FLOOR),
        significant(bounds.upper(), 4, RoundingMode.CEILING),
        "");
  }

  /** Returns an interval whose ends are in per cent already. */
  public static String percentInterval(Bounds percent) {
    return join(
        decimals(percent.lower(), 2, 2, RoundingMode.FLOOR),
        decimals(percent.upper(), 2, 2, RoundingMode.CEILING),
        "%");
  }

  /** Returns a count with its noun, such as "1 stage" or "4,096 scenarios". */
  public static String count(Number count, String noun) {
    BigInteger whole = new BigInteger(count.toString());
    String digits =
        whole.bitLength() <= 50
            ? String.format(Locale.ROOT, "%,d", whole)
            : String.format(Locale.ROOT, "%.2e", new BigDecimal(whole));
    return digits + " " + noun + (whole.equals(BigInteger.ONE) ? "" : "s");
  }

  private static String join(String low, String high, String unit) {
    if (low.equals(MISSING)) {
      return high.equals(MISSING) ? MISSING : "at most " + high + unit;
    }
    if (high.equals(MISSING)) {
      return "at least " + low + unit;
    }
    return (low.equals(high) ? low : low + " to " + high) + unit;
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
