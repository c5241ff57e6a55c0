package org.sddip.internal.scaling;

import java.io.Serializable;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sddip.Plan;
import org.sddip.internal.lp.Plans;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.spi.Cut;
import org.sddip.spi.Kink;
import org.sddip.spi.RiskMeasure;

/**
 * Restates amounts in other units. The factors are powers of two, so no digit is lost.
 *
 * @param states the factor of each state
 * @param variables for each node, the factor of each variable; no entry where nothing changes
 */
public record Conversion(double[] states, List<double[]> variables) implements Serializable {
  static final Conversion NONE = new Conversion(new double[0], List.of());

  public boolean changesNothing() {
    return variables.isEmpty();
  }

  Conversion inverse() {
    IdentityHashMap<double[], double[]> shared = new IdentityHashMap<>();
    UnaryOperator<double[]> invert = own -> shared.computeIfAbsent(own, Conversion::reciprocals);
    return new Conversion(reciprocals(states), variables.stream().map(invert).toList());
  }

  /** Returns a state's factor, which is 1 for one that the solver has added. */
  public double ofState(int state) {
    return state < states.length ? states[state] : 1;
  }

  /** Returns a variable's factor, which is 1 for a column beyond the node's own. */
  public double ofVariable(int node, int variable) {
    return changesNothing() || variable >= variables.get(node).length
        ? 1
        : variables.get(node)[variable];
  }

  public double[] state(double[] state) {
    return times(state, states);
  }

  public SparseVector state(SparseVector state) {
    int[] indices = state.indices();
    return new SparseVector(
        indices, Vectors.of(indices.length, k -> state.values()[k] * ofState(indices[k])));
  }

  /** Returns the same function of the states. */
  public Cut cut(Cut cut) {
    Stream<Kink> kinks =
        cut.kinks().stream()
            .map(
                own ->
                    new Kink(
                        own.state(),
                        own.threshold() * ofState(own.state()),
                        own.slope() / ofState(own.state())));
    return new Cut(cut.constant(), slopes(cut.slopes()), cut.feasibility(), kinks.toList());
  }

  public double[] values(int node, double[] values) {
    return changesNothing() ? values : times(values, variables.get(node));
  }

  /** Returns coefficients of the states that give the same products. */
  public SparseVector slopes(SparseVector slopes) {
    return over(slopes, states);
  }

  /** Returns the same constraint on a node's variables. */
  public Row row(int node, Row row) {
    return changesNothing() ? row : new Row(terms(node, row.terms()), row.lower(), row.upper());
  }

  /** Returns coefficients of a node's variables that give the same products. */
  public SparseVector terms(int node, SparseVector terms) {
    return changesNothing() ? terms : over(terms, variables.get(node));
  }

  public Plan plan(Plan plan, RiskMeasure risk) {
    return changesNothing() ? plan : Plans.map(plan, risk, this::step);
  }

  public Plan.Step step(Plan.Step step) {
    return Plans.withValues(step, values(step.node(), step.values()));
  }

  static double[] times(double[] amounts, double[] factors) {
    double[] restated = amounts.clone();
    for (int j = 0; j < Math.min(amounts.length, factors.length); j++) {
      restated[j] *= factors[j];
    }
    return restated;
  }

  static double[] reciprocals(double[] factors) {
    return Arrays.stream(factors).map(factor -> 1 / factor).toArray();
  }

  private static SparseVector over(SparseVector terms, double[] factors) {
    double[] values = terms.values().clone();
    for (int k = 0; k < values.length && terms.indices()[k] < factors.length; k++) {
      values[k] /= factors[terms.indices()[k]];
    }
    return new SparseVector(terms.indices(), values);
  }
}
