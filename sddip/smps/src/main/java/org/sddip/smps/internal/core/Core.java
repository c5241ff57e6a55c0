package org.sddip.smps.internal.core;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sddip.smps.internal.text.SmpsLine;

/** The deterministic program of the core file. */
public final class Core {
  public final CoreNames rows = new CoreNames("row of the core");
  public final CoreNames columns = new CoreNames("column of the core");

  /** By row: N, E, L or G. */
  final List<Character> rowTypes = new ArrayList<>();

  final BitSet integers = new BitSet();
  final Map<Element, Double> values = new LinkedHashMap<>();

  /** By section, the name of the set of right-hand sides, ranges or bounds that counts. */
  final Map<String, String> sets = new HashMap<>();

  int objective = -1;
  boolean maximize;

  Core() {}

  public int objective() {
    return objective;
  }

  public boolean maximize() {
    return maximize;
  }

  public boolean isInteger(int column) {
    return integers.get(column);
  }

  /** Returns whether a row constrains anything. Neither the objective nor other N rows do. */
  public boolean isConstraint(int row) {
    return rowTypes.get(row) != 'N';
  }

  /** Returns the name of the set in a section, or the empty string. */
  public String set(String section) {
    return sets.getOrDefault(section, "");
  }

  /** Returns the elements that the file gives. */
  public Set<Element> elements() {
    return Collections.unmodifiableSet(values.keySet());
  }

  /** Returns a value, or its default. A row without a range has NaN for one. */
  public double value(Element element) {
    Double given = values.get(element);
    if (given != null) {
      return given;
    }
    return switch (element.kind()) {
      case COEFFICIENT, RHS, LOWER -> 0;
      case RANGE -> Double.NaN;
      case UPPER -> Double.POSITIVE_INFINITY;
    };
  }

  /** Returns the least and the most that a constraint allows, with these values. */
  public double[] sides(int row, double rhs, double range) {
    char type = rowTypes.get(row);
    double width =
        !Double.isNaN(range) ? Math.abs(range) : type == 'E' ? 0 : Double.POSITIVE_INFINITY;
    boolean downwards = type == 'L' || (type == 'E' && range < 0);
    double reach = downwards ? -width : width;
    double far = Double.isInfinite(reach) ? reach : rhs + reach;
    return downwards ? new double[] {far, rhs} : new double[] {rhs, far};
  }

  /** Reads the value of an element from a field. Only sides and bounds can be infinite. */
  public double parse(Element element, SmpsLine line, int field) {
    return element.kind() == Element.Kind.COEFFICIENT || element.row() == objective
        ? line.finite(field)
        : line.limit(field);
  }
}
