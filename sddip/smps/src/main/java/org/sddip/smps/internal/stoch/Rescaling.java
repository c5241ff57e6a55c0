package org.sddip.smps.internal.stoch;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.sddip.smps.internal.text.SmpsLine;

/** Checks the sums of distributions, and remembers those that had to be rescaled. */
final class Rescaling {
  private static final double TOLERANCE = 1e-3;
  private static final double ROUNDING = 1e-9;

  private int rescaled;
  private double furthest = 1;

  /** Returns the sum, by which the caller divides. */
  double total(DoubleStream probabilities, SmpsLine first) {
    double total = probabilities.sum();
    double miss = Math.abs(total - 1);
    if (miss > TOLERANCE + ROUNDING) {
      throw first.error(
          "begins a distribution whose probabilities sum to "
              + text(total)
              + ". Make them sum to 1.");
    }
    rescaled += miss > ROUNDING ? 1 : 0;
    furthest = miss > Math.abs(furthest - 1) ? total : furthest;
    return total;
  }

  Optional<String> note() {
    if (rescaled == 0) {
      return Optional.empty();
    }
    return Optional.of(
        (rescaled == 1
                ? "The probabilities of one distribution sum to "
                : "The probabilities of " + rescaled + " distributions miss 1, at worst with ")
            + text(furthest)
            + ". They were rescaled to sum to 1.");
  }

  private static String text(double total) {
    return BigDecimal.valueOf(total)
        .round(new MathContext(11))
        .stripTrailingZeros()
        .toPlainString();
  }
}
