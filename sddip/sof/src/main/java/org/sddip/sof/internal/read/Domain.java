package org.sddip.sof.internal.read;

/** An interval, or the whole numbers in it. */
record Domain(double lower, double upper, boolean integer) {
  static final Domain REALS = new Domain(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);

  /** No value at all: the hull of this and another domain is the other. */
  static final Domain EMPTY = new Domain(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, true);

  private static final double ROUNDING = 1e-9;

  static Domain of(double value) {
    return new Domain(value, value, value == Math.rint(value));
  }

  static Domain between(double lower, double upper) {
    return new Domain(lower, upper, false);
  }

  Domain hull(Domain other) {
    return new Domain(
        Math.min(lower, other.lower), Math.max(upper, other.upper), integer && other.integer);
  }

  Domain intersect(Domain other) {
    double from = Math.max(lower, other.lower);
    double to = Math.min(upper, other.upper);
    return integer || other.integer
        ? new Domain(Math.ceil(from - ROUNDING) + 0.0, Math.floor(to + ROUNDING) + 0.0, true)
        : new Domain(from + 0.0, to + 0.0, false);
  }

  boolean isEmpty() {
    return lower > upper;
  }

  boolean isBounded() {
    return Double.isFinite(lower) && Double.isFinite(upper);
  }

  boolean contains(Domain other) {
    return lower <= other.lower && other.upper <= upper && (other.integer || !integer);
  }
}
