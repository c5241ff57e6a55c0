package org.sddip.internal.engine.forward;

import java.util.ArrayList;
import java.util.List;
import org.sddip.internal.stage.Decision;
import org.sddip.model.Branching;

/**
 * A state that a sweep has reached before a branching, with the decisions that the cuts take there.
 */
final class Vertex {
  /** A decision under one outcome of a vertex. */
  record Move(Vertex from, int outcome, double weight) {
    int node() {
      return from.branching.nodes()[outcome];
    }

    Decision decision() {
      return from.decisions.get(outcome);
    }
  }

  final Branching branching;
  final double[] state;

  /** The moves that lead here by themselves. */
  final List<Move> arrivals = new ArrayList<>();

  /** One for each outcome, once the sweep has chosen to go on from here. */
  final List<Decision> decisions = new ArrayList<>();

  /** The risk-adjusted probability of coming here, freely or by steering. */
  double weight;

  /** What the cuts say of the cost from here on, in the problem's unit. */
  double estimate;

  Vertex(Branching branching, double[] state) {
    this.branching = branching;
    this.state = state;
  }
}
