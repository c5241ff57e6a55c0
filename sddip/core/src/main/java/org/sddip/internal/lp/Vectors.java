package org.sddip.internal.lp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes, measures and orders arrays of numbers. */
public final class Vectors {
  private Vectors() {}

  public static double[] of(int length, IntToDoubleFunction entry) {
    return IntStream.range(0, length).mapToDouble(entry).toArray();
  }

  public static double[] of(int[] indices, IntToDoubleFunction entry) {
    return Arrays.stream(indices).mapToDouble(entry).toArray();
  }

  public static double[] filled(int length, double value) {
    double[] filled = new double[length];
    Arrays.fill(filled, value);
    return filled;
  }

  public static int[] where(int length, IntPredicate holds) {
    return IntStream.range(0, length).filter(holds).toArray();
  }

  /** Returns the place of each index in a list of some, or -1. */
  public static int[] positions(int[] listed, int length) {
    int[] positions = new int[length];
    Arrays.fill(positions, -1);
    for (int k = 0; k < listed.length; k++) {
      positions[listed[k]] = k;
    }
    return positions;
  }

  public static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int k = 0; k < one.length; k++) {
      sum += one[k] * other[k];
    }
    return sum;
  }

  public static void add(double[] sum, double factor, double[] terms) {
    for (int k = 0; k < terms.length; k++) {
      sum[k] += factor * terms[k];
    }
  }

  /** Returns the largest magnitude; 0 for none. */
  public static double largest(double[] numbers) {
    return Arrays.stream(numbers).map(Math::abs).max().orElse(0);
  }

  /** Returns the magnitudes other than 0, ascending; or 1 alone, if there is none. */
  public static double[] sizes(DoubleStream numbers) {
    double[] sizes = numbers.filter(each -> each != 0).map(Math::abs).sorted().toArray();
    return sizes.length == 0 ? new double[] {1} : sizes;
  }

  /** Returns the position of the least finite number, or -1. */
  public static int least(double[] numbers) {
    return least(numbers, Double.POSITIVE_INFINITY);
  }

  /** Returns the positions from 0 by a key, the least first, with ties in their own order. */
  public static int[] ascending(int count, IntToDoubleFunction key) {
    double[] keys = of(count, key);
    Stream<Integer> positions = IntStream.range(0, count).boxed();
    return positions.sorted(Comparator.comparingDouble(k -> keys[k])).mapToInt(k -> k).toArray();
  }

  /** Returns the position of the least number, or -1 if none is below a limit. */
  public static int least(double[] numbers, double limit) {
    int best = -1;
    double least = limit;
    for (int k = 0; k < numbers.length; k++) {
      if (numbers[k] < least) {
        best = k;
        least = numbers[k];
      }
    }
    return best;
  }
}
