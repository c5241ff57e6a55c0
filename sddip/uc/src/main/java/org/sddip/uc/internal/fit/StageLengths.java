package org.sddip.uc.internal.fit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sddip.InputException;

/** Divides a horizon into stages. */
public final class StageLengths {
  private StageLengths() {}

  /**
   * Returns each stage's periods.
   *
   * @param asked one number of stages, as even as can be; or each stage's periods
   */
  public static int[] of(List<Integer> asked, int periods) {
    int first = asked.get(0);
    if (asked.size() == 1 && first >= 1 && first <= periods) {
      return IntStream.range(0, first)
          .map(s -> periods / first + (s < periods % first ? 1 : 0))
          .toArray();
    }
    if (asked.stream().allMatch(length -> length >= 1)
        && asked.stream().mapToLong(Integer::longValue).sum() == periods) {
      return asked.stream().mapToInt(Integer::intValue).toArray();
    }
    throw new InputException(
        "--stages is "
            + asked.stream().map(String::valueOf).collect(Collectors.joining(","))
            + ". Use a number from 1 to "
            + periods
            + ", or lengths that add up to "
            + periods
            + ".");
  }
}
