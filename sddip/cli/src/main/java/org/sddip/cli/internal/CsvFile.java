package org.sddip.cli.internal;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.sddip.io.AtomicFile;
import org.sddip.io.CsvText;
import org.sddip.io.Decimals;

/** Writes tables that spreadsheets and scripts can both read. */
public final class CsvFile {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private CsvFile() {}

  /** Writes a whole file. Text is kept inert, and a number that is not finite is left empty. */
  public static void write(Path file, List<String> header, Stream<? extends List<?>> rows) {
    AtomicFile.write(
        file,
        out -> {
          CSVPrinter printer = new CSVPrinter(out, FORMAT);
          printer.printRecord(header.stream().map(CsvFile::cell).toList());
          for (Iterator<? extends List<?>> each = rows.iterator(); each.hasNext(); ) {
            printer.printRecord(each.next().stream().map(CsvFile::cell).toList());
          }
          printer.flush();
        });
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Decimals.plain(number) : "";
    }
    return value instanceof String text ? CsvText.inert(text) : value.toString();
  }
}
