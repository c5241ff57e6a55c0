package org.sddip.internal.run;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Tolerance;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/** Turns a solver's solution into a decision that a plan may hold. */
public final class Decisions {
  private static final double ROW_TOLERANCE = 2e-6;
  private static final double NOISE = 1e-10;

  /**
   * A proof takes no solution that rounding has spoilt. A policy has to decide all the same, at
   * states that carry the rounding of earlier stages, so it may take this multiple of the
   * tolerances.
   */
  public static final double LENIENCY = 100;

  private Decisions() {}

  /**
   * Sets the incoming state exactly, rounds integers, removes noise and applies the pricing.
   *
   * @param solution the node's variables, possibly followed by other columns
   * @return the decision, or null if it then breaks a row
   */
  public static double @Nullable [] settle(
      Problem problem, Node node, double[] state, double[] solution) {
    double[] tidy = settle(problem, node, state, solution, NOISE, 1);
    return tidy != null ? tidy : settle(problem, node, state, solution, 0, 1);
  }

  /** Settles likewise, but keeps the here-and-now decisions, which other nodes may need. */
  public static double @Nullable [] settleInAdvance(
      Problem problem, Node node, double[] state, double[] solution) {
    double[] values = settle(problem, node, state, solution);
    if (values == null) {
      return null;
    }
    for (int j : node.model().hereAndNow()) {
      values[j] = snap(node.model().variables().get(j), solution[j], 0);
    }
    return check(node.model(), state, values);
  }

  /** Settles a policy's decision, with {@link #LENIENCY} if it needs that. */
  public static double @Nullable [] settleLeniently(
      Problem problem, Node node, double[] state, double[] solution) {
    double[] strict = settle(problem, node, state, solution);
    return strict != null ? strict : settle(problem, node, state, solution, 0, LENIENCY);
  }

  private static double @Nullable [] settle(
      Problem problem,
      Node node,
      double[] state,
      double[] solution,
      double grain,
      double leniency) {
    StageModel model = node.model();
    double[] values = new double[model.variables().size()];
    if (solution.length < values.length) {
      return null;
    }
    for (Variable variable : model.variables()) {
      values[variable.index()] = snap(variable, solution[variable.index()], grain);
    }
    values = model.startingFrom(state, values);
    problem.pricing().settle(node, values);
    return isFeasible(model, values, leniency) ? values : null;
  }

  /** Returns a decision from another state, if it then meets its bounds and rows; else null. */
  public static double @Nullable [] check(StageModel model, double[] state, double[] decision) {
    if (decision.length < model.variables().size()) {
      return null;
    }
    double[] values = model.startingFrom(state, decision);
    return model.variables().stream().allMatch(each -> allows(each, values[each.index()]))
            && isFeasible(model, values)
        ? values
        : null;
  }

  private static boolean allows(Variable variable, double value) {
    return value >= variable.lower() - ROW_TOLERANCE
        && value <= variable.upper() + ROW_TOLERANCE
        && (!variable.integer() || value == Math.rint(value));
  }

  /** Returns whether a solution stays feasible once its nearly whole integers are rounded. */
  public static boolean bearsRounding(StageModel model, int[] integers, double[] values) {
    return Arrays.stream(integers).allMatch(j -> Math.abs(values[j] - Math.rint(values[j])) < 1e-13)
        || isFeasible(model, Programs.rounded(integers, values));
  }

  /** Returns whether finite values satisfy every row, to a tolerance. */
  public static boolean isFeasible(StageModel model, double[] values) {
    return isFeasible(model, values, 1);
  }

  /** Allows a multiple of that tolerance. */
  public static boolean isFeasible(StageModel model, double[] values, double leniency) {
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      return false;
    }
    IntToDoubleFunction size = j -> size(model.variables().get(j));
    for (Row row : model.rows()) {
      if (!Tolerance.allows(row, values, size, leniency)) {
        return false;
      }
    }
    return model.lazy().violated(values, leniency * ROW_TOLERANCE).length == 0;
  }

  private static double size(Variable variable) {
    return Tolerance.size(variable.lower(), variable.upper());
  }

  /** Rounds an integer, and a continuous value that is within a grain of a millionth. */
  public static double snap(Variable variable, double value, double grain) {
    double rounded = variable.integer() ? Math.rint(value) : Math.rint(value * 1e6) / 1e6;
    boolean near = Math.abs(rounded - value) < grain * size(variable);
    double snapped = variable.integer() || near ? rounded : value;
    return Math.max(variable.lower(), Math.min(variable.upper(), snapped)) + 0.0;
  }
}
