package org.sddip.cli.internal.compare;

import static org.sddip.cli.internal.compare.StandingsTable.HEADER;
import static org.sddip.cli.internal.compare.StandingsTable.WORD_COLUMNS;

import java.util.List;
import java.util.stream.Collectors;
import org.sddip.report.Standings;

/** The means of a comparison in GitHub's Markdown. */
final class MarkdownTable {
  private MarkdownTable() {}

  static String of(Standings standings, String caption) {
    StringBuilder text = new StringBuilder(line(HEADER));
    text.append("|---".repeat(WORD_COLUMNS) + "|--:".repeat(HEADER.size() - WORD_COLUMNS) + "|\n");
    StandingsTable.groups(standings).forEach(rows -> rows.forEach(row -> text.append(line(row))));
    return text + "\n" + escaped(caption) + "\n";
  }

  private static String line(List<String> cells) {
    return cells.stream()
        .map(MarkdownTable::escaped)
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  /** Escapes what would begin markup, a formula or a link, or end a cell. */
  private static String escaped(String text) {
    return text.replaceAll("\\p{Cc}", " ")
        .replaceAll("[\\\\`*_~\\[\\]<>&|$@]|:(?=//)|(?<=www)\\.", "\\\\$0");
  }
}
