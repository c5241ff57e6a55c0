package org.sddip.internal.lp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

class MpsWriterTest {
  @Test
  void writesEveryKindOfRowAndBound() throws IOException {
    double infinity = Double.POSITIVE_INFINITY;
    Program program = new Program();
    program.addColumn(-infinity, 4, 2, false);
    program.addColumn(0, infinity, -3, true);
    program.addColumn(-infinity, infinity);
    program.addColumn(7, 7);
    program.addConstant(5);
    program.addRow(new Row(SparseVector.of(new double[] {1, 2}), 1, 4));
    program.addRow(Row.atMost(SparseVector.of(new double[] {0, 1, -1}), 0));
    program.addRow(new Row(SparseVector.of(new double[] {0, 0, 1}), 9, 9));
    StringWriter text = new StringWriter();

    MpsWriter.write(
        program,
        "a test",
        MpsWriter.distinct(4, List.of("a b", "a\nb", "$c", "")::get),
        true,
        text);

    assertThat(text.toString())
        .isEqualTo(
            """
            NAME a_test
            OBJSENSE
             MAX
            ROWS
             N objective
             G r0
             L r1
             E r2
            COLUMNS
                a_b objective -2.0
                a_b r0 1.0
                MARKER 'MARKER' 'INTORG'
                a_b~1 objective 3.0
                a_b~1 r0 2.0
                a_b~1 r1 1.0
                MARKER 'MARKER' 'INTEND'
                _c r1 -1.0
                _c r2 1.0
                _ objective 0.0
            RHS
                rhs objective 5.0
                rhs r0 1.0
                rhs r2 9.0
            RANGES
                range r0 3.0
            BOUNDS
             MI bound a_b
             UP bound a_b 4.0
             LO bound a_b~1 0.0
             PL bound a_b~1
             FR bound _c
             FX bound _ 7.0
            ENDATA
            """);
  }

  /** Reads the sides back as MPS defines them, with 1e20 as infinite. */
  @Test
  void bothSidesOfAnyRangeSurviveExactly() throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      double[] sides =
          random.doubles(2, -1, 1).map(x -> x * Math.pow(10, 20 - random.nextInt(25))).toArray();
      Program program = new Program();
      program.addColumn(0, 1);
      program.addRow(new Row(SparseVector.of(new double[] {1}), sides[0], sides[1]));
      StringWriter text = new StringWriter();
      MpsWriter.write(program, text);
      Map<String, Double> entries = new HashMap<>();
      Matcher entry = Pattern.compile("((?:rhs|range) r\\d) (\\S+)").matcher(text.toString());
      while (entry.find()) {
        entries.put(entry.group(1), Double.parseDouble(entry.group(2)));
      }
      double lower = entries.getOrDefault("rhs r0", 0.0);
      double width = entries.getOrDefault("range r0", 0.0);
      double upper =
          text.toString().contains(" L r1") ? entries.getOrDefault("rhs r1", 0.0) : lower + width;
      assertThat(text.toString()).contains(" G r0");
      assertThat(width).isBetween(0.0, 1e20);
      assertThat(new double[] {lower, upper}).containsExactly(sides);
    }
  }
}
