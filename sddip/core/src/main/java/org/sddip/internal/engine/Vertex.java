package org.sddip.internal.engine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.model.Branching;
import org.sddip.spi.RiskMeasure;

/** A state before a branching, with the decisions tried there and the best plan from there on. */
final class Vertex {
  private static final int ARCS_KEPT = 6;

  /** A decision under one outcome, and the vertex that it leads to. */
  record Arc(double[] values, double cost, Vertex next) {}

  private final Branching branching;
  private final double[] state;

  /** By outcome. Most vertices are steered away from, and never get any. */
  private final Map<Integer, Deque<Arc>> arcs = new HashMap<>();

  private final Plan.@Nullable Step[] steps;
  private @Nullable Plan plan;
  private int lastVisit;

  Vertex(Branching branching, double[] state) {
    this.branching = branching;
    this.state = state;

    steps = new Plan.Step[branching.size()];
    plan = branching.isEnd() ? Plan.END : null;
  }

  Branching branching() {
    return branching;
  }

  double[] state() {
    return state;
  }

  @Nullable Plan plan() {
    return plan;
  }

  int lastVisit() {
    return lastVisit;
  }

  void visit(int sweep) {
    lastVisit = sweep;
  }

  /** Records a decision. Of those that lead to one vertex, only the cheapest matters. */
  void add(int outcome, Arc arc) {
    Deque<Arc> known = arcs.computeIfAbsent(outcome, unused -> new ArrayDeque<>(1));
    Arc kept =
        known.stream()
            .filter(old -> old.next == arc.next && old.cost <= arc.cost)
            .findAny()
            .orElse(arc);
    known.removeIf(old -> old.next == arc.next);
    known.addFirst(kept);
    if (known.size() > ARCS_KEPT) {
      known.removeLast();
    }
  }

  /** Lets go of the vertices that follow; the best plan stays. */
  void forgetArcs() {
    arcs.clear();
  }

  /** Takes the best decision under each outcome, given the plans that follow. */
  void improve(RiskMeasure risk) {
    boolean improved = false;
    for (Map.Entry<Integer, Deque<Arc>> outcome : arcs.entrySet()) {
      int k = outcome.getKey();
      for (Arc arc : outcome.getValue()) {
        Plan.Step step = steps[k];
        Plan next = arc.next.plan;
        if (next != null
            && (step == null || arc.cost + next.value() < step.cost() + step.next().value())) {
          steps[k] =
              new Plan.Step(
                  branching.nodes()[k], branching.probabilities()[k], arc.values, arc.cost, next);
          improved = true;
        }
      }
    }
    if (improved && Arrays.stream(steps).allMatch(Objects::nonNull)) {
      plan = Plan.of(risk, Arrays.asList(steps));
    }
  }
}
