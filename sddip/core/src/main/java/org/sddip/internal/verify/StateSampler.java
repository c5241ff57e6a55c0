package org.sddip.internal.verify;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.sddip.model.State;
import org.sddip.spi.Subproblem;

/** Draws states to test a cut at: neighbours of the trial state, and some from anywhere. */
final class StateSampler {
  private static final int NEIGHBOURS = 3;
  private static final int DISTANT = 1;
  private static final double CONTINUOUS_STEP = 0.05;

  private final double[] trial;
  private final List<State> states;
  private final List<State> free;
  private final SplittableRandom random;

  StateSampler(Subproblem subproblem, long seed) {
    this.trial = subproblem.state();
    this.states = subproblem.states();
    this.free = states.stream().filter(state -> state.lower() < state.upper()).toList();
    this.random = new SplittableRandom(seed);
  }

  List<double[]> sample() {
    if (free.isEmpty()) {
      return List.of();
    }
    return Stream.concat(
            Stream.generate(this::neighbour).limit(NEIGHBOURS),
            Stream.generate(this::distant).limit(DISTANT))
        .toList();
  }

  private double[] neighbour() {
    double[] point =
        states.stream().mapToDouble(state -> allowed(state, trial[state.index()])).toArray();
    State state = free.get(random.nextInt(free.size()));
    double from = point[state.index()];
    double step = state.integer() ? 1 : CONTINUOUS_STEP * width(state);
    boolean up = from <= state.lower() || (from < state.upper() && random.nextBoolean());
    point[state.index()] = allowed(state, up ? from + step : from - step);
    return point;
  }

  private double[] distant() {
    return states.stream()
        .mapToDouble(
            state ->
                allowed(state, trial[state.index()] + width(state) * (2 * random.nextDouble() - 1)))
        .toArray();
  }

  private double width(State state) {
    double range = state.upper() - state.lower();
    return Double.isFinite(range) ? range : 1 + Math.abs(trial[state.index()]);
  }

  private static double allowed(State state, double value) {
    return Math.max(
        state.lower(), Math.min(state.upper(), state.integer() ? Math.rint(value) : value));
  }
}
