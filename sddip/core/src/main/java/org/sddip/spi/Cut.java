package org.sddip.spi;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.sddip.model.SparseVector;

/**
 * A lower bound on a node's value as a function of its incoming state; or, for a feasibility cut, a
 * function that is at most zero at every state the node can start from. It is affine, plus any
 * kinks, with which it can be any sum of continuous piecewise-linear functions of single states.
 *
 * @param constant the affine part's value at the zero state
 * @param slopes by state index
 * @param feasibility whether it restricts the state rather than bounds the value
 * @param kinks by state and threshold; a feasibility cut has none
 */
public record Cut(double constant, SparseVector slopes, boolean feasibility, List<Kink> kinks)
    implements Serializable {
  private static final Comparator<Kink> ORDER =
      Comparator.comparingInt(Kink::state).thenComparingDouble(Kink::threshold);

  /** Sorts the kinks, and adds up those at the same place. */
  public Cut {
    kinks = kinks.isEmpty() ? List.of() : merged(kinks);
  }

  /** Makes an affine cut. */
  public Cut(double constant, SparseVector slopes, boolean feasibility) {
    this(constant, slopes, feasibility, List.of());
  }

  /** Returns the cut {@code value >= constant + slopes * state}. */
  public static Cut of(double constant, double[] slopes) {
    return new Cut(constant, SparseVector.of(slopes), false);
  }

  /** Returns the cut with these slopes that has this value at this state. */
  public static Cut through(double[] state, double value, double[] slopes) {
    SparseVector sparse = SparseVector.of(slopes);
    return new Cut(value - sparse.dot(state), sparse, false);
  }

  /** Returns the cut with these kinks in place of its own. */
  public Cut withKinks(List<Kink> others) {
    return new Cut(constant, slopes, feasibility, others);
  }

  /** Returns the cut with another constant. */
  public Cut withConstant(double other) {
    return new Cut(other, slopes, feasibility, kinks);
  }

  /** Returns a positive multiple of the cut. */
  public Cut times(double factor) {
    List<Kink> scaled = kinks.stream().map(kink -> kink.times(factor)).toList();
    return new Cut(factor * constant, slopes.times(factor), feasibility, scaled);
  }

  /** Returns whether it has no kink. */
  public boolean isAffine() {
    return kinks.isEmpty();
  }

  /** Returns the cut's value at a state. */
  public double at(double[] state) {
    double value = constant + slopes.dot(state);
    for (Kink kink : kinks) {
      value += kink.at(state[kink.state()]);
    }
    return value;
  }

  private static List<Kink> merged(List<Kink> kinks) {
    List<Kink> merged = new ArrayList<>();
    for (Kink kink : kinks.stream().sorted(ORDER).toList()) {
      int last = merged.size() - 1;
      double before =
          last >= 0 && ORDER.compare(merged.get(last), kink) == 0 ? merged.remove(last).slope() : 0;
      merged.add(new Kink(kink.state(), kink.threshold(), before + kink.slope()));
    }
    return merged.stream().filter(kink -> kink.slope() != 0).toList();
  }
}
