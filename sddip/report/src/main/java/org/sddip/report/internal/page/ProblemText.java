package org.sddip.report.internal.page;

import java.util.stream.Collectors;
import org.sddip.model.Problem;
import org.sddip.report.Numbers;

/** Describes a problem in a line. */
public final class ProblemText {
  private ProblemText() {}

  /** Returns its size and its risk measure. */
  public static String of(Problem problem) {
    String parameters =
        problem.risk().parameters().stream()
            .map(parameter -> ", " + parameter.name() + " " + Numbers.plain(parameter.value()))
            .collect(Collectors.joining());
    return String.join(
        " · ",
        problem.isCyclic()
            ? "cyclic graph"
            : Numbers.count(problem.stageCount(), "stage")
                + " · "
                + Numbers.count(problem.scenarios(), "scenario"),
        "risk: " + problem.risk().name() + parameters);
  }
}
