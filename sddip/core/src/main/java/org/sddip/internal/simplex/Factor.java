package org.sddip.internal.simplex;

import java.util.Arrays;

/**
 * The LU factors of a basis, with Forrest and Tomlin's update. Pivots are numbered in their order,
 * as slots. An update or a new row appends a slot and may retire an old one, so nothing is ever
 * deleted, and each solve visits only the slots that hold a non-zero.
 */
final class Factor {
  private static final double TINY = 1e-14;

  final SparseLists lowerColumns = new SparseLists();
  final SparseLists upperRows = new SparseLists();
  private final SparseLists lowerRows = new SparseLists();
  private final SparseLists upperColumns = new SparseLists();
  private final PackedVector spike = new PackedVector();
  private final PackedVector upperInverseRow = new PackedVector();

  /** By slot: the basic variable, or -1 once it has left. */
  int[] variableAt = new int[0];

  /** By slot: the row that enters the solves there, or -1. */
  private int[] rowAt = new int[0];

  private double[] inversePivot = new double[0];
  private double[] dense = new double[0];
  private long[] occupied = new long[0];
  int[] slotOfRow = new int[0];
  int[] slotOfVariable = new int[0];
  int slots;

  /** Entries visited so far: a measure of time that is the same in every run. */
  long work;

  /** Starts a factorisation, whose pivots then come one by one. */
  void begin(int rows, int variables) {
    slots = 0;
    reserve(rows, variables);
    Arrays.fill(slotOfRow, 0, rows, -1);
    Arrays.fill(slotOfVariable, 0, variables, -1);
    lowerColumns.clear(0);
    upperRows.clear(0);
  }

  /** Appends a pivot. Until {@link #finish}, its L names rows and its U variables. */
  int pivot(int row, int variable, double pivot, int lowerRoom, int upperRoom) {
    int slot = slots++;
    if (slots > dense.length) {
      grow();
    }
    rowAt[slot] = row;
    if (row >= 0) {
      slotOfRow[row] = slot;
    }
    variableAt[slot] = variable;
    slotOfVariable[variable] = slot;
    inversePivot[slot] = 1 / pivot;
    lowerColumns.append(lowerRoom);
    upperRows.append(upperRoom);
    return slot;
  }

  void finish() {
    lowerColumns.renumber(slotOfRow);
    upperRows.renumber(slotOfVariable);
    lowerRows.transpose(lowerColumns, slots, 0);
    upperColumns.transpose(upperRows, slots, 0);
    work += 8L * slots + 3L * (lowerColumns.used() + upperRows.used());
  }

  /** Adds to the right-hand side of the next {@link #solve}. */
  void putRow(int row, double entry) {
    put(slotOfRow[row], entry);
  }

  /** Adds to the right-hand side of the next {@link #solveTransposed} or {@link #addRow}. */
  void putVariable(int variable, double entry) {
    put(slotOfVariable[variable], entry);
  }

  /** Solves B x = b, by variable. An entering column prepares the next {@link #update}. */
  void solve(PackedVector result, boolean entering) {
    solveLower();
    if (entering) {
      keepSpike();
    }
    solveUpper(result);
  }

  /** Solves y B = c, by row. A unit vector prepares the next {@link #update}. */
  void solveTransposed(PackedVector result, double tiny) {
    solveUpperTransposed(tiny);
    for (int k = 0; k < upperInverseRow.size; k++) {
      put(upperInverseRow.index[k], upperInverseRow.value[k]);
    }
    solveLowerTransposed(result, tiny);
  }

  /** Exchanges two variables, given the tableau's entry in the one's row and the other's column. */
  void update(int leaving, int entering, double entry) {
    int retired = slotOfVariable[leaving];
    double pivot = 1 / inversePivot[retired];
    variableAt[retired] = -1;
    slotOfVariable[leaving] = -1;
    int slot = appendEliminatedRow(-1, entering, entry * pivot, -pivot);
    upperColumns.append(spike.size);
    for (int k = 0; k < spike.size; k++) {
      if (spike.index[k] != retired) {
        upperColumns.add(slot, spike.index[k], spike.value[k]);
        upperRows.add(spike.index[k], slot, spike.value[k]);
      }
    }
    work += 3L * spike.size;
  }

  /** Appends a row and its slack, given its basic entries by {@link #putVariable}. */
  void addRow(int row, int slack) {
    solveUpperTransposed(TINY);
    reserve(row + 1, slack + 1);
    appendEliminatedRow(row, slack, -1, 1);
    upperColumns.append(0);
  }

  private int appendEliminatedRow(int row, int variable, double pivot, double factor) {
    int slot = pivot(row, variable, pivot, 0, 0);
    lowerRows.append(upperInverseRow.size);
    for (int k = 0; k < upperInverseRow.size; k++) {
      double multiplier = factor * upperInverseRow.value[k];
      lowerRows.add(slot, upperInverseRow.index[k], multiplier);
      lowerColumns.add(upperInverseRow.index[k], slot, multiplier);
    }
    work += 3L * upperInverseRow.size;
    return slot;
  }

  private void put(int slot, double entry) {
    dense[slot] += entry;
    occupied[slot >> 6] |= 1L << slot;
  }

  private void solveLower() {
    long[] bits = occupied;
    for (int word = 0, words = (slots + 63) >> 6; word < words; word++) {
      for (long left = bits[word]; left != 0; ) {
        int slot = word << 6 | Long.numberOfTrailingZeros(left);
        double entry = dense[slot];
        if (Math.abs(entry) > TINY) {
          subtract(lowerColumns, slot, entry);
        }
        left = bits[word] & (-2L << slot);
      }
    }
  }

  private void keepSpike() {
    spike.clear(slots);
    for (int word = 0, words = (slots + 63) >> 6; word < words; word++) {
      for (long left = occupied[word]; left != 0; left &= left - 1) {
        int slot = word << 6 | Long.numberOfTrailingZeros(left);
        if (variableAt[slot] >= 0 && Math.abs(dense[slot]) > TINY) {
          spike.add(slot, dense[slot]);
        }
      }
    }
  }

  private void solveUpper(PackedVector result) {
    result.clear(slots);
    long[] bits = occupied;
    for (int word = (slots - 1) >> 6; word >= 0; word--) {
      while (bits[word] != 0) {
        int slot = word << 6 | (63 - Long.numberOfLeadingZeros(bits[word]));
        double entry = take(slot) * inversePivot[slot];
        if (variableAt[slot] >= 0 && Math.abs(entry) > TINY) {
          result.add(variableAt[slot], entry);
          subtract(upperColumns, slot, entry);
        }
      }
    }
    work += slots >> 5;
  }

  private void solveUpperTransposed(double tiny) {
    upperInverseRow.clear(slots);
    long[] bits = occupied;
    for (int word = 0, words = (slots + 63) >> 6; word < words; word++) {
      while (bits[word] != 0) {
        int slot = word << 6 | Long.numberOfTrailingZeros(bits[word]);
        double entry = take(slot) * inversePivot[slot];
        if (variableAt[slot] >= 0 && Math.abs(entry) > tiny) {
          upperInverseRow.add(slot, entry);
          subtract(upperRows, slot, entry);
        }
      }
    }
  }

  private void solveLowerTransposed(PackedVector result, double tiny) {
    result.clear(slots);
    long[] bits = occupied;
    for (int word = (slots - 1) >> 6; word >= 0; word--) {
      while (bits[word] != 0) {
        int slot = word << 6 | (63 - Long.numberOfLeadingZeros(bits[word]));
        double entry = take(slot);
        if (Math.abs(entry) > tiny) {
          if (rowAt[slot] >= 0) {
            result.add(rowAt[slot], entry);
          }
          subtract(lowerRows, slot, entry);
        }
      }
    }
    work += slots >> 5;
  }

  private double take(int slot) {
    double entry = dense[slot];
    dense[slot] = 0;
    occupied[slot >> 6] &= ~(1L << slot);
    return entry;
  }

  private void subtract(SparseLists lists, int list, double factor) {
    int first = lists.start[list];
    int last = lists.end[list];
    int[] index = lists.index;
    double[] value = lists.value;
    double[] target = dense;
    long[] bits = occupied;
    for (int k = first; k < last; k++) {
      int slot = index[k];
      target[slot] -= factor * value[k];
      bits[slot >> 6] |= 1L << slot;
    }
    work += 4 + last - first;
  }

  private void reserve(int rows, int variables) {
    if (rows > slotOfRow.length) {
      slotOfRow = Arrays.copyOf(slotOfRow, rows + rows / 4 + 32);
    }
    if (variables > slotOfVariable.length) {
      slotOfVariable = Arrays.copyOf(slotOfVariable, variables + rows / 4 + 32);
    }
  }

  private void grow() {
    int length = Math.max(slots, slotOfRow.length) * 9 / 8 + 64;
    variableAt = Arrays.copyOf(variableAt, length);
    rowAt = Arrays.copyOf(rowAt, length);
    inversePivot = Arrays.copyOf(inversePivot, length);
    dense = Arrays.copyOf(dense, length);
    occupied = Arrays.copyOf(occupied, (length >> 6) + 1);
  }
}
