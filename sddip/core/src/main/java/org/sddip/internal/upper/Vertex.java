package org.sddip.internal.upper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.node.Decision;
import org.sddip.internal.schedule.TrialPoint;

/** A state that a sweep has reached. It is followed, or the moves to it lead elsewhere. */
final class Vertex {

  /** A decision under one outcome, and the best way to lead it to a vertex that is followed. */
  static final class Move {
    final Vertex from;
    final int node;
    final Decision decision;
    private final double weight;
    private @Nullable Vertex end;
    private double loss = Double.POSITIVE_INFINITY;

    Move(Vertex from, int node, Decision decision, double weight) {
      this.from = from;
      this.node = node;
      this.decision = decision;
      this.weight = Math.max(Double.MIN_NORMAL, weight);
    }

    void handOnWeight() {
      if (end != null) {
        end.weight += weight;
      }
    }
  }

  final TrialPoint at;

  /** The moves that lead here by themselves. */
  final List<Move> arrivals = new ArrayList<>();

  /** One for each outcome, once the sweep has chosen to go on from here. */
  List<Decision> decisions = List.of();

  /** The risk-adjusted probability of coming here, freely or by recombining. */
  double weight;

  /** What the cuts say of the cost from here on, in the problem's unit. */
  double estimate;

  /** The weighted cost of leading all moves elsewhere. */
  double loss = Double.POSITIVE_INFINITY;

  Vertex(TrialPoint at) {
    this.at = at;
  }

  /** Notes that a move could be led to another vertex, at some further cost. */
  void offer(Move move, Vertex end, double further) {
    if (further < move.loss) {
      move.loss = further;
      move.end = end;
      loss = arrivals.stream().mapToDouble(each -> each.weight * Math.max(0, each.loss)).sum();
    }
  }

  boolean isStranded() {
    return loss == Double.POSITIVE_INFINITY;
  }

  /** Returns whether some move ends at the very state that it began at. */
  boolean isStandstill() {
    return arrivals.stream().anyMatch(move -> Arrays.equals(move.from.at.state(), at.state()));
  }

  double sourceWeight() {
    return arrivals.stream().mapToDouble(move -> move.from.weight).max().orElse(0);
  }

  double cost() {
    return arrivals.stream().mapToDouble(move -> move.decision.value()).max().orElse(0);
  }
}
