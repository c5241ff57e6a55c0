package org.sddip.uc.internal.study;

import java.math.BigDecimal;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.sddip.Bounds;
import org.sddip.InputException;
import org.sddip.Status;
import org.sddip.uc.internal.analysis.Values;

/** Reads the fields of one saved row, naming the one that is wrong. */
record StudyRow(CSVRecord row, StudyFile file) {
  String text(String column) {
    if (!row.isSet(column)) {
      throw file.refusal("row " + row.getRecordNumber() + " has no " + column);
    }
    return row.get(column);
  }

  void require(String column, String expected, String otherwise) {
    if (!text(column).equalsIgnoreCase(expected)) {
      throw wrong(column, otherwise);
    }
  }

  double number(String column) {
    try {
      return new BigDecimal(text(column).replace(',', '.')).doubleValue();
    } catch (NumberFormatException e) {
      throw wrong(column, "a plain number is needed");
    }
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
        "in row "
            + row.getRecordNumber()
            + ", "
            + column
            + " is '"
            + text(column)
            + "', but "
            + why);
  }
}
