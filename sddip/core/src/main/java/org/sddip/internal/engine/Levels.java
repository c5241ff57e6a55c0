package org.sddip.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sddip.model.Branching;
import org.sddip.model.Problem;

/** Orders the branchings, so that each comes after all that lead to it. */
final class Levels {
  private final int[] levels;
  private final int count;

  Levels(Problem problem) {
    count = problem.stageCount();
    levels =
        problem.branchings().stream()
            .mapToInt(
                branching ->
                    Arrays.stream(branching.nodes())
                        .map(node -> problem.node(node).stage())
                        .min()
                        .orElse(count))
            .toArray();
  }

  /** Returns the number of levels; the end of the horizon is beyond the last. */
  int count() {
    return count;
  }

  int of(Branching branching) {
    return levels[branching.index()];
  }

  /** Returns an empty list for each level. */
  <T> List<List<T>> lists() {
    return Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
  }
}
