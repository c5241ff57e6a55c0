package org.sddip.cli.internal.compare;

import static java.util.Map.entry;
import static org.sddip.cli.internal.compare.StandingsTable.HEADER;
import static org.sddip.cli.internal.compare.StandingsTable.WORD_COLUMNS;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.translate.LookupTranslator;
import org.sddip.report.Standings;

/** The means of a comparison as a LaTeX table that needs no package. */
final class LatexTable {
  private static final LookupTranslator SPECIALS =
      new LookupTranslator(
          Map.ofEntries(
              entry("\\", "\\textbackslash{}"),
              entry("~", "\\textasciitilde{}"),
              entry("^", "\\textasciicircum{}"),
              entry("<", "\\textless{}"),
              entry(">", "\\textgreater{}"),
              entry("|", "\\textbar{}"),
              entry("\"", "\\texttt{\\char34}"),
              entry("{", "\\{"),
              entry("}", "\\}"),
              entry("$", "\\$"),
              entry("&", "\\&"),
              entry("#", "\\#"),
              entry("%", "\\%"),
              entry("_", "\\_")));

  private LatexTable() {}

  static String of(Standings standings, String caption) {
    return """
        \\begin{table}
        \\caption{%s}
        \\medskip\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}
        \\begin{tabular}{l%s}
        \\hline
        %s \\\\
        \\hline
        %s\\end{tabular}
        \\end{table}
        """
        .formatted(
            escaped(caption),
            "r".repeat(HEADER.size() - WORD_COLUMNS),
            String.join(" & ", HEADER.subList(1, HEADER.size())),
            StandingsTable.groups(standings).stream()
                .map(LatexTable::group)
                .collect(Collectors.joining()));
  }

  /** The instance is a line above its rows, since a page has no room for it as a column. */
  private static String group(List<List<String>> rows) {
    String heading =
        "\\multicolumn{%d}{l}{%s} \\\\\n".formatted(HEADER.size() - 1, escaped(rows.get(0).get(0)));
    return rows.stream()
        .map(LatexTable::line)
        .collect(Collectors.joining("", heading, "\\hline\n"));
  }

  private static String line(List<String> cells) {
    return cells.stream()
        .skip(WORD_COLUMNS)
        .map(LatexTable::figure)
        .collect(Collectors.joining(" & ", "\\quad " + escaped(cells.get(1)) + " & ", " \\\\\n"));
  }

  private static String figure(String cell) {
    return escaped(cell).replace("-", "$-$");
  }

  /** Also parts the pairs that TeX would join into one sign, such as an option's two hyphens. */
  private static String escaped(String text) {
    return SPECIALS
        .translate(text.replaceAll("\\p{Cc}", " "))
        .replaceAll("([-',])(?=\\1)|[!?`](?=`)", "$0{}");
  }
}
