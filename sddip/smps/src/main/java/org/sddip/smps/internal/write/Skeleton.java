package org.sddip.smps.internal.write;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sddip.internal.lp.Program;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.smps.internal.core.Element;

/** The core's columns and rows without their numbers, as the periods add them. */
final class Skeleton {
  /** The row of an element that is a cost. */
  static final int OBJECTIVE = Integer.MAX_VALUE;

  final List<String> names = new ArrayList<>();
  final BitSet integers = new BitSet();

  /** By row: E, G or L. */
  final List<Character> rowTypes = new ArrayList<>();

  int addColumn(String name, boolean integer) {
    integers.set(names.size(), integer);
    names.add(name);
    return names.size() - 1;
  }

  int addRow(char type) {
    rowTypes.add(type);
    return rowTypes.size() - 1;
  }

  /** Returns the program with these numbers, and 0 for all others. */
  Program program(Map<Element, Double> numbers) {
    Program program = new Program();
    for (int j = 0; j < names.size(); j++) {
      program.addColumn(
          numbers.getOrDefault(Element.lower(j), 0.0),
          numbers.getOrDefault(Element.upper(j), 0.0),
          numbers.getOrDefault(Element.coefficient(j, OBJECTIVE), 0.0),
          integers.get(j));
    }
    List<SortedMap<Integer, Double>> terms =
        Stream.<SortedMap<Integer, Double>>generate(TreeMap::new).limit(rowTypes.size()).toList();
    numbers.forEach(
        (element, value) -> {
          if (element.kind() == Element.Kind.COEFFICIENT && element.row() != OBJECTIVE) {
            terms.get(element.row()).put(element.column(), value);
          }
        });
    for (int i = 0; i < rowTypes.size(); i++) {
      // Zeros stay listed: some readers change only the entries that the core has.
      SparseVector vector =
          new SparseVector(
              terms.get(i).keySet().stream().mapToInt(Integer::intValue).toArray(),
              terms.get(i).values().stream().mapToDouble(Double::doubleValue).toArray());
      double rhs = numbers.getOrDefault(Element.rhs(i), 0.0);
      // An infinite side is always random, and would make the row lose its type.
      double side = Double.isFinite(rhs) ? rhs : 0;
      program.addRow(
          switch (rowTypes.get(i)) {
            case 'G' -> Row.atLeast(vector, side);
            case 'L' -> Row.atMost(vector, side);
            default -> new Row(vector, side, side);
          });
    }
    return program;
  }
}
