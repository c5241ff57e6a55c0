package org.sddip.internal.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sddip.model.SparseVector;
import org.sddip.spi.Cut;
import org.sddip.spi.Kink;

/** The cuts on one target, stored by state so that a few vector passes evaluate all. */
public final class CutPool {
  /** The highest cut at a state, by its position in the pool, or -1 for the flat bound. */
  public record Highest(int index, double value) {}

  private final List<Cut> cuts = new ArrayList<>();

  /** Each cut's number, which is its place in the approximation's log and so ascends. */
  private int[] numbers = new int[0];

  private double[] constants = new double[0];
  private double[][] slopesByState = new double[0][];
  private double bound = Double.NEGATIVE_INFINITY;

  /** A kink of slope 1 for each threshold, with its number; and each cut's slopes by those. */
  private final Map<Kink, Integer> thresholds = new LinkedHashMap<>();

  private final List<SparseVector> kinkSlopes = new ArrayList<>();

  public int size() {
    return cuts.size();
  }

  /** Returns a cut by position, or the constant bound as a flat cut for -1. */
  public Cut get(int index) {
    return index < 0 ? new Cut(bound, SparseVector.ZERO, false) : cuts.get(index);
  }

  public int number(int index) {
    return numbers[index];
  }

  /** Returns a number above that of every cut here. */
  public int nextNumber() {
    return cuts.isEmpty() ? 0 : numbers[cuts.size() - 1] + 1;
  }

  public double bound() {
    return bound;
  }

  /** Returns a kink of slope 1 for each place at which some cut here has had one. */
  public Set<Kink> thresholds() {
    return thresholds.keySet();
  }

  /** Returns the highest cut at a state. */
  public Cut best(double[] state) {
    return get(highest(state).index());
  }

  public Highest highest(double[] state) {
    return highest(state, 0);
  }

  /** Looks at the constant bound and at the cuts from a number on. */
  public Highest highest(double[] state, int number) {
    return highest(state, number, kink -> kink.at(state[kink.state()]));
  }

  /** Does the same, given the value of each kink. */
  public Highest highest(double[] state, int number, ToDoubleFunction<Kink> kinks) {
    int found = number == 0 ? 0 : Arrays.binarySearch(numbers, 0, cuts.size(), number);
    int from = found < 0 ? -found - 1 : found;
    double[] heights = Arrays.copyOfRange(constants, from, cuts.size());
    for (int s = 0; s < Math.min(state.length, slopesByState.length); s++) {
      double[] slopes = slopesByState[s];
      double value = state[s];
      if (value != 0 && slopes != null) {
        for (int c = 0; c < heights.length; c++) {
          heights[c] += value * slopes[from + c];
        }
      }
    }
    if (!thresholds.isEmpty() && heights.length > 0) {
      double[] units = new double[thresholds.size()];
      thresholds.forEach((kink, k) -> units[k] = kinks.applyAsDouble(kink));
      for (int c = 0; c < heights.length; c++) {
        heights[c] += kinkSlopes.get(from + c).dot(units);
      }
    }
    int best = -1;
    double highest = bound;
    for (int c = 0; c < heights.length; c++) {
      if (heights[c] >= highest) {
        best = from + c;
        highest = heights[c];
      }
    }
    return new Highest(best, highest);
  }

  void raiseBound(double value) {
    bound = Math.max(bound, value);
  }

  void remove(int[] leaving) {
    List<Cut> old = List.copyOf(cuts);
    int[] oldNumbers = numbers;
    cuts.clear();
    kinkSlopes.clear();
    constants = new double[0];
    slopesByState = new double[0][];
    IntStream.range(0, old.size())
        .filter(c -> Arrays.binarySearch(leaving, oldNumbers[c]) < 0)
        .forEach(c -> add(old.get(c), oldNumbers[c]));
  }

  void add(Cut cut, int number) {
    int position = cuts.size();
    if (position == constants.length) {
      constants = Arrays.copyOf(constants, 8 + position + position / 2);
      numbers = Arrays.copyOf(numbers, constants.length);
      Arrays.asList(slopesByState)
          .replaceAll(own -> own == null ? null : Arrays.copyOf(own, constants.length));
    }
    constants[position] = cut.constant();
    numbers[position] = number;
    for (int k = cut.slopes().size() - 1; k >= 0; k--) {
      int s = cut.slopes().indices()[k];
      if (s >= slopesByState.length) {
        slopesByState = Arrays.copyOf(slopesByState, s + 1);
      }
      if (slopesByState[s] == null) {
        slopesByState[s] = new double[constants.length];
      }
      slopesByState[s][position] = cut.slopes().values()[k];
    }
    SparseVector.Builder own = SparseVector.builder();
    for (Kink kink : cut.kinks()) {
      Kink unit = new Kink(kink.state(), kink.threshold(), 1);
      own.add(thresholds.computeIfAbsent(unit, unused -> thresholds.size()), kink.slope());
    }
    kinkSlopes.add(cut.isAffine() ? SparseVector.ZERO : own.build());
    cuts.add(cut);
  }
}
