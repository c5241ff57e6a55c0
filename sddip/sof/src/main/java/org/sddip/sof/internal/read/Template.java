package org.sddip.sof.internal.read;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.sddip.input.internal.JsonField;

/**
 * A subproblem as the file has it, with its random variables still open.
 *
 * @param sense the field that says min, max or feasibility
 * @param incoming by state, the variable that receives it, or -1
 * @param outgoing by state, the variable that hands it on, or -1
 * @param random the random variables, by name
 * @param fixed by variable, the value that the subproblem itself gives it, or NaN
 * @param used the variables that some function holds
 */
record Template(
    JsonField source,
    List<String> names,
    JsonField sense,
    Formula objective,
    List<Constraint> constraints,
    int[] incoming,
    int[] outgoing,
    Map<String, Integer> random,
    double[] fixed,
    BitSet used) {

  long size() {
    return names.size()
        + objective.size()
        + constraints.stream().mapToLong(row -> row.formula().size()).sum();
  }

  /** Returns every variable's value under a support, with NaN for the decisions. */
  double[] known(Map<Integer, Double> support) {
    double[] known = fixed.clone();
    support.forEach((variable, value) -> known[variable] = value);
    return known;
  }
}
