package org.sddip.internal.schedule;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sddip.Bounds;

/** Carries trial states from the component that finds them to the backward pass. */
public final class Trials {
  /**
   * The trial states of one forward pass.
   *
   * @param points those after the start
   * @param work what finding them took
   * @param before the bounds before that
   * @param version the approximation's before that
   * @param exhaustive whether another such pass could not try harder
   */
  public record Pass(
      List<TrialPoint> points, long work, Bounds before, int version, boolean exhaustive) {}

  private @Nullable Pass pass;
  private List<TrialPoint> byTheWay = List.of();
  private int passes;

  public void submit(Pass next) {
    pass = next;
    passes++;
  }

  /** Offers states that a component has met in its own work, in place of any not yet taken. */
  public void offer(List<TrialPoint> points) {
    byTheWay = points;
  }

  /** Returns the number of forward passes so far. */
  public int passes() {
    return passes;
  }

  public boolean hasPass() {
    return pass != null;
  }

  public boolean hasOffer() {
    return !byTheWay.isEmpty();
  }

  public Pass takePass() {
    Pass taken = Objects.requireNonNull(pass);
    pass = null;
    return taken;
  }

  public List<TrialPoint> takeOffer() {
    List<TrialPoint> taken = byTheWay;
    byTheWay = List.of();
    return taken;
  }
}
