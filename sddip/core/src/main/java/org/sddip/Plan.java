package org.sddip;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.sddip.model.Problem;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.spi.RiskMeasure;

/**
 * A decision for every node of a scenario tree. Paths that reach the same state share the rest of
 * their plan, so a plan stays small where its tree is huge. Plans compare by identity.
 */
public final class Plan {
  /** The plan after the last stage. */
  public static final Plan END = new Plan(List.of(), 0);

  /**
   * What to do under one outcome.
   *
   * @param node the index of the outcome's node
   * @param probability the outcome's probability at this point
   * @param values the solution of the node's stage problem; shared, and not to be changed
   * @param cost that solution's cost, as a minimisation
   * @param next the plan from there on
   */
  public record Step(int node, double probability, double[] values, double cost, Plan next) {}

  private final Supplier<List<Step>> steps;
  private final double value;
  private final @Nullable Plan compact;

  private Plan(List<Step> steps, double value) {
    this(() -> steps, value, null);
  }

  private Plan(Supplier<List<Step>> steps, double value, @Nullable Plan compact) {
    this.steps = steps;
    this.value = value;
    this.compact = compact;
  }

  /** Joins one step for each outcome of a branching, in its order, and values them. */
  public static Plan of(RiskMeasure risk, List<Step> steps) {
    if (steps.isEmpty()) {
      return END;
    }
    double[] probabilities = steps.stream().mapToDouble(Step::probability).toArray();
    double[] costs = steps.stream().mapToDouble(step -> step.cost() + step.next().value).toArray();
    return new Plan(List.copyOf(steps), risk.value(probabilities, costs));
  }

  /** Returns one step for each outcome of the next stage. */
  public List<Step> steps() {
    return steps.get();
  }

  /** Returns the nested risk of the costs from here on, as a minimisation. */
  public double value() {
    return value;
  }

  /** Returns this plan and its distinct continuations, each before those that follow it. */
  public List<Plan> parts() {
    Set<Plan> seen = new LinkedHashSet<>(List.of(this));
    Deque<Plan> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      for (Step step : open.pop().steps()) {
        if (seen.add(step.next())) {
          open.add(step.next());
        }
      }
    }
    // Successors have larger node indexes, so the least index orders the parts.
    ToIntFunction<Plan> first =
        part -> part.steps().stream().mapToInt(Step::node).min().orElse(Integer.MAX_VALUE);
    return seen.stream().sorted(Comparator.comparingInt(first)).toList();
  }

  /**
   * Returns the same plan with as few parts as the solver found. One of its steps serves every
   * state from which it is feasible, and holds just one of them as its incoming state. On a large
   * tree, list the {@link #parts} of this one: the states that really occur may be millions.
   */
  public Plan compact() {
    return compact == null ? this : compact;
  }

  /**
   * Internal: not part of the stable API. Returns a whole plan with each step's true incoming
   * state.
   *
   * @hidden
   */
  public Plan unfolded(Problem problem) {
    return new Unfolding(problem).from(compact(), problem.initialState());
  }

  /** Makes the parts of a plan for the states that occur, as they are asked for. */
  private static final class Unfolding {
    private record Place(Plan part, SparseVector state) {}

    private final Problem problem;
    private final Map<Place, Plan> made = new HashMap<>();
    private final Map<Place, List<Step>> listed = new HashMap<>();

    Unfolding(Problem problem) {
      this.problem = problem;
    }

    synchronized Plan from(Plan part, double[] state) {
      double[] read = new double[state.length];
      for (Step step : part.steps()) {
        int[] incoming = problem.node(step.node()).model().incoming();
        Arrays.setAll(read, s -> incoming[s] < 0 ? read[s] : state[s]);
      }
      return part.steps().isEmpty()
          ? END
          : made.computeIfAbsent(
              new Place(part, SparseVector.of(read)),
              place -> new Plan(() -> steps(place), part.value, part));
    }

    private synchronized List<Step> steps(Place place) {
      return listed.computeIfAbsent(
          place, unused -> place.part.steps().stream().map(step -> at(step, place.state)).toList());
    }

    private Step at(Step step, SparseVector state) {
      StageModel model = problem.node(step.node()).model();
      double[] values = model.startingFrom(state.toDense(model.incoming().length), step.values());
      Plan next = from(step.next(), model.outgoingState(values));
      return new Step(step.node(), step.probability(), values, step.cost(), next);
    }
  }
}
