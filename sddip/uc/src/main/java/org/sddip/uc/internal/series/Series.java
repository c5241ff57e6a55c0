package org.sddip.uc.internal.series;

import java.util.List;
import java.util.NavigableMap;

/**
 * Hourly values from one file.
 *
 * @param file the file's name
 * @param columns the names of the columns added up
 * @param hours the hours that have a value
 * @param zoned whether the file states its offset from UTC
 */
public record Series(
    String file, List<String> columns, NavigableMap<Hour, Series.Value> hours, boolean zoned) {
  /**
   * An hour's value.
   *
   * @param megawatts the mean over its rows
   * @param lines where those are in the file
   */
  public record Value(double megawatts, List<Integer> lines) {}
}
