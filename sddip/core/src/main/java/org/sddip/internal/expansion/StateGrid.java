package org.sddip.internal.expansion;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.sddip.InputException;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.State;
import org.sddip.model.Variable;

/**
 * The values of an expanded state: {@code origin + step * n}, with n in bits from the least. The
 * initial value lies a remainder beyond its grid point.
 */
record StateGrid(double origin, double step, List<State> bits, double remainder)
    implements Serializable {
  /** With more, the top bit's integrality tolerance would be worth a whole step. */
  private static final int MOST_BITS = 20;

  private static final double ROUNDING = 1e-9;

  /** Declares the bits of a state. The grid holds 0 where it can, since "none" is often forced. */
  static StateGrid declare(List<State> states, State state, double precision) {
    double step = state.integer() ? 1 : precision;
    double multiple = Math.ceil(state.lower() / step - ROUNDING) * step;
    double origin = multiple > state.upper() ? state.lower() : multiple;
    double steps = Math.floor((state.upper() - origin) / step + ROUNDING);
    if (!(steps < (1 << MOST_BITS))) {
      throw InputException.of(
          "State '%s' ranges over [%s, %s], which in steps of %s takes more than %s bits. Bound it more tightly, use a coarser precision, or solve without binary expansion.",
          state.name(), state.lower(), state.upper(), step, MOST_BITS);
    }
    int start = (int) Math.max(0, Math.min(steps, Math.rint((state.initial() - origin) / step)));
    List<State> bits = new ArrayList<>();
    for (int k = 0; (1 << k) <= steps; k++) {
      bits.add(
          new State(states.size(), state.name() + " (bit " + k + ")", 0, 1, true, start >> k & 1));
      states.add(bits.get(k));
    }
    return new StateGrid(
        origin, step, List.copyOf(bits), state.initial() - (origin + step * start));
  }

  /** Ties new bits to a state's column, and notes theirs. Another, or -1, adds the remainder. */
  Row tie(List<Variable> variables, int column, int[] columns, int atStart) {
    SparseVector.Builder terms = SparseVector.builder().add(column, 1);
    for (int k = 0; k < bits.size(); k++) {
      columns[bits.get(k).index()] = addBit(variables, bits.get(k).name(), 1);
      terms.add(variables.size() - 1, -step * (1 << k));
    }
    return new Row((atStart < 0 ? terms : terms.add(atStart, -remainder)).build(), origin, origin);
  }

  static int addBit(List<Variable> variables, String name, double upper) {
    variables.add(new Variable(variables.size(), name, 0, upper, true));
    return variables.size() - 1;
  }

  /** Returns the value that a solution's bits spell, given each binary state's column. */
  double value(int[] columns, double[] solution) {
    double steps = 0;
    for (int k = 0; k < bits.size(); k++) {
      steps += (1 << k) * solution[columns[bits.get(k).index()]];
    }
    return origin + step * steps;
  }
}
