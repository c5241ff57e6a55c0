package org.sddip.internal.blocks;

import java.util.Arrays;

/**
 * The least of a function over a window that slides along it: what a flow with bounds can reach.
 */
final class WindowMinimum {
  private WindowMinimum() {}

  /**
   * Returns at each x the least of the function from x to x + length. A window without end needs a
   * function that does not fall for ever.
   */
  static PiecewiseLinear ahead(PiecewiseLinear f, double length) {
    return Double.isFinite(length) ? finite(f, length) : endless(f);
  }

  /** Returns the point from one end to another at which a function plus a slope is least. */
  static double where(PiecewiseLinear f, double slope, double from, double to) {
    double best = Double.isFinite(from) ? from : to;
    double least = f.at(best) + slope * best;
    int k = f.after(from);
    for (; k < f.x.length && f.x[k] < to; k++) {
      if (f.y[k] + slope * f.x[k] < least) {
        best = f.x[k];
        least = f.y[k] + slope * best;
      }
    }
    return Double.isFinite(to) && f.at(to, k) + slope * to < least ? to : best;
  }

  /**
   * Between two events, at which a breakpoint enters or leaves the window, it is the least of three
   * lines: the function at each end, and the lowest breakpoint inside.
   */
  private static PiecewiseLinear finite(PiecewiseLinear f, double length) {
    int size = f.x.length;
    PiecewiseLinear.Builder result = new PiecewiseLinear.Builder(size + 8);
    int[] rising = new int[size];
    int head = 0;
    int tail = 0;
    double[] before = new double[3];
    double[] now = new double[3];
    double last = 0;
    for (int left = 0, entered = 0; left < size; ) {
      boolean enters = entered < size && f.x[entered] - length <= f.x[left];
      double point = enters ? f.x[entered] - length : f.x[left];
      now[0] = enters ? f.at(point, left) : f.y[left];
      now[1] = enters ? f.y[entered] : f.at(point + length, entered);
      now[2] = head < tail ? f.y[rising[head]] : Double.MAX_VALUE;
      before[2] = now[2];
      if (entered > 0 && lowest(before) != lowest(now)) {
        addCrossings(result, last, before, point, now);
      }
      result.add(point, now[lowest(now)]);
      if (enters) {
        while (head < tail && f.y[rising[tail - 1]] >= f.y[entered]) {
          tail--;
        }
        rising[tail++] = entered++;
      } else {
        head += head < tail && rising[head] == left ? 1 : 0;
        left++;
      }
      last = point;
      System.arraycopy(now, 0, before, 0, 2);
    }
    return result.build(f.left, f.right);
  }

  private static int lowest(double[] three) {
    int best = three[1] < three[0] ? 1 : 0;
    return three[2] <= three[best] ? 2 : best;
  }

  private static void addCrossings(
      PiecewiseLinear.Builder result, double from, double[] before, double to, double[] now) {
    double[] shares = new double[3];
    for (int line = 0; line < 3; line++) {
      double lead = before[line] - before[(line + 1) % 3];
      shares[line] = lead / (lead - (now[line] - now[(line + 1) % 3]));
    }
    Arrays.sort(shares);
    for (double share : shares) {
      if (share > 0 && share < 1) {
        double least = now[2];
        for (int line = 0; line < 2; line++) {
          least = Math.min(least, before[line] + share * (now[line] - before[line]));
        }
        result.add(from + share * (to - from), least);
      }
    }
  }

  /** It is built from the right, and so mirrored at first. */
  private static PiecewiseLinear endless(PiecewiseLinear f) {
    PiecewiseLinear.Builder mirrored = new PiecewiseLinear.Builder(f.x.length + 2);
    int last = f.x.length - 1;
    double least = f.y[last];
    mirrored.add(-f.x[last], least);
    for (int k = last - 1; k >= -1; k--) {
      boolean falls = k < 0 ? f.left > 0 : f.y[k] < least;
      if (falls) {
        mirrored.add((f.y[k + 1] - least) / f.slope(k + 1) - f.x[k + 1], least);
      }
      if (falls && k >= 0) {
        least = f.y[k];
        mirrored.add(-f.x[k], least);
      }
    }
    return mirrored.build(-f.right, -Math.max(0, f.left)).composed(-1, 0);
  }
}
