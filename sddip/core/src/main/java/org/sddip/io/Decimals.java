package org.sddip.io;

import java.math.BigDecimal;
import java.util.Locale;

/** Numbers as they are typed in a setting. */
public final class Decimals {
  private Decimals() {}

  /** Returns a finite decimal number, or NaN for any other text. */
  public static double parse(String text) {
    try {
      // Unlike parseDouble, this refuses "1d", "0x1p3" and "Infinity".
      double value = new BigDecimal(text.strip()).doubleValue();
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Returns a number without an exponent or trailing zeros. */
  public static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value).toLowerCase(Locale.ROOT);
  }
}
