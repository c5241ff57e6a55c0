package org.sddip.uc.internal.series;

import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What settles an ambiguous file. A null leaves the matter to the file.
 *
 * @param decimal the decimal mark
 * @param dateOrder the order of day, month and year
 * @param stamps whether a time marks the start or the end of its interval
 * @param zone the clock that days are counted on
 * @param timeColumn the column of times
 * @param sum whether to add up all columns of numbers
 * @param where the value that each named column must hold for a row to count
 */
public record SeriesOptions(
    @Nullable DecimalMark decimal,
    @Nullable DateOrder dateOrder,
    @Nullable Stamps stamps,
    @Nullable ZoneId zone,
    @Nullable String timeColumn,
    boolean sum,
    Map<String, String> where) {

  public static final SeriesOptions DEFAULTS =
      new SeriesOptions(null, null, null, null, null, false, Map.of());

  /** The end of its interval that a time marks. */
  public enum Stamps {
    START,
    END
  }
}
