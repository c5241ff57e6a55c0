package org.sddip.internal.simplex;

/** The non-zero entries of a vector, in any order. It is filled again and again. */
final class PackedVector {
  int[] index = new int[0];
  double[] value = new double[0];
  int size;

  /** Empties it, with room for this many entries. */
  void clear(int room) {
    if (room > index.length) {
      index = new int[room + room / 4 + 32];
      value = new double[index.length];
    }
    size = 0;
  }

  void add(int position, double entry) {
    index[size] = position;
    value[size++] = entry;
  }

  double get(int position) {
    for (int k = 0; k < size; k++) {
      if (index[k] == position) {
        return value[k];
      }
    }
    return 0;
  }

  double squaredNorm() {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += value[k] * value[k];
    }
    return sum;
  }
}
