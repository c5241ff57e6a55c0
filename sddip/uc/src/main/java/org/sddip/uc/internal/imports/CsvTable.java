package org.sddip.uc.internal.imports;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.input.internal.InputText;
import org.sddip.input.internal.UnknownKeys;
import org.sddip.uc.internal.format.Names;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.series.CsvLines;

/** A table with named columns, as it was published or as a spreadsheet has saved it again. */
final class CsvTable {
  private static final Pattern MARKS = Pattern.compile("[,;|\t\"]");
  private static final Pattern WHOLE = Pattern.compile("\\d+\\.0");
  private static final Pattern BLANK = Pattern.compile("(?i)(n/?a|nan)?");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** A number whose mark may as well separate thousands. */
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  /** A row below the header. */
  final class Entry {
    private final CSVRecord record;

    private Entry(CSVRecord record) {
      this.record = record;
    }

    String text(String column) {
      Integer index = find(column);
      if (index == null) {
        throw new InputException(
            file + ": has no column '" + column + "'. Add it, or restore its name.");
      }
      return index < record.size() ? clean(record.get(index)) : "";
    }

    /** Returns whether the column exists, and has a value here. */
    boolean has(String column) {
      return find(column) != null && !BLANK.matcher(text(column)).matches();
    }

    double number(String column) {
      String given = text(column);
      boolean ambiguous =
          GROUPED.matcher(given).matches() && !decimalMarks.equals(Set.of(markOf(given)));
      require(column, !ambiguous, "no separator of thousands, and one decimal mark throughout");
      String cell = given.replace(',', '.');
      require(
          column,
          NUMBER.matcher(cell).matches() && Math.abs(Double.parseDouble(cell)) <= Limits.POWER,
          "a number of at most 1e9 in size");
      return Double.parseDouble(cell);
    }

    double number(String column, double ifBlank) {
      return has(column) ? number(column) : ifBlank;
    }

    double amount(String column, double ifBlank) {
      return has(column) ? amount(column) : ifBlank;
    }

    /** Returns the items of a cell such as (1,2,3), in lower case; none where it is blank. */
    List<String> list(String column) {
      return Stream.of(has(column) ? text(column).split("[,;()\\[\\]]") : new String[0])
          .map(item -> item.strip().toLowerCase(Locale.ROOT))
          .filter(item -> !item.isEmpty())
          .toList();
    }

    /** Returns a number that is not negative. */
    double amount(String column) {
      require(column, number(column) >= 0, "0 or more");
      return number(column);
    }

    void require(String column, boolean valid, String wanted) {
      if (!valid) {
        throw error(column, ". Use " + wanted + ".");
      }
    }

    int index(String column, Names names) {
      return names.index(text(column), complaint -> error(column, ", which " + complaint));
    }

    /** Returns a name that is not blank, and adds it to those taken. */
    String uniqueName(String column, Set<String> taken) {
      require(
          column,
          !text(column).isEmpty() && taken.add(text(column)),
          "a name that no other row has");
      return text(column);
    }

    InputException error(String column, String complaint) {
      return new InputException(
          file
              + ": row "
              + record.getRecordNumber()
              + ": "
              + column
              + " is '"
              + text(column)
              + "'"
              + complaint);
    }
  }

  private final Path file;
  private final Set<Character> decimalMarks = new HashSet<>();
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<String> names;
  private final List<Entry> rows;

  private CsvTable(Path file, char delimiter, List<CSVRecord> records) {
    this.file = file;
    if (delimiter == ',') {
      decimalMarks.add('.');
    }
    records.stream()
        .flatMap(CSVRecord::stream)
        .filter(cell -> cell.matches("[-+]?\\d*[.,]\\d+") && !GROUPED.matcher(cell).matches())
        .forEach(cell -> decimalMarks.add(markOf(cell)));
    CSVRecord header = records.get(0);
    names = header.stream().map(CsvTable::clean).toList();
    // Names that differ only in what a key leaves out, as 1_11 and 11_1, are found as they are
    // spelt.
    IntStream.range(0, names.size()).forEach(c -> columns.putIfAbsent(names.get(c), c));
    IntStream.range(0, names.size()).forEach(c -> columns.putIfAbsent(key(names.get(c)), c));
    rows =
        records.stream()
            .skip(1)
            .filter(record -> record.stream().anyMatch(cell -> !cell.isBlank()))
            .map(Entry::new)
            .toList();
    for (Entry row : rows) {
      if (row.record.stream().skip(header.size()).anyMatch(cell -> !cell.isBlank())) {
        throw new InputException(
            file
                + ": row "
                + row.record.getRecordNumber()
                + " has more cells than the header. Write decimals with a point, and quote text that has the separator in it.");
      }
    }
  }

  /** Reads the table whose header is the first row to have one of some columns. */
  static CsvTable read(Path file, String... anyOf) {
    Set<String> wanted = Stream.of(anyOf).map(CsvTable::key).collect(Collectors.toSet());
    String text = InputText.read(file);
    Predicate<Stream<String>> isHeader =
        cells -> cells.map(CsvTable::key).anyMatch(wanted::contains);
    String header =
        text.lines()
            .filter(line -> isHeader.test(MARKS.splitAsStream(line)))
            .findFirst()
            .orElse("");
    char delimiter = CsvLines.separator(header);
    try (CSVParser parser =
        CSVParser.parse(text, CsvLines.format(delimiter).setIgnoreEmptyLines(false).get())) {
      List<CSVRecord> records =
          parser.stream().dropWhile(record -> !isHeader.test(record.stream())).toList();
      if (!records.isEmpty()) {
        return new CsvTable(file, delimiter, records);
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          file
              + ": has a quotation mark that is never closed. Correct it, or save the whole file again.",
          e);
    }
    throw new InputException(
        file + ": has no column '" + anyOf[0] + "'. Add it, or restore its name.");
  }

  /**
   * Hands a column that holds anything, and is not of a known kind, to the rule for unknown keys.
   */
  CsvTable allowOnly(Predicate<String> known, UnknownKeys unknown) {
    for (String name : names) {
      if (!name.isEmpty()
          && !known.test(name)
          && !Remarks.isRemark(name)
          && rows.stream().anyMatch(row -> row.has(name))) {
        unknown.meet(
            name,
            new InputException(
                file
                    + ": the column '"
                    + name
                    + "' is not known. Remove it, or correct its name."));
      }
    }
    return this;
  }

  /** Returns a test for the names that a pattern matches, whatever their case and spacing. */
  static Predicate<String> named(String pattern) {
    Predicate<String> matches =
        Pattern.compile(pattern.replaceAll("[\\s_]", ""), Pattern.CASE_INSENSITIVE)
            .asMatchPredicate();
    return name -> matches.test(key(name));
  }

  boolean hasColumn(String column) {
    return find(column) != null;
  }

  private @Nullable Integer find(String column) {
    Integer exact = columns.get(column);
    return exact != null ? exact : columns.get(key(column));
  }

  Path file() {
    return file;
  }

  List<Entry> rows() {
    return rows;
  }

  /** Folds typographic marks into plain ones, and drops the .0 that a data frame gives an ID. */
  private static String clean(String cell) {
    String plain = Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('\u2212', '-').strip();
    return WHOLE.matcher(plain).matches() ? plain.substring(0, plain.length() - 2) : plain;
  }

  private static char markOf(String number) {
    return number.contains(",") ? ',' : '.';
  }

  private static String key(String column) {
    return column.replaceAll("[\\s\\h_]", "").toLowerCase(Locale.ROOT);
  }
}
