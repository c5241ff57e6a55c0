package org.sddip.internal.restriction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.sddip.internal.lp.Box;
import org.sddip.internal.store.Siblings;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.StageModel;

/**
 * The graph of a problem's runs of siblings. Each run is reduced as one, so that it stays alike.
 */
final class Layers {
  /** The siblings from a first to before an end, and the first itself. */
  record Layer(int index, int first, int end, Node node) {
    StageModel model() {
      return node.model();
    }
  }

  private final Problem problem;
  private final List<Layer> all = new ArrayList<>();
  private final List<Set<Layer>> before = new ArrayList<>();
  private final List<Set<Layer>> after = new ArrayList<>();
  private final int[] byNode;

  Layers(Problem problem) {
    this.problem = problem;
    Siblings siblings = Siblings.of(problem);
    byNode = new int[problem.nodes().size()];
    for (int first : siblings.runs()) {
      Arrays.fill(byNode, first, siblings.end(first), all.size());
      all.add(new Layer(all.size(), first, siblings.end(first), problem.node(first)));
      before.add(new TreeSet<>(Comparator.comparingInt(Layer::index)));
      after.add(new TreeSet<>(Comparator.comparingInt(Layer::index)));
    }
    for (Node node : problem.nodes()) {
      for (int next : node.next().nodes()) {
        after.get(byNode[node.index()]).add(of(next));
        before.get(byNode[next]).add(of(node.index()));
      }
    }
  }

  List<Layer> all() {
    return all;
  }

  Layer of(int node) {
    return all.get(byNode[node]);
  }

  Set<Layer> before(Layer layer) {
    return before.get(layer.index);
  }

  boolean isFirst(Layer layer) {
    return Arrays.stream(problem.root().nodes()).anyMatch(node -> byNode[node] == layer.index);
  }

  Set<Layer> after(Layer layer) {
    return after.get(layer.index);
  }

  /** Returns the range of the states that can arrive, given bounds on each layer's variables. */
  Box arriving(Layer layer, Function<Layer, Box> bounds) {
    List<Box> sources = new ArrayList<>();
    for (Layer each : before.get(layer.index)) {
      Box box = bounds.apply(each);
      sources.add(
          new Box(
              each.model().outgoingState(box.lower()), each.model().outgoingState(box.upper())));
    }
    if (isFirst(layer)) {
      sources.add(new Box(problem.initialState(), problem.initialState()));
    }
    return Box.hull(sources);
  }
}
