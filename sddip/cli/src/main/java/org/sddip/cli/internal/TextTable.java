package org.sddip.cli.internal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Rows of text in aligned columns: words to the left, then figures to the right. */
public final class TextTable {
  private final int wordColumns;
  private final List<List<String>> rows = new ArrayList<>();

  /** Starts a table whose first {@code wordColumns} columns hold words. */
  public TextTable(int wordColumns) {
    this.wordColumns = wordColumns;
  }

  public TextTable row(String... cells) {
    return row(List.of(cells));
  }

  public TextTable row(List<String> cells) {
    // A name from a file must not break a line or steer the terminal.
    rows.add(cells.stream().map(cell -> cell.replaceAll("\\p{Cc}", " ")).toList());
    return this;
  }

  public void print(PrintWriter out, String indent) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int c = 0; c < row.size(); c++) {
        widths[c] = Math.max(widths[c], row.get(c).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder(indent);
      for (int c = 0; c < row.size(); c++) {
        String padding = " ".repeat(widths[c] - row.get(c).length());
        line.append(c < wordColumns ? row.get(c) + padding : padding + row.get(c)).append("  ");
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
