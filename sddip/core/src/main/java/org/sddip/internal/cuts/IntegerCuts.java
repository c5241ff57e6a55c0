package org.sddip.internal.cuts;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.CutSum;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.State;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.Kink;
import org.sddip.spi.Subproblem;

/**
 * Integer L-shaped cuts. A valid cut is raised at the trial values of the binary states, by as much
 * as holds for all values of the other states, and falls back by that much with each changed bit.
 */
public record IntegerCuts() implements CutFamily {
  @Override
  public String name() {
    return "integer";
  }

  @Override
  public String description() {
    return "L-shaped over the binary states, and valid whatever the other states are.";
  }

  @Override
  public @Nullable Cut generate(Subproblem subproblem) {
    double[] state = subproblem.state();
    if (hasWholeCounts(subproblem.states())) {
      return atPoint(subproblem);
    }
    Cut base = Objects.requireNonNullElseGet(subproblem.tangent(state), subproblem::best);
    if (!Double.isFinite(base.constant()) || !base.isAffine()) {
      return null;
    }
    List<State> states = subproblem.states();
    List<State> bits = states.stream().filter(s -> isBit(s, state[s.index()])).toList();
    double[] lower = states.stream().mapToDouble(State::lower).toArray();
    double[] upper = states.stream().mapToDouble(State::upper).toArray();
    for (State bit : bits) {
      lower[bit.index()] = state[bit.index()];
      upper[bit.index()] = state[bit.index()];
    }
    double[] slopes = base.slopes().toDense(state.length);
    double rise =
        Math.min(
            subproblem.boundWithin(slopes, lower, upper) - base.constant(),
            subproblem.value() - base.at(state));
    if (!(rise > 0) || !Double.isFinite(rise)) {
      return base;
    }
    for (State bit : bits) {
      slopes[bit.index()] += state[bit.index()] == bit.upper() ? rise : -rise;
    }
    return Cut.through(state, base.at(state) + rise, slopes);
  }

  /** Returns whether every state is an integer, and some have more than two values. */
  public static boolean hasWholeCounts(List<State> states) {
    return states.stream().allMatch(s -> s.integer() || s.lower() == s.upper())
        && states.stream().anyMatch(s -> s.upper() - s.lower() > 1);
  }

  /** Every other state is then at least 1 away, so the rise needs no further proof. */
  private static @Nullable Cut atPoint(Subproblem subproblem) {
    double[] state = subproblem.state();
    Cut base = subproblem.best();
    double rise = subproblem.value() - base.at(state);
    if (!(rise > 0)
        || !Double.isFinite(rise)
        || !Arrays.stream(state).allMatch(x -> x == Math.rint(x))) {
      return null;
    }
    List<Kink> kinks =
        subproblem.states().stream().map(s -> new Kink(s.index(), state[s.index()], -2)).toList();
    Cut peak = Cut.through(state, 1, Vectors.filled(state.length, 1)).withKinks(kinks);
    return new CutSum(state.length).add(1, base).add(rise, peak).build();
  }

  /** Any other value of an integer state that is at a bound is at least 1 away, on one side. */
  private static boolean isBit(State state, double value) {
    return state.integer()
        && state.lower() < state.upper()
        && (value == state.lower() || value == state.upper());
  }
}
