package org.sddip.report.internal.chart;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A numeric axis.
 *
 * @param unit written after each value, such as {@code %}; may be empty
 * @param min where the axis starts, or null to fit the data
 * @param max where it ends, or null to fit the data
 */
public record Axis(
    String label, String unit, Scale scale, @Nullable Double min, @Nullable Double max) {

  /** How values are laid out. */
  public enum Scale {
    LINEAR,
    WHOLE_NUMBERS,
    LOGARITHMIC
  }

  public static Axis linear(String label) {
    return new Axis(label, "", Scale.LINEAR, null, null);
  }

  public static Axis logarithmic(String label) {
    return new Axis(label, "", Scale.LOGARITHMIC, null, null);
  }

  /** Returns an axis that counts from 1 to {@code last}. */
  public static Axis counting(String label, int last) {
    return new Axis(label, "", Scale.WHOLE_NUMBERS, 1.0, (double) last);
  }

  public Axis inPercent() {
    return new Axis(label, "%", scale, min, max);
  }

  public Axis fromZero() {
    return new Axis(label, unit, scale, 0.0, max);
  }

  public Axis between(double from, double to) {
    return new Axis(label, unit, scale, from, to);
  }

  /**
   * Makes a log axis span whole powers of ten around the values. Only those are labelled, and a log
   * axis left to fit one value draws nothing.
   */
  Axis around(DoubleStream values) {
    DoubleSummaryStatistics logs = values.map(Math::log10).summaryStatistics();
    if (scale != Scale.LOGARITHMIC || logs.getCount() == 0) {
      return this;
    }
    double first = Math.floor(logs.getMin());
    return between(
        Math.pow(10, first), Math.pow(10, Math.max(first + 1, Math.ceil(logs.getMax()))));
  }

  boolean canShow(double value) {
    return Double.isFinite(value) && (scale != Scale.LOGARITHMIC || value > 0);
  }
}
