package org.sddip.internal.schedule;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.sddip.Bounds;

/** Carries trial states from the component that finds them to the backward pass. */
public final class Trials {
  /**
   * The trial states of one forward pass, after the start.
   *
   * @param work what finding them took
   * @param before the bounds before that, with the store's version
   * @param exhaustive whether another such pass could not try harder
   */
  public record Pass(
      List<TrialPoint> points, long work, Bounds before, int version, boolean exhaustive) {}

  /** The forward pass that waits for its backward pass, if any. */
  public final Deque<Pass> waiting = new ArrayDeque<>();

  /** States that a component has met in its own work. A later offer replaces them. */
  public List<TrialPoint> offered = List.of();

  /** What the cuts at one outcome of a trial state have lately taken. */
  public double workByTarget = Double.POSITIVE_INFINITY;

  /**
   * Whether the decisions of the last sweep led to few states, which later ones will meet again.
   */
  public boolean statesMeet;

  /** The number of forward passes so far. */
  public int passes;
}
