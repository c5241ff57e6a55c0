package org.sddip.internal.simplex;

import java.util.Arrays;

/**
 * Factorises a basis: slacks and singletons first, then the rest by Markowitz's rule. A column that
 * depends on the others is left out, and a row without a pivot gets its slack.
 */
final class Elimination {
  private static final double THRESHOLD = 0.1;
  private static final double SINGULAR = 1e-11;
  private static final int CANDIDATES = 4;

  /** What is left of the matrix. Only the columns hold values, and rows may list spent columns. */
  private final SparseLists columns = new SparseLists();

  private final SparseLists rows = new SparseLists();
  private final CountBuckets columnsByCount = new CountBuckets();
  private final CountBuckets rowsByCount = new CountBuckets();
  private int[] variables = new int[0];
  private int[] rowCount = new int[0];
  private double[] multipliers = new double[0];
  private int[] seenIn = new int[0];
  private int visit;
  private int largestCount;
  private int pivotRow;
  private int pivotColumn;

  /** Factorises the variables whose status is basic. */
  void factorise(ScaledProgram program, byte[] status, Factor factor) {
    int structurals = program.structurals;
    int height = program.rows.lists();
    factor.begin(height, structurals + height);
    for (int row = 0; row < height; row++) {
      if (status[structurals + row] == Tableau.BASIC) {
        factor.pivot(row, structurals + row, -1, 0, 0);
      }
    }
    int slacks = factor.slots;
    gather(program, status, factor, slacks);
    for (int left = Math.min(height - slacks, columns.lists()); left > 0 && choose(); left--) {
      eliminate(factor);
    }
    if (factor.slots < height || factor.slots - slacks < columns.lists()) {
      repair(factor, structurals, height);
    }
    factor.finish();
    factor.work += 6L * columns.used() + 30L * columns.lists();
  }

  /** Enters the slacks' rows into U, and the other entries into the matrix that is left. */
  private void gather(ScaledProgram program, byte[] status, Factor factor, int slacks) {
    int height = program.rows.lists();
    reserve(program.structurals, height);
    SparseLists all = program.columns;
    int[] slotOfRow = factor.slotOfRow;
    Arrays.fill(rowCount, 0, height, 0);
    columns.clear(0);
    for (int j = 0; j < program.structurals; j++) {
      if (status[j] == Tableau.BASIC) {
        int column = columns.append(all.size(j));
        variables[column] = j;
        for (int k = all.start[j], last = all.end[j]; k < last; k++) {
          int row = all.index[k];
          rowCount[row]++;
          if (slotOfRow[row] < 0) {
            columns.add(column, row, all.value[k]);
          }
        }
      }
    }
    largestCount = Math.max(height - slacks, columns.lists());
    rowsByCount.clear(height, largestCount);
    for (int row = 0; row < height; row++) {
      if (slotOfRow[row] >= 0) {
        factor.upperRows.open(slotOfRow[row], rowCount[row] + 1);
      } else {
        rowsByCount.add(row, rowCount[row]);
      }
    }
    columnsByCount.clear(columns.lists(), largestCount);
    for (int column = 0; column < columns.lists(); column++) {
      columnsByCount.add(column, columns.size(column));
      int j = variables[column];
      for (int k = all.start[j], last = all.end[j]; k < last; k++) {
        if (slotOfRow[all.index[k]] >= 0) {
          factor.upperRows.add(slotOfRow[all.index[k]], j, all.value[k]);
        }
      }
    }
    rows.transpose(columns, height, 0);
  }

  /** Looks at the shortest columns and rows for a stable pivot that makes little fill. */
  private boolean choose() {
    long least = Long.MAX_VALUE;
    int searched = 0;
    for (int count = 1; count <= largestCount; count++) {
      long unbeatable = (count - 1L) * (count - 1L);
      for (int column = columnsByCount.first[count];
          column >= 0;
          column = columnsByCount.next[column]) {
        least = consider(column, -1, least);
        if (least <= unbeatable || (least < Long.MAX_VALUE && ++searched >= CANDIDATES)) {
          return true;
        }
      }
      for (int row = rowsByCount.first[count]; row >= 0; row = rowsByCount.next[row]) {
        for (int k = rows.end[row] - 1; k >= rows.start[row]; k--) {
          if (columns.size(rows.index[k]) == 0) {
            rows.remove(row, k);
          } else {
            least = consider(rows.index[k], row, least);
          }
        }
        if (least <= unbeatable || (least < Long.MAX_VALUE && ++searched >= CANDIDATES)) {
          return true;
        }
      }
    }
    return least < Long.MAX_VALUE;
  }

  /** Tries a column's entries, in one row or for -1 in any, and returns the least fill so far. */
  private long consider(int column, int onlyRow, long leastSoFar) {
    int first = columns.start[column];
    int last = columns.end[column];
    double largest = 0;
    for (int k = first; k < last; k++) {
      double size = Math.abs(columns.value[k]);
      largest = size > largest ? size : largest;
    }
    long least = leastSoFar;
    for (int k = first; k < last; k++) {
      int row = columns.index[k];
      long fill = (last - first - 1L) * (rowCount[row] - 1L);
      double size = Math.abs(columns.value[k]);
      // The only entry of a row changes no other column, and so needs no threshold.
      if (fill < least
          && (onlyRow < 0 || row == onlyRow)
          && size > SINGULAR
          && (size >= THRESHOLD * largest || rowCount[row] == 1)) {
        least = fill;
        pivotRow = row;
        pivotColumn = column;
      }
    }
    return least;
  }

  private void eliminate(Factor factor) {
    columnsByCount.remove(pivotColumn);
    rowsByCount.remove(pivotRow);
    double pivot = takeEntry(pivotColumn);
    int slot =
        factor.pivot(
            pivotRow, variables[pivotColumn], pivot, columns.size(pivotColumn), rowCount[pivotRow]);
    SparseLists lower = factor.lowerColumns;
    for (int k = columns.start[pivotColumn]; k < columns.end[pivotColumn]; k++) {
      int row = columns.index[k];
      multipliers[row] = columns.value[k] / pivot;
      lower.add(slot, row, multipliers[row]);
      rowCount[row]--;
    }
    columns.end[pivotColumn] = columns.start[pivotColumn];
    for (int k = 0, length = rows.size(pivotRow); k < length; k++) {
      int column = rows.index[rows.start[pivotRow] + k];
      if (columns.size(column) > 0) {
        double entry = takeEntry(column);
        factor.upperRows.add(slot, variables[column], entry);
        if (lower.size(slot) > 0 && entry != 0) {
          subtract(column, entry, lower, slot);
          factor.work += columns.size(column);
        }
        columnsByCount.remove(column);
        columnsByCount.add(column, columns.size(column));
      }
    }
    for (int k = lower.start[slot]; k < lower.end[slot]; k++) {
      int row = lower.index[k];
      multipliers[row] = 0;
      rowsByCount.remove(row);
      rowsByCount.add(row, rowCount[row]);
    }
  }

  /** Takes a multiple of the pivot column from another column. */
  private void subtract(int column, double entry, SparseLists lower, int slot) {
    visit++;
    for (int k = columns.start[column], last = columns.end[column]; k < last; k++) {
      int row = columns.index[k];
      columns.value[k] -= entry * multipliers[row];
      seenIn[row] = visit;
    }
    for (int k = lower.start[slot], last = lower.end[slot]; k < last; k++) {
      int row = lower.index[k];
      if (seenIn[row] != visit) {
        columns.add(column, row, -entry * lower.value[k]);
        rows.add(row, column, 0);
        rowCount[row]++;
      }
    }
  }

  /** Removes and returns a column's entry in the pivot row. */
  private double takeEntry(int column) {
    int at = columns.start[column];
    while (columns.index[at] != pivotRow) {
      at++;
    }
    double entry = columns.value[at];
    columns.remove(column, at);
    return entry;
  }

  private static void repair(Factor factor, int structurals, int height) {
    SparseLists upper = factor.upperRows;
    for (int slot = 0; slot < factor.slots; slot++) {
      for (int k = upper.end[slot] - 1; k >= upper.start[slot]; k--) {
        if (factor.slotOfVariable[upper.index[k]] < 0) {
          upper.remove(slot, k);
        }
      }
    }
    for (int row = 0; row < height; row++) {
      if (factor.slotOfRow[row] < 0) {
        factor.pivot(row, structurals + row, -1, 0, 0);
      }
    }
  }

  private void reserve(int structurals, int height) {
    if (structurals > variables.length) {
      variables = new int[structurals];
    }
    if (height > rowCount.length) {
      rowCount = new int[height + height / 4];
      multipliers = new double[rowCount.length];
      seenIn = new int[rowCount.length];
    }
    Arrays.fill(seenIn, 0, height, 0);
    visit = 0;
  }
}
