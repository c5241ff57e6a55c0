package org.sddip.internal.lp;

import java.util.ArrayList;
import java.util.List;
import org.sddip.spi.Cut;
import org.sddip.spi.Kink;

/** A weighted sum of cuts, being added up. */
public final class CutSum {
  private final double[] slopes;
  private final List<Kink> kinks = new ArrayList<>();
  private double constant;

  /** Takes the length of a state. */
  public CutSum(int dimension) {
    slopes = new double[dimension];
  }

  public CutSum add(double weight, Cut cut) {
    constant += weight * cut.constant();
    Programs.add(slopes, weight, cut.slopes());
    cut.kinks().forEach(kink -> kinks.add(kink.times(weight)));
    return this;
  }

  public Cut build() {
    return Cut.of(constant, slopes).withKinks(kinks);
  }
}
