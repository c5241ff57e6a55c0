package org.sddip.internal.store;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;
import org.sddip.model.SparseVector;
import org.sddip.model.State;
import org.sddip.spi.Cut;

/**
 * A lower bound on a cost-to-go that is not convex. Its states are divided into cells, again and
 * again, and each cell has cuts that hold within it alone.
 */
public final class Partition {
  private static final double ON_THE_BORDER = 1e-9;

  /** A box of states. It is a leaf, or has been divided into two halves. */
  public static final class Cell {
    public final int number;
    private final @Nullable Cell parent;
    public final Box box;
    private final List<Cut> cuts = new ArrayList<>();
    private List<Cell> halves = List.of();
    private double bound = Double.NEGATIVE_INFINITY;

    private Cell(int number, @Nullable Cell parent, Box box) {
      this.number = number;
      this.parent = parent;
      this.box = box;
    }

    public List<Cell> halves() {
      return halves;
    }

    /** Returns a bound at all its states, which is infinite if none is feasible. */
    public double bound() {
      return bound;
    }

    /** Returns the highest at a state of the cuts that hold in this cell. */
    public Cut highest(double[] state) {
      Cut best = new Cut(bound, SparseVector.ZERO, false);
      double height = bound;
      for (Cell cell = this; cell != null; cell = cell.parent) {
        for (Cut cut : cell.cuts) {
          double own = cut.at(state);
          if (own > height) {
            best = cut;
            height = own;
          }
        }
      }
      return best;
    }

    /** Returns the leaf of a state in this cell. On a border it is the one with the lower cuts. */
    public Cell leafAt(double[] state) {
      if (halves.isEmpty()) {
        return this;
      }
      double first = halves.get(0).distance(state);
      double second = halves.get(1).distance(state);
      if (Math.abs(first - second) > ON_THE_BORDER) {
        return halves.get(first < second ? 0 : 1).leafAt(state);
      }
      Cell one = halves.get(0).leafAt(state);
      Cell other = halves.get(1).leafAt(state);
      return one.highest(state).at(state) <= other.highest(state).at(state) ? one : other;
    }

    /** Returns the cells that make up the rest of a larger one, the nearest first. */
    public List<Cell> restOf(Cell whole) {
      List<Cell> rest = new ArrayList<>();
      for (Cell cell = this; cell != whole && cell.parent != null; cell = cell.parent) {
        rest.add(cell.parent.halves.get(cell.parent.halves.get(0) == cell ? 1 : 0));
      }
      return rest;
    }

    private double distance(double[] state) {
      double sum = 0;
      for (int s = 0; s < box.lower().length; s++) {
        sum += Math.max(0, Math.max(box.lower()[s] - state[s], state[s] - box.upper()[s]));
      }
      return sum;
    }

    private double least(double constant, SparseVector slopes) {
      double sum = constant;
      for (int k = 0; k < slopes.size(); k++) {
        sum += box.least(slopes.indices()[k], slopes.values()[k]);
      }
      return sum;
    }

    private void raiseBound(double value) {
      if (value > bound) {
        bound = value;
        halves.forEach(half -> half.raiseBound(value));
        if (parent != null) {
          parent.raiseBound(Math.min(parent.halves.get(0).bound, parent.halves.get(1).bound));
        }
      }
    }
  }

  private final List<State> states;
  private final List<Cell> cells = new ArrayList<>();

  Partition(List<State> states) {
    this.states = states;
    cells.add(new Cell(0, null, Box.of(states)));
  }

  public Cell cell(int number) {
    return cells.get(number);
  }

  public Cell whole() {
    return cells.get(0);
  }

  /** Adds a cut, and drops those of the cell that it lies above. */
  void add(int number, Cut cut) {
    Cell cell = cells.get(number);
    if (Double.isFinite(cut.constant())) {
      cell.cuts.removeIf(
          old ->
              cell.least(cut.constant() - old.constant(), cut.slopes().plus(-1, old.slopes()))
                  >= 0);
      cell.cuts.add(cut);
    }
    cell.raiseBound(cell.least(cut.constant(), cut.slopes()));
  }

  /** Divides a leaf. An integer state's upper half begins at the next whole number. */
  void divide(int number, int state, double threshold) {
    Cell cell = cells.get(number);
    Cell below = new Cell(cells.size(), cell, cell.box.copy());
    Cell above = new Cell(cells.size() + 1, cell, cell.box.copy());
    below.box.upper()[state] = threshold;
    above.box.lower()[state] = threshold + (states.get(state).integer() ? 1 : 0);
    cell.halves = List.of(below, above);
    cells.addAll(cell.halves);
    for (Cell half : cell.halves) {
      half.raiseBound(cell.bound);
      cell.cuts.forEach(cut -> half.raiseBound(half.least(cut.constant(), cut.slopes())));
    }
  }
}
