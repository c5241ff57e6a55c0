package org.sddip.uc.internal.series;

import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What settles an ambiguous file. A null, or an empty list, leaves the matter to the file.
 *
 * @param zone the clock that days are counted on
 * @param periodMinutes the length of a numbered period
 * @param columns the columns or keys that add up to the actual value
 * @param sum whether to add up all the series that are left
 * @param wind whether wind is wanted, or load
 * @param missing the numbers that stand for a missing value
 * @param keep the numbers, and the names of scenarios, that count whatever they look like
 */
public record SeriesOptions(
    @Nullable DecimalMark decimal,
    @Nullable DateOrder dateOrder,
    @Nullable Stamps stamps,
    @Nullable ZoneId zone,
    @Nullable String timeColumn,
    @Nullable Integer periodMinutes,
    List<String> columns,
    List<String> forecastColumns,
    boolean sum,
    List<Where> where,
    @Nullable Boolean wind,
    List<Double> missing,
    List<String> keep) {

  /** The end of its interval that a time marks. */
  public enum Stamps {
    START,
    END
  }

  /** A value that a row may hold in a column, if it is to count. */
  public record Where(String column, String value) {}
}
