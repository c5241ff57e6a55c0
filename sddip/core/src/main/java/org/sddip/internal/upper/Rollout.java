package org.sddip.internal.upper;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sddip.Plan;
import org.sddip.internal.lp.Plans;
import org.sddip.internal.node.InnerDecision;
import org.sddip.internal.plan.PlanEvaluation;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.store.StateKey;
import org.sddip.model.Branching;
import org.sddip.model.Node;

/** Follows the policy of the inner approximation through every scenario, to make an exact plan. */
final class Rollout {
  private static final long MOST_DECISIONS = 30_000;
  private static final long MOST_VALUES = 5_000_000;

  private final Context context;
  private final Map<Map.Entry<Integer, StateKey>, Plan> parts = new HashMap<>();

  Rollout(Context context) {
    this.context = context;
  }

  /** Returns the first stage's decisions, with no continuation; none if one is missing. */
  List<Plan.Step> firstSteps() {
    return decide(List.of(context.start())).stream().findFirst().orElse(List.of());
  }

  /** Returns nothing if the states do not recombine enough to be listed. */
  Optional<Plan> plan() {
    List<List<TrialPoint>> levels = context.stages.lists();
    levels.get(0).add(context.start());
    Deque<Map.Entry<TrialPoint, List<Plan.Step>>> lastFirst = new ArrayDeque<>();
    int widest =
        context.problem.nodes().stream().mapToInt(n -> n.model().costs().length).max().orElse(0);
    long room = Math.min(MOST_DECISIONS, MOST_VALUES / (1 + widest));
    for (int level = 0; level < levels.size(); level++) {
      List<TrialPoint> points = TrialPoint.distinct(levels.get(level));
      long size = points.stream().mapToLong(at -> at.nodes().length).sum();
      List<List<Plan.Step>> steps =
          size * (levels.size() - level) > room ? List.of() : decide(points);
      if (steps.size() < points.size()) {
        return Optional.empty();
      }
      room -= size;
      for (int p = 0; p < points.size(); p++) {
        lastFirst.push(Map.entry(points.get(p), steps.get(p)));
        steps.get(p).stream()
            .map(this::after)
            .filter(next -> !next.branching().isEnd())
            .forEach(next -> levels.get(context.stages.of(next.branching())).add(next));
      }
    }
    Plan plan = Plan.END;
    for (Map.Entry<TrialPoint, List<Plan.Step>> taken : lastFirst) {
      plan = Plan.of(context.problem.risk(), taken.getValue().stream().map(this::joined).toList());
      parts.put(taken.getKey().key(), plan);
    }
    return PlanEvaluation.adopt(context.linkage, plan).map(priced -> priced.plan);
  }

  /** Returns nothing if some outcome has no decision. */
  private List<List<Plan.Step>> decide(List<TrialPoint> points) {
    List<List<InnerDecision>> answers =
        context.ask(points, (solver, state) -> solver.inner().decide(state));
    if (!answers.stream().flatMap(List::stream).allMatch(InnerDecision::exists)) {
      return List.of();
    }
    List<List<Plan.Step>> steps = new ArrayList<>();
    for (List<InnerDecision> own : answers) {
      Branching branching = points.get(steps.size()).branching();
      steps.add(Plans.steps(context.problem, branching, k -> own.get(k).values()));
    }
    return steps;
  }

  private Plan.Step joined(Plan.Step step) {
    return Plans.followedBy(step, parts.getOrDefault(after(step).key(), Plan.END));
  }

  private TrialPoint after(Plan.Step step) {
    Node node = context.node(step.node());
    return context.trimmed(node.next(), node.model().outgoingState(step.values()));
  }
}
