package org.sddip.uc.internal.operation;

import java.util.List;
import org.sddip.uc.operation.Move;

/** A way to run a fleet that decides each stage from what has been seen so far. Thread-safe. */
public interface Operator {
  /** Returns a move for each stage of a course. */
  List<Move> run(Course course);
}
