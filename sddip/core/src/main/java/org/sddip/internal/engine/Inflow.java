package org.sddip.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The moves into one vertex, and for each the best move found into another vertex instead. */
final class Inflow {
  private final List<Move> moves;
  private final @Nullable Move[] steered;

  Inflow(List<Move> moves) {
    this.moves = moves;
    steered = new Move[moves.size()];
  }

  List<Move> moves() {
    return moves;
  }

  /** Returns the replacements found, which may be fewer than the moves. */
  List<Move> steered() {
    return Arrays.stream(steered).filter(Objects::nonNull).toList();
  }

  Vertex vertex() {
    return moves.get(0).to();
  }

  double weight() {
    return moves.stream().mapToDouble(Move::weight).sum();
  }

  void offer(int position, Move replacement) {
    Move known = steered[position];
    if (known == null || replacement.decision().value() < known.decision().value()) {
      steered[position] = replacement;
    }
  }

  /** Returns the weighted cost of taking the replacements; infinite if one is missing. */
  double regret() {
    double sum = 0;
    for (int m = 0; m < steered.length; m++) {
      Move other = steered[m];
      sum +=
          other == null
              ? Double.POSITIVE_INFINITY
              : other.weight()
                  * Math.max(0, other.decision().value() - moves.get(m).decision().value());
    }
    return sum;
  }
}
