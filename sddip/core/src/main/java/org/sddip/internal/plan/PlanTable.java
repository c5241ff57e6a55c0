package org.sddip.internal.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sddip.model.Branching;
import org.sddip.model.Problem;

/** The continuations found so far, cheapest first for each branching. */
public final class PlanTable {
  private final Problem problem;
  private final List<List<Continuation>> byBranching = new ArrayList<>();

  public PlanTable(Problem problem) {
    this.problem = problem;
    problem.branchings().forEach(each -> byBranching.add(new ArrayList<>()));
    clear();
  }

  public List<Continuation> at(Branching branching) {
    return Collections.unmodifiableList(byBranching.get(branching.index()));
  }

  public List<Recombination.Target> targets(Branching branching) {
    return at(branching).stream()
        .map(each -> new Recombination.Target(each.region, each.value()))
        .toList();
  }

  /** Returns the cheapest continuation that serves a state. */
  public @Nullable Continuation serving(Branching branching, double[] state) {
    for (Continuation known : byBranching.get(branching.index())) {
      if (known.region.contains(state)) {
        return known;
      }
    }
    return null;
  }

  public void add(Branching branching, Continuation continuation) {
    List<Continuation> known = byBranching.get(branching.index());
    int at = 0;
    while (at < known.size() && known.get(at).value() <= continuation.value()) {
      at++;
    }
    known.add(at, continuation);
  }

  /** Keeps the parts of some whole plans, and nothing else. */
  public void keepOnly(List<Continuation> plans) {
    clear();
    Set<Continuation> seen = new HashSet<>(List.of(Continuation.END));
    Deque<Map.Entry<Branching, Continuation>> open = new ArrayDeque<>();
    plans.stream().filter(seen::add).forEach(plan -> open.add(Map.entry(problem.root(), plan)));
    while (!open.isEmpty()) {
      Map.Entry<Branching, Continuation> part = open.remove();
      add(part.getKey(), part.getValue());
      for (int k = 0; k < part.getKey().size(); k++) {
        Continuation next = part.getValue().choices.get(k).next();
        if (seen.add(next)) {
          open.add(Map.entry(problem.node(part.getKey().nodes()[k]).next(), next));
        }
      }
    }
  }

  private void clear() {
    byBranching.forEach(List::clear);
    problem.branchings().stream()
        .filter(Branching::isEnd)
        .forEach(end -> add(end, Continuation.END));
  }
}
