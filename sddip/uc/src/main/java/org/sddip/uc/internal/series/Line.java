package org.sddip.uc.internal.series;

import java.util.List;

/** A row of a table: its line in the file, from 1, and its trimmed cells. */
public record Line(int number, List<String> cells) {
  /** Returns a cell, which is empty outside the row. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  List<String> cells(List<Integer> columns) {
    return columns.stream().map(this::cell).toList();
  }
}
