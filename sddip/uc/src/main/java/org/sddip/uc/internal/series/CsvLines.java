package org.sddip.uc.internal.series;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.sddip.InputException;

/** Splits text into rows of cells, at whichever separator it uses. */
final class CsvLines {
  /** The comma comes last, because numbers and dates may hold one. */
  private static final String SEPARATORS = "\t;|,";

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
  private static final int SAMPLE = 300;

  private CsvLines() {}

  static char separator(String file, String text) {
    if (text.startsWith("PK\u0003\u0004") || text.indexOf('\0') >= 0) {
      throw new InputException(
          file + ": is not text; it may be a workbook or an archive. Save or unpack it as CSV.");
    }
    List<String> sample =
        text.lines().limit(SAMPLE).map(line -> QUOTED.matcher(line).replaceAll("")).toList();
    long[] lines =
        SEPARATORS
            .chars()
            .mapToLong(mark -> sample.stream().filter(line -> line.indexOf(mark) >= 0).count())
            .toArray();
    long most = Math.max(1, Arrays.stream(lines).max().orElseThrow());
    return IntStream.range(0, lines.length)
        .filter(i -> 2 * lines[i] > most)
        .mapToObj(SEPARATORS::charAt)
        .findFirst()
        .orElse(',');
  }

  /** Returns the rows that hold anything. */
  static List<Line> split(String file, String text, char separator) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    List<Line> lines = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(CsvLines::clean).toList();
        if (!cells.stream().allMatch(String::isEmpty)) {
          lines.add(new Line((int) parser.getCurrentLineNumber(), cells));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      int after = lines.isEmpty() ? 0 : lines.get(lines.size() - 1).number();
      throw new InputException(
          file
              + ": a quote after line "
              + after
              + " is never closed. Close it, or save the whole file again.",
          e);
    }
    return lines;
  }

  /** Folds full-width digits, no-break spaces and typographic dashes into plain ones. */
  private static String clean(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFKC)
        .replace('\u2212', '-')
        .replace('\u2013', '-')
        .strip();
  }
}
