package org.sddip.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The mixed-integer program of one node, as a minimisation. The arrays are shared, and must not be
 * changed.
 *
 * @param variables the columns, copies of the incoming states among them
 * @param costs the objective coefficient of each variable
 * @param constant the constant of the objective
 * @param rows the constraints
 * @param domainRows rows on incoming states alone, which every state that arrives here satisfies
 * @param demands the rows that state a requirement to be covered
 * @param incoming for each state, the variable that receives it, or -1 where it is not read
 * @param outgoing for each state, the variable that hands it on, or -1 where none does
 * @param hereAndNow the variables that the two-stage model fixes in advance, in an order that is
 *     the same in every node of a stage
 * @param lazy further constraints, which are stated only once they are violated
 */
public record StageModel(
    List<Variable> variables,
    double[] costs,
    double constant,
    List<Row> rows,
    List<Row> domainRows,
    List<Demand> demands,
    int[] incoming,
    int[] outgoing,
    int[] hereAndNow,
    LazyConstraints lazy)
    implements Serializable {

  /**
   * A requirement to be covered.
   *
   * @param row its position in {@link StageModel#rows()}
   * @param label names it in a report of infeasibility
   */
  public record Demand(int row, String label) implements Serializable {}

  /** Returns this model with further rows. */
  public StageModel withRows(List<Row> more) {
    List<Row> all = Stream.concat(rows.stream(), more.stream()).toList();
    return more.isEmpty() ? this : with(variables, costs, constant, all, domainRows);
  }

  /**
   * Returns a model with other columns and rows, among which the present ones keep their places.
   */
  public StageModel with(
      List<Variable> columns, double[] prices, double fixed, List<Row> own, List<Row> domain) {
    return new StageModel(
        columns, prices, fixed, own, domain, demands, incoming, outgoing, hereAndNow, lazy);
  }

  /** Returns the cost of a solution. */
  public double cost(double[] values) {
    double sum = constant;
    double magnitude = 0;
    for (int j = 0; j < costs.length; j++) {
      sum += costs[j] * values[j];
      magnitude += Math.abs(costs[j] * values[j]);
    }
    // Where large terms cancel, their rounding errors would be much of what is left.
    return magnitude > 1e6 * Math.abs(sum) && Double.isFinite(magnitude)
        ? constant + MathArrays.linearCombination(costs, Arrays.copyOf(values, costs.length))
        : sum;
  }

  /** Returns a solution with another incoming state; the same array if it has that one already. */
  public double[] startingFrom(double[] state, double[] values) {
    double[] moved = values;
    for (int s = 0; s < incoming.length; s++) {
      if (incoming[s] >= 0 && values[incoming[s]] != state[s]) {
        moved = moved == values ? values.clone() : moved;
        moved[incoming[s]] = state[s];
      }
    }
    return moved;
  }

  /** Returns the state that a solution hands on, with 0 for the states that it leaves unset. */
  public double[] outgoingState(double[] values) {
    double[] state = new double[outgoing.length];
    for (int s = 0; s < state.length; s++) {
      // Adding zero turns -0.0 into 0.0, so that equal states have equal bits.
      state[s] = outgoing[s] < 0 ? 0 : values[outgoing[s]] + 0.0;
    }
    return state;
  }
}
