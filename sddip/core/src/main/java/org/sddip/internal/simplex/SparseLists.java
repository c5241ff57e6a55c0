package org.sddip.internal.simplex;

import java.util.Arrays;

/** The rows or the columns of a sparse matrix, in one pool. A list that outgrows its room moves. */
final class SparseLists {
  int[] start = new int[0];
  int[] end = new int[0];
  int[] index = new int[16];
  double[] value = new double[16];
  private int[] limit = new int[0];
  private int lists;
  private int used;
  private int recentlyUsed;

  /** Starts again with this many empty lists, and gives back room that has long gone unused. */
  void clear(int count) {
    recentlyUsed = Math.max(used, recentlyUsed - recentlyUsed / 16);
    if (index.length > 16 + 2 * recentlyUsed) {
      index = new int[recentlyUsed];
      value = new double[recentlyUsed];
    }
    reserveLists(count);
    Arrays.fill(start, 0, count, 0);
    Arrays.fill(end, 0, count, 0);
    Arrays.fill(limit, 0, count, 0);
    lists = count;
    used = 0;
  }

  int lists() {
    return lists;
  }

  int size(int list) {
    return end[list] - start[list];
  }

  /** Returns the room taken in the pool, which is at least the number of entries. */
  int used() {
    return used;
  }

  /** Appends an empty list with room for some entries, and returns its number. */
  int append(int room) {
    reserveLists(lists + 1);
    open(lists, room);
    return lists++;
  }

  /** Empties a list, and gives it room for some entries. */
  void open(int list, int room) {
    if (used + room > index.length) {
      int length = used + room + (used + room) / 2;
      index = Arrays.copyOf(index, length);
      value = Arrays.copyOf(value, length);
    }
    start[list] = used;
    end[list] = used;
    used += room;
    limit[list] = used;
  }

  /** Keeps the first lists, which must fill the pool up to this place. */
  void truncate(int count, int place) {
    System.arraycopy(end, 0, limit, 0, count);
    lists = count;
    used = place;
  }

  void add(int list, int position, double entry) {
    if (end[list] == limit[list]) {
      move(list);
    }
    int at = end[list]++;
    index[at] = position;
    value[at] = entry;
  }

  /** Removes the entry at a place in the pool; the list's last one takes that place. */
  void remove(int list, int at) {
    int last = --end[list];
    index[at] = index[last];
    value[at] = value[last];
  }

  /** Becomes the transpose of other lists, with spare room in each list. */
  void transpose(SparseLists other, int count, int spare) {
    clear(count);
    for (int list = 0; list < other.lists; list++) {
      for (int k = other.start[list], last = other.end[list]; k < last; k++) {
        end[other.index[k]]++;
      }
    }
    for (int list = 0; list < count; list++) {
      open(list, end[list] + spare);
    }
    for (int list = 0; list < other.lists; list++) {
      for (int k = other.start[list], last = other.end[list]; k < last; k++) {
        int at = end[other.index[k]]++;
        index[at] = list;
        value[at] = other.value[k];
      }
    }
  }

  /** Replaces each entry's position by its image. */
  void renumber(int[] image) {
    for (int list = 0; list < lists; list++) {
      for (int k = start[list], last = end[list]; k < last; k++) {
        index[k] = image[index[k]];
      }
    }
  }

  private void move(int list) {
    int from = start[list];
    int size = end[list] - from;
    open(list, 2 * size + 4);
    System.arraycopy(index, from, index, start[list], size);
    System.arraycopy(value, from, value, start[list], size);
    end[list] += size;
  }

  private void reserveLists(int count) {
    if (count > start.length) {
      int length = count + count / 4 + 32;
      start = Arrays.copyOf(start, length);
      end = Arrays.copyOf(end, length);
      limit = Arrays.copyOf(limit, length);
    }
  }
}
