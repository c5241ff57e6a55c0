package org.sddip.internal.scaling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sddip.internal.lp.DisjointSets;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/**
 * Numbers a problem's continuous quantities. A state is one quantity wherever it appears, and so is
 * a variable in all the outcomes of its stage.
 */
final class Quantities {
  /** Stands for a whole number, which keeps its unit. */
  static final int WHOLE = -1;

  private record Place(int stage, int index, String name) {}

  final int[] ofState;
  private final int[][] ofVariable;
  final int count;

  Quantities(Problem problem) {
    ofState = tiedStates(problem);
    ofVariable = new int[problem.nodes().size()][];
    Map<Place, Integer> places = new HashMap<>();
    for (Node node : problem.nodes()) {
      StageModel model = node.model();
      int[] own = new int[model.variables().size()];
      Arrays.fill(own, Integer.MIN_VALUE);
      for (int s = 0; s < ofState.length; s++) {
        for (int column : new int[] {model.incoming()[s], model.outgoing()[s]}) {
          if (column >= 0) {
            own[column] = ofState[s];
          }
        }
      }
      for (Variable variable : model.variables()) {
        if (own[variable.index()] == Integer.MIN_VALUE) {
          Place place = new Place(node.stage(), variable.index(), variable.name());
          own[variable.index()] =
              variable.integer()
                  ? WHOLE
                  : places.computeIfAbsent(place, unused -> ofState.length + places.size());
        }
      }
      int n = node.index();
      ofVariable[n] = n > 0 && Arrays.equals(own, ofVariable[n - 1]) ? ofVariable[n - 1] : own;
    }
    count = ofState.length + places.size();
  }

  /** Returns each variable's quantity. Like neighbours share the array. */
  int[] ofVariables(int node) {
    return ofVariable[node];
  }

  /** States that one variable holds are one quantity, which is whole if any such variable is. */
  private static int[] tiedStates(Problem problem) {
    int states = problem.states().size();
    DisjointSets tied = new DisjointSets(states + 1);
    for (Node node : problem.nodes()) {
      StageModel model = node.model();
      Map<Integer, Integer> holders = new HashMap<>();
      for (int s = 0; s < states; s++) {
        for (int column : new int[] {model.incoming()[s], model.outgoing()[s]}) {
          if (column >= 0) {
            boolean whole = model.variables().get(column).integer();
            tied.join(s, whole ? states : holders.merge(column, s, (first, later) -> first));
          }
        }
      }
    }
    IntPredicate whole =
        s -> problem.states().get(s).integer() || tied.find(s) == tied.find(states);
    return IntStream.range(0, states).map(s -> whole.test(s) ? WHOLE : tied.find(s)).toArray();
  }
}
