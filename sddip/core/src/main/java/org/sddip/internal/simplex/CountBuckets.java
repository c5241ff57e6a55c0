package org.sddip.internal.simplex;

import java.util.Arrays;

/** Items listed by a small number, such as rows by their number of entries. */
final class CountBuckets {
  int[] first = new int[0];
  int[] next = new int[0];
  private int[] previous = new int[0];

  void clear(int items, int largestCount) {
    if (items > next.length) {
      next = new int[items + items / 4];
      previous = new int[next.length];
    }
    if (largestCount >= first.length) {
      first = new int[2 * largestCount + 1];
    }
    Arrays.fill(first, 0, largestCount + 1, -1);
  }

  void add(int item, int count) {
    int head = first[count];
    next[item] = head;
    previous[item] = -2 - count;
    if (head >= 0) {
      previous[head] = item;
    }
    first[count] = item;
  }

  void remove(int item) {
    int before = previous[item];
    int after = next[item];
    if (before >= 0) {
      next[before] = after;
    } else {
      first[-2 - before] = after;
    }
    if (after >= 0) {
      previous[after] = before;
    }
  }

  /** Makes room for more items, and keeps the lists. */
  void reserve(int items) {
    next = Arrays.copyOf(next, items);
    previous = Arrays.copyOf(previous, items);
  }
}
