package org.sddip.internal.upper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.plan.Continuation;
import org.sddip.internal.plan.PlanTable;
import org.sddip.internal.plan.Recombination;
import org.sddip.internal.run.Decisions;
import org.sddip.internal.schedule.Batch;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.store.Branchings;
import org.sddip.internal.store.StateKey;
import org.sddip.model.Branching;
import org.sddip.model.Node;

/**
 * Builds a plan from a sweep, backward: each decision joins the best continuation known. One that
 * can reach none, or only at a large loss, is followed for a further stage, and so on, until the
 * paths from it can.
 */
final class PlanAssembly {
  /** A level counts as having this many more states than it has, for the room that it gets. */
  private static final int LEAST_STATES = 10;

  /** A decision is followed further where it loses more than this share of the gap. */
  private static final double DEAR = 0.01;

  /** A vertex that gets no continuation is taken to lose this share of the gap, by its weight. */
  private static final double STRANDED = 0.3;

  /** One outcome of a vertex, and the best choice found for it. */
  private final class Slot {
    final Vertex vertex;
    final Node node;
    final double weight;
    final double promised;
    final double @Nullable [] decided;
    Continuation.@Nullable Choice best;

    Slot(Vertex vertex, int outcome) {
      this.vertex = vertex;
      node = context.node(vertex.at.nodes()[outcome]);
      weight = vertex.weight * vertex.at.branching().probabilities()[outcome];
      promised = context.setup.unit * vertex.decisions.get(outcome).value();
      decided = vertex.decisions.get(outcome).values();
    }

    double[] wanted() {
      return node.model().outgoingState(Objects.requireNonNull(decided));
    }

    TrialPoint reached() {
      return context.trimmed(node.next(), wanted());
    }

    /** Returns how much more the best choice costs than the cuts promise. */
    double excess() {
      return Objects.requireNonNull(best).value() - promised;
    }

    void offer(double @Nullable [] values) {
      Continuation next =
          values == null ? null : table.serving(node.next(), node.model().outgoingState(values));
      if (values != null && next != null) {
        Continuation.Choice choice =
            new Continuation.Choice(values, node.model().cost(values), next);
        best = best == null || choice.value() < best.value() ? choice : best;
      }
    }
  }

  private final Context context;
  private final PlanTable table;
  private final Sweep sweep;
  private final int tries;

  private final Set<Map.Entry<Integer, StateKey>> followed = new HashSet<>();

  /** The further states that may still be followed. */
  private long room;

  /** Takes the number of continuations that a decision is led to. */
  PlanAssembly(Context context, PlanTable table, Sweep sweep, int tries) {
    this.context = context;
    this.table = table;
    this.sweep = sweep;
    this.tries = tries;
  }

  /** Takes how many further states may be followed, for each that the sweep did. */
  void run(double further) {
    for (int level = sweep.followed.size() - 1; level >= 0 && !context.mustStop(); level--) {
      room += Math.round(further * (LEAST_STATES + sweep.followed.get(level).size()));
      assemble(sweep.followed.get(level), tries);
    }
  }

  private void assemble(List<Vertex> vertices, int targets) {
    vertices.forEach(vertex -> followed.add(vertex.at.key()));
    List<List<Slot>> byVertex =
        vertices.stream().takeWhile(unused -> !context.mustStop()).map(this::slots).toList();
    List<Slot> open =
        byVertex.stream()
            .flatMap(List::stream)
            .filter(slot -> slot.decided != null && !slot.node.next().isEnd())
            .toList();
    // A decision that a continuation serves as it is can gain little from a single other try.
    recombine(open.stream().filter(slot -> targets > 1 || slot.best == null).toList(), targets);
    follow(dear(open));
    for (List<Slot> slots : byVertex) {
      Branching branching = slots.get(0).vertex.at.branching();
      List<Continuation.Choice> choices = new ArrayList<>();
      slots.stream().map(slot -> slot.best).filter(Objects::nonNull).forEach(choices::add);
      if (choices.size() == slots.size()) {
        table.add(branching, context.linkage.join(branching, choices));
      }
    }
  }

  private List<Slot> slots(Vertex vertex) {
    double[] state = vertex.at.state();
    Continuation known = table.serving(vertex.at.branching(), state);
    List<Slot> slots = new ArrayList<>();
    for (int k = 0; k < vertex.decisions.size(); k++) {
      Slot slot = new Slot(vertex, k);
      if (known != null) {
        double[] old = known.choices.get(k).values();
        slot.offer(Decisions.settle(context.problem, slot.node, state, old));
      }
      slot.offer(slot.decided);
      slots.add(slot);
    }
    return slots;
  }

  private void recombine(List<Slot> slots, int count) {
    Batch batch = new Batch();
    Function<Branching, List<Recombination.Target>> targets = Branchings.once(table::targets);
    for (Slot slot : count > 0 ? slots : List.<Slot>of()) {
      int node = slot.node.index();
      double[] state = slot.vertex.at.state();
      batch.add(
          node,
          new Recombination(node, state, slot.wanted(), targets.apply(slot.node.next()), count),
          result -> slot.offer(result.target() < 0 ? null : result.values()));
    }
    context.solve(batch);
  }

  /**
   * Returns the decisions that lose much by the continuations known, dearest first. What the cuts
   * fall short by even for the better ones is not their loss.
   */
  private List<Slot> dear(List<Slot> slots) {
    double[] excesses =
        slots.stream()
            .filter(slot -> slot.best != null)
            .mapToDouble(Slot::excess)
            .sorted()
            .toArray();
    double usual = excesses.length == 0 ? 0 : excesses[excesses.length / 4];
    double gap = context.setup.unit * context.gap();
    ToDoubleFunction<Slot> loss =
        slot ->
            slot.best == null
                ? STRANDED * gap * slot.vertex.weight
                : slot.weight * (slot.excess() - usual);
    return slots.stream()
        .filter(slot -> (slot.best == null && sweep.lost) || loss.applyAsDouble(slot) > DEAR * gap)
        .filter(slot -> slot.best == null || !followed.contains(slot.reached().key()))
        .sorted(Comparator.comparingDouble(loss).reversed())
        .toList();
  }

  /** Half of the room is left to what follows them. */
  private void follow(List<Slot> dearestFirst) {
    Map<Map.Entry<Integer, StateKey>, Vertex> reached = new LinkedHashMap<>();
    dearestFirst.stream()
        .limit((room + 1) / 2)
        .forEach(
            slot -> {
              TrialPoint at = slot.reached();
              reached.computeIfAbsent(at.key(), unused -> new Vertex(at)).weight += slot.weight;
            });
    if (!reached.isEmpty() && !context.mustStop()) {
      List<Vertex> next = List.copyOf(reached.values());
      room -= next.size();
      sweep.decide(next, 0);
      assemble(next, Math.min(1, tries));
      dearestFirst.forEach(slot -> slot.offer(slot.decided));
    }
  }
}
