package org.sddip.cli.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sddip.Bounds;
import org.sddip.Progress;
import org.sddip.Statistics;
import org.sddip.report.ComparedRun;
import org.sddip.report.Standings;

/** Names stay text, whatever they would mean in the format. */
class PaperTablesTest {
  private static final Bounds BOUNDS = new Bounds(-2000, -1000);

  private static final Standings STANDINGS =
      new Standings(
          List.of(
              new ComparedRun(
                  "a_1|<b>\n50%.json",
                  "[x](y) --set \\z{$&#^~}*`",
                  1,
                  "time-limit",
                  BOUNDS,
                  61,
                  -1,
                  Statistics.ZERO,
                  List.of(new Progress("", 12, BOUNDS, 61)),
                  List.of(),
                  List.of())),
          60);

  @Test
  void markdown() {
    assertThat(MarkdownTable.of(STANDINGS, "With a_b.jar.").lines())
        .containsExactly(
            "| instance | strategy | solved | seconds | iterations | lower bound | upper bound | gap |",
            "|---|---|--:|--:|--:|--:|--:|--:|",
            "| a\\_1\\|\\<b\\> 50%.json | \\[x\\](y) --set \\\\z{\\$\\&#^\\~}\\*\\` | 0/1 | 60.00 | 12 | -2,000.00 | -1,000.00 | 50.000% |",
            "",
            "With a\\_b.jar.");
  }

  @Test
  void latex() {
    assertThat(LatexTable.of(STANDINGS, "Gap 1%.").lines())
        .containsSubsequence(
            "\\caption{Gap 1\\%.}",
            "\\begin{tabular}{lrrrrrr}",
            "strategy & solved & seconds & iterations & lower bound & upper bound & gap \\\\",
            "\\multicolumn{7}{l}{a\\_1\\textbar{}\\textless{}b\\textgreater{} 50\\%.json} \\\\",
            "\\quad [x](y) -{}-set \\textbackslash{}z\\{\\$\\&\\#\\textasciicircum{}\\textasciitilde{}\\}*` & 0/1 & 60.00 & 12 & $-$2,000.00 & $-$1,000.00 & 50.000\\% \\\\",
            "\\end{tabular}");
  }
}
