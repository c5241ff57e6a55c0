package org.sddip.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sddip.internal.node.Decision;
import org.sddip.internal.task.Question;
import org.sddip.model.Branching;

/** Follows some paths through the graph abreast, from the start until each ends. */
public interface Walk {

  /** Returns the nodes to solve at a trial state; none to end the path there. */
  default int[] nodes(int path, TrialPoint at) {
    return at.nodes();
  }

  /** Returns the position among those nodes of the one to go on from, or -1 for none. */
  int choose(int path, TrialPoint at, int[] nodes, List<Decision> answers);

  /** Returns the trial states met after the start, step by step. */
  default List<TrialPoint> follow(Context context, int paths, Question<Decision> question) {
    List<TrialPoint> met = new ArrayList<>();
    Map<Integer, TrialPoint> here = new TreeMap<>();
    IntStream.range(0, paths).forEach(path -> here.put(path, context.start()));
    while (!here.isEmpty() && !context.mustStop()) {
      Batch batch = new Batch();
      List<Runnable> moves = new ArrayList<>();
      for (int path : here.keySet()) {
        TrialPoint at = Objects.requireNonNull(here.get(path));
        int[] nodes = nodes(path, at);
        List<Decision> answers = batch.add(nodes, at.state(), question);
        moves.add(
            () -> {
              int k = nodes.length == 0 ? -1 : choose(path, at, nodes, answers);
              Branching next =
                  k < 0 || !answers.get(k).isSolved() ? null : context.node(nodes[k]).next();
              if (next != null && !next.isEnd()) {
                here.put(path, TrialPoint.of(next, answers.get(k).outgoing()));
              }
            });
      }
      context.solve(batch);
      here.clear();
      moves.forEach(Runnable::run);
      met.addAll(here.values());
    }
    return met;
  }
}
