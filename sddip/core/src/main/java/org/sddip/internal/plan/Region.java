package org.sddip.internal.plan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sddip.model.SparseVector;

/** A polyhedron of states: each form lies between its two bounds. The narrowest come first. */
public record Region(Form[] forms, double[] lower, double[] upper) implements Serializable {
  /**
   * A linear form in the states, whose first coefficient is 1.
   *
   * @param id its number among the forms of one {@link Linkage}
   * @param size 1, or less where a state is kept smaller by its bounds
   */
  public record Form(int id, SparseVector terms, double size) implements Serializable {}

  /** Every state. */
  public static final Region ALL = new Region(new Form[0], new double[0], new double[0]);

  private static final double ROUNDING = 1e-9;

  public boolean contains(double[] state) {
    for (int i = 0; i < forms.length; i++) {
      if (excess(i, state) > 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns how far a state lies beyond the bounds of one form, or 0. */
  public double excess(int position, double[] state) {
    double value = forms[position].terms().dot(state);
    double excess = Math.max(lower[position] - value, value - upper[position]);
    return excess > ROUNDING * (forms[position].size() + Math.abs(value)) ? excess : 0;
  }

  /** Intersects conditions. It can be used again after each {@link #build}. */
  static final class Builder {
    private final List<Form> named = new ArrayList<>();
    private boolean[] isNamed = new boolean[0];
    private double[] lower = new double[0];
    private double[] upper = new double[0];

    void require(Form form, double least, double most) {
      int id = form.id();
      if (id >= lower.length) {
        isNamed = Arrays.copyOf(isNamed, 2 * id + 16);
        lower = Arrays.copyOf(lower, isNamed.length);
        upper = Arrays.copyOf(upper, isNamed.length);
      }
      if (!isNamed[id]) {
        isNamed[id] = true;
        named.add(form);
        lower[id] = least;
        upper[id] = most;
      }
      lower[id] = Math.max(lower[id], least);
      upper[id] = Math.min(upper[id], most);
    }

    Region build() {
      Region region =
          new Region(new Form[named.size()], new double[named.size()], new double[named.size()]);
      int front = 0;
      int back = named.size();
      for (Form form : named) {
        int at = lower[form.id()] >= upper[form.id()] ? front++ : --back;
        region.forms[at] = form;
        region.lower[at] = lower[form.id()];
        region.upper[at] = upper[form.id()];
        isNamed[form.id()] = false;
      }
      named.clear();
      return region;
    }
  }
}
