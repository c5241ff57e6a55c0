package org.sddip.internal.expansion;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiFunction;
import org.sddip.Bounds;
import org.sddip.Certificate;
import org.sddip.InputException;
import org.sddip.Plan;
import org.sddip.Progress;
import org.sddip.Result;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.internal.lp.Plans;
import org.sddip.internal.run.ResultDraft;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/**
 * Solves a problem with its states expanded in binary, and reports on the original. A plan on the
 * grid is a plan for the original, so its value stands. The other bound holds for the grid alone:
 * it appears in a note, unless only integer states were expanded, which restricts nothing.
 */
public final class BinaryExpansion {
  private final Problem problem;
  private final double precision;
  private final ExpandedProblem expansion;

  private BinaryExpansion(Problem problem, double precision) {
    this.problem = problem;
    this.precision = precision;
    this.expansion = new ExpandedProblem(problem, precision);
  }

  /** Solves with each continuous state in steps of a precision, and the gap measured there. */
  public static Result solve(
      Problem problem,
      SolveOptions options,
      double precision,
      BiFunction<Problem, SolveOptions, Result> solver) {
    if (!(precision > 0 && Double.isFinite(precision))) {
      throw new InputException(
          "The precision of the binary expansion is " + precision + ". Use a positive number.");
    }
    if (problem.isCyclic()) {
      throw new InputException(
          "A plan on a grid has an end, and this graph has a cycle. Solve without the expansion.");
    }
    if (options.resume() != null || options.checkpoint() != null) {
      throw new InputException(
          "Cuts on a binary expansion are no policy for the original problem. Solve without the expansion to save or resume one.");
    }
    return new BinaryExpansion(problem, precision).solve(options, solver);
  }

  private Result solve(SolveOptions options, BiFunction<Problem, SolveOptions, Result> solver) {
    SolveOptions relayed =
        options.toBuilder()
            .settings(options.settings().with("bound.inner-from", 0))
            .listener(progress -> options.listener().accept(restate(progress)))
            .build();
    Result onGrid = solver.apply(expansion.build(), relayed);
    ResultDraft draft = new ResultDraft(problem, onGrid.method());
    draft.status = status(onGrid.status());
    Bounds cost = restate(onGrid.bounds()).inSenseOf(problem);
    draft.lowerBound = cost.lower();
    if (onGrid.certificate() == Certificate.STATISTICAL) {
      draft.statisticalBound = cost.upper();
    }
    onGrid.plan().ifPresent(plan -> draft.offer(Plans.map(plan, problem.risk(), this::restate)));
    draft.iterations = onGrid.iterations();
    draft.seconds = onGrid.seconds();
    draft.statistics = onGrid.statistics();
    draft.settings = onGrid.settings();
    onGrid.components().forEach(each -> draft.phases.put(each.effort().name(), each));
    onGrid.families().forEach(effort -> draft.families.put(effort.name(), effort));
    onGrid.history().forEach(progress -> draft.history.add(restate(progress)));
    draft.cuts.addAll(onGrid.cuts());
    draft.notes.add(note(onGrid));
    String prefix = expansion.isExact() ? "" : "On the grid: ";
    onGrid.notes().forEach(note -> draft.notes.add(prefix + note));
    return draft.toResult();
  }

  /** Neither a closed gap nor infeasibility on the grid says the same of the original. */
  private Status status(Status onGrid) {
    boolean gridOnly = onGrid == Status.OPTIMAL || onGrid == Status.INFEASIBLE;
    return gridOnly && !expansion.isExact() ? Status.STALLED : onGrid;
  }

  private String note(Result onGrid) {
    if (expansion.isExact()) {
      return "Binary expansion changed no state's values, so both bounds are for the original problem.";
    }
    String discretised =
        "The discretised problem, with continuous states in steps of " + precision + ", ";
    if (onGrid.status() == Status.INFEASIBLE) {
      return discretised + "is infeasible; the original need not be. Try a finer precision.";
    }
    Bounds found = onGrid.bounds();
    String side = problem.maximize() ? "lower" : "upper";
    String range = String.format(Locale.ROOT, "[%.10g, %.10g]", found.lower(), found.upper());
    return "%shas its optimum in %s (%s). Only the %s bound holds for the original problem too."
        .formatted(discretised, range, onGrid.status().label(), side);
  }

  private Progress restate(Progress onGrid) {
    return new Progress(
        onGrid.phase(), onGrid.iteration(), restate(onGrid.bounds()), onGrid.seconds());
  }

  private Bounds restate(Bounds onGrid) {
    Bounds above = new Bounds(Double.NEGATIVE_INFINITY, onGrid.inSenseOf(problem).upper());
    return expansion.isExact() ? onGrid : above.inSenseOf(problem);
  }

  private Plan.Step restate(Plan.Step onGrid) {
    Node node = problem.node(onGrid.node());
    double[] values = Arrays.copyOf(onGrid.values(), node.model().variables().size());
    return Plans.step(node, onGrid.probability(), values, Plan.END);
  }
}
