package org.sddip.sof.internal.read;

import java.util.Collection;
import org.sddip.input.internal.JsonField;

/** Reads probabilities, and judges their sums. */
final class Probabilities {
  private static final double TOLERANCE = 1.000001e-6;

  private Probabilities() {}

  static double read(JsonField field) {
    field.require(
        field.number() >= 0 && field.number() <= 1 + TOLERANCE, "a probability from 0 to 1");
    return field.number();
  }

  static double sum(Collection<Double> probabilities) {
    return probabilities.stream().mapToDouble(Double::doubleValue).sum();
  }

  static boolean isOne(double total) {
    return Math.abs(total - 1) <= TOLERANCE;
  }
}
