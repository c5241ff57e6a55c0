package org.sddip.internal.engine;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.sddip.Bounds;
import org.sddip.internal.knowledge.Knowledge;
import org.sddip.internal.run.ResultDraft;
import org.sddip.internal.run.Run;
import org.sddip.model.Problem;

/** What every pass works with. */
record Context(
    Run run, Knowledge knowledge, Dispatcher dispatcher, Levels levels, CutLedger ledger) {
  /** The share of the gap that inexact subproblems may take, over all stages. */
  private static final double INEXACT_SHARE = 0.1;

  /** Stands in for the relative gap until there is a plan. */
  private static final double FIRST_GAP = 2e-3;

  Problem problem() {
    return run.problem();
  }

  double unit() {
    return knowledge.setup().unit();
  }

  /** Raises the lower bound, given one for each of the first nodes. */
  void raiseLowerBound(double[] firstNodes) {
    ResultDraft draft = run.draft();
    boolean infeasible =
        Arrays.stream(firstNodes).anyMatch(bound -> bound == Double.POSITIVE_INFINITY);
    draft.lowerBound =
        Math.max(
            draft.lowerBound,
            infeasible
                ? Double.POSITIVE_INFINITY
                : unit() * knowledge.risk(problem().root(), firstNodes));
  }

  /** Returns the size of the optimum, as far as it is known, in the subproblems' unit. */
  double magnitude() {
    Bounds bounds = run.draft().proved();
    return DoubleStream.of(bounds.lower(), bounds.upper())
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0)
        / unit();
  }

  /** Returns the gap, or a guess while a bound is missing, in the subproblems' unit. */
  double gap() {
    double gap = run.draft().proved().gap();
    return magnitude() * (Double.isFinite(gap) ? gap : Math.max(FIRST_GAP, run.options().gap()));
  }

  /** Returns how inexactly a subproblem may be solved. */
  double tolerance() {
    double aim =
        Math.max(
            Math.min(gap(), FIRST_GAP * magnitude()) / 2,
            Math.min(gap(), run.options().gap() * magnitude()));
    return Math.max(1e-9 * Math.max(1, magnitude()), INEXACT_SHARE * aim / levels.count());
  }
}
