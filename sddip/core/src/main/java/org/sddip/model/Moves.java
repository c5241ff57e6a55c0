package org.sddip.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The moves of a {@link StateGraph} in one period. A move takes an arc from its state to one of a
 * range of states. It picks an option of the arc and one of the state that it ends in, and their
 * costs and amounts add up. Periods with the same moves should share the object.
 *
 * @param firstArcs by state, where its arcs begin in {@code arcs}; then where the last one's end
 * @param arcs three numbers for each: the first and the last state that it reaches, and its choice
 * @param endings by state, the choice on ending there, or -1 where no move may
 * @param firstOptions by choice, where its options begin in {@code options}; then the end
 * @param options for each, its cost and then its amounts
 */
public record Moves(
    int[] firstArcs, int[] arcs, int[] endings, int[] firstOptions, double[] options)
    implements Serializable {
  /** Starts the moves between some states, none of which can yet be left or ended in. */
  public static Builder builder(int states) {
    return new Builder(states);
  }

  /** Collects moves. */
  public static final class Builder {
    private final List<List<Integer>> arcs;
    private final int[] endings;
    private final Map<List<Double>, Integer> choices = new LinkedHashMap<>();

    private Builder(int states) {
      arcs = Stream.<List<Integer>>generate(ArrayList::new).limit(states).toList();
      endings = new int[states];
      Arrays.fill(endings, -1);
    }

    /** Returns the number of a choice among options, each of which is a cost and the amounts. */
    public int choice(List<double[]> options) {
      List<Double> all = options.stream().flatMapToDouble(Arrays::stream).boxed().toList();
      return choices.computeIfAbsent(all, unused -> choices.size());
    }

    /** Adds an arc from a state to each from a first to a last. */
    public void arc(int from, int first, int last, int choice) {
      if (first <= last) {
        arcs.get(from).addAll(List.of(first, last, choice));
      }
    }

    /** Lets moves end in a state. */
    public void ending(int state, int choice) {
      endings[state] = choice;
    }

    /** Returns the moves. */
    public Moves build() {
      return new Moves(
          starts(arcs.stream()),
          arcs.stream().flatMap(List::stream).mapToInt(each -> each).toArray(),
          endings.clone(),
          starts(choices.keySet().stream()),
          choices.keySet().stream().flatMap(List::stream).mapToDouble(each -> each).toArray());
    }

    private static int[] starts(Stream<? extends List<?>> lists) {
      int[] starts = Stream.concat(Stream.of(List.of()), lists).mapToInt(List::size).toArray();
      for (int k = 1; k < starts.length; k++) {
        starts[k] += starts[k - 1];
      }
      return starts;
    }
  }
}
