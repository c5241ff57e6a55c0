package org.sddip.uc.study;

import java.util.List;
import java.util.stream.Stream;
import org.sddip.Bounds;
import org.sddip.InputException;
import org.sddip.Status;
import org.sddip.io.Decimals;
import org.sddip.uc.internal.series.Line;
import org.sddip.uc.internal.series.Table;
import org.sddip.uc.vms.Values;

/** Reads the fields of one saved row, naming the one that is wrong. */
record StudyRow(Table table, Line line, StudyFile file) {
  String text(String column) {
    List<Integer> found =
        table.columns(c -> Table.key(table.names().get(c)).equals(Table.key(column)));
    if (found.size() != 1) {
      throw file.refusal("has " + found.size() + " columns named " + column);
    }
    return line.cell(found.get(0));
  }

  void require(String column, String expected, String otherwise) {
    if (!text(column).equalsIgnoreCase(expected)) {
      throw wrong(column, otherwise);
    }
  }

  double number(String column) {
    // Between commas, a number that holds one has had its thousands marked.
    double value =
        Decimals.parse(table.separator() == ',' ? text(column) : text(column).replace(',', '.'));
    if (Double.isNaN(value)) {
      throw wrong(column, "a plain number is needed");
    }
    return value;
  }

  double number(String column, double ifEmpty) {
    return text(column).isEmpty() ? ifEmpty : number(column);
  }

  Values.Solved solved(String model) {
    String column = model + "_status";
    Status status =
        Stream.of(Status.values())
            .filter(candidate -> candidate.label().equalsIgnoreCase(text(column)))
            .findFirst()
            .orElseThrow(() -> wrong(column, "that is no status"));
    Bounds bounds =
        new Bounds(
            number(model + "_lower", Double.NEGATIVE_INFINITY),
            number(model + "_upper", Double.POSITIVE_INFINITY));
    if (bounds.lower() > bounds.upper()) {
      throw wrong(model + "_lower", "that is above the upper bound");
    }
    return new Values.Solved(status, bounds, number(model + "_seconds"));
  }

  private InputException wrong(String column, String why) {
    return file.refusal(
        "in line " + line.number() + ", " + column + " is '" + text(column) + "', but " + why);
  }
}
