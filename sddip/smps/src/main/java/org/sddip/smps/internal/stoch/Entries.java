package org.sddip.smps.internal.stoch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sddip.smps.internal.core.BoundType;
import org.sddip.smps.internal.core.Core;
import org.sddip.smps.internal.core.Element;
import org.sddip.smps.internal.core.Periods;
import org.sddip.smps.internal.text.SmpsLine;

/** Reads the data lines of one section: which element each means, and the value that it gets. */
final class Entries {
  private enum Operation {
    REPLACE,
    ADD,
    MULTIPLY
  }

  /**
   * What a line begins with.
   *
   * @param elements two for a fixed bound, and none in an N row that is not the objective
   * @param valueField the field after the names
   */
  record Target(List<Element> elements, int valueField) {}

  /** The word for the section's distribution. */
  final String distribution;

  private final Core core;
  private final Periods periods;
  private final Operation operation;

  Entries(SmpsLine header, Core core, Periods periods) {
    this.core = core;
    this.periods = periods;
    String last = header.keyword(header.size() - 1);
    Optional<Operation> named =
        Stream.of(Operation.values()).filter(known -> known.name().equals(last)).findFirst();
    int words = header.size() - (named.isPresent() ? 1 : 0);
    if (words > 2) {
      throw header.error(
          "has an unknown word after the distribution. Use REPLACE, ADD or MULTIPLY.");
    }
    operation = named.orElse(Operation.REPLACE);
    distribution = words == 2 ? header.keyword(1) : "DISCRETE";
  }

  /** Returns whether a line begins with a keyword, and not with a column of that name. */
  boolean begins(SmpsLine line, String keyword) {
    return line.keyword(0).equals(keyword) && !isCoefficient(line);
  }

  /** Reads a line of a block or scenario, which has one value or two. */
  void read(SmpsLine line, Map<Element, Double> values) {
    Target first = target(line);
    int field = first.valueField();
    if (isBound(line)) {
      line.requireForm("TYPE SET COLUMN VALUE", field + 1);
    } else {
      line.requireForm("COLUMN ROW VALUE [ROW VALUE]", 3, 5);
    }
    put(first, line, values);
    if (line.size() == 5) {
      put(inRow(line, 3), line, values);
    }
  }

  void put(Target target, SmpsLine line, Map<Element, Double> values) {
    for (Element element : target.elements()) {
      double value = apply(element, core.parse(element, line, target.valueField()), line);
      Double earlier = values.put(element, value);
      if (earlier != null && earlier != value) {
        throw line.error("gives a second value for the same entry of one outcome. Keep one.");
      }
    }
  }

  Target target(SmpsLine line) {
    line.requireForm("COLUMN ROW VALUE ...", 3, 4, 5, 6);
    if (!isBound(line)) {
      return inRow(line, 1);
    }
    int field = core.columns.has(line.field(2)) || !line.isNumber(2) ? 2 : 1;
    BoundType type = BoundType.of(line.keyword(0)).orElseThrow();
    int column = core.columns.find(line, field);
    if (!type.takesValue() || (type.makesInteger() && !core.isInteger(column))) {
      throw line.error("changes the type of a column, which cannot be random. Use UP, LO or FX.");
    }
    return new Target(type.elements(column), field + 1);
  }

  /** Returns the element's new value. ADD and MULTIPLY act on the core's. */
  double apply(Element element, double given, SmpsLine line) {
    double value =
        switch (operation) {
          case REPLACE -> given;
          case ADD -> core.value(element) + given;
          case MULTIPLY -> core.value(element) * given;
        };
    if (Double.isNaN(value)) {
      throw line.error("cannot " + operation + " where the core has no finite value. Use REPLACE.");
    }
    return value + 0.0;
  }

  private boolean isCoefficient(SmpsLine line) {
    return line.isNumber(2) && core.columns.has(line.field(0)) && core.rows.has(line.field(1));
  }

  private boolean isBound(SmpsLine line) {
    return BoundType.of(line.keyword(0)).isPresent() && !isCoefficient(line);
  }

  private Target inRow(SmpsLine line, int rowField) {
    int row = core.rows.find(line, rowField);
    Element element = element(line, row);
    if (periods.looksAhead(element)) {
      throw line.error(periods.lookingAhead(element));
    }
    boolean counts = core.isConstraint(row) || row == core.objective();
    return new Target(counts ? List.of(element) : List.of(), rowField + 1);
  }

  private Element element(SmpsLine line, int row) {
    String name = line.field(0);
    boolean column = core.columns.has(name);
    boolean rhs = name.equalsIgnoreCase(core.set("RHS"));
    boolean range = name.equalsIgnoreCase(core.set("RANGES"));
    if ((column && (name.equals(core.set("RHS")) || name.equals(core.set("RANGES"))))
        || (rhs && range && !Double.isNaN(core.value(Element.range(row))))) {
      throw line.error("is ambiguous: the core uses the name '" + name + "' twice. Rename one.");
    }
    // Stoch files often say RHS whatever the core calls it, and a core of zeros calls it nothing.
    if (!column && (rhs || (!range && name.matches("(?i)RHS\\d*|RIGHT")))) {
      return Element.rhs(row);
    }
    if (!column && (range || name.matches("(?i)RANGES?|RNG"))) {
      return Element.range(row);
    }
    return Element.coefficient(core.columns.find(line, 0), row);
  }
}
