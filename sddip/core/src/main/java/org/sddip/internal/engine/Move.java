package org.sddip.internal.engine;

import org.sddip.internal.stage.Decision;

/**
 * A decision that a sweep took.
 *
 * @param weight the risk-adjusted probability of taking it
 * @param to the vertex that it leads to
 */
record Move(Vertex from, int outcome, double weight, Decision decision, Vertex to) {
  int node() {
    return from.branching().nodes()[outcome];
  }
}
