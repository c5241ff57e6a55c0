package org.sddip.uc.study;

import java.util.stream.Stream;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.uc.vms.Values;

/**
 * A finished cell, and how it was solved. The rolling horizon's time includes the two-stage solve,
 * which is its first.
 *
 * @param method the method asked for on the multistage model
 */
public record Entry(Cell cell, String method, double gap, double timeLimit, Values values) {
  /** Returns whether solving again with these options could be expected to add nothing. */
  boolean satisfies(SolveOptions options) {
    boolean finished =
        Stream.of(values.multiStage(), values.twoStage(), values.rollingHorizon())
            .noneMatch(solved -> solved.status() == Status.TIME_LIMIT);
    return method.equals(options.method().label())
        && gap <= options.gap()
        && (finished || timeLimit >= options.timeLimit());
  }
}
