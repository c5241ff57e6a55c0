package org.sddip.uc.study;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.sddip.Bounds;
import org.sddip.InputException;
import org.sddip.input.internal.InputText;
import org.sddip.io.AtomicFile;
import org.sddip.io.Decimals;
import org.sddip.spi.RiskMeasure;
import org.sddip.uc.history.ReadingLog;
import org.sddip.uc.internal.format.InstanceWriter;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.series.Table;
import org.sddip.uc.vms.Values;

/**
 * A study's results as CSV, one row for each finished cell. It is also what a study resumes from.
 */
final class StudyFile {
  private static final String FORMAT = "sddip-study/1";
  private static final List<String> HEADER =
      List.of(
          "epsilon",
          "lambda",
          "periods",
          "vms_percent_low",
          "vms_percent_high",
          "gap_percent_low",
          "gap_percent_high",
          "vms_low",
          "vms_high",
          "gap_low",
          "gap_high",
          "ts_status",
          "ts_lower",
          "ts_upper",
          "ts_seconds",
          "ms_status",
          "ms_lower",
          "ms_upper",
          "ms_seconds",
          "rh_status",
          "rh_lower",
          "rh_upper",
          "rh_seconds",
          "method",
          "target_gap",
          "time_limit",
          "instance",
          "format");

  private final Path path;
  private final String fingerprint;

  StudyFile(Path path, Instance base) {
    this.path = path;
    // Cells set their own risk measure, and neither the name nor the layout changes a result.
    String text = InstanceWriter.text(base.withName("").withRisk(RiskMeasure.expectation()));
    CRC32 checksum = new CRC32();
    checksum.update(text.replaceAll("\\s", "").getBytes(StandardCharsets.UTF_8));
    this.fingerprint = "crc-" + Long.toHexString(checksum.getValue());
  }

  void write(Collection<Entry> entries) {
    AtomicFile.write(
        path,
        out -> {
          CSVPrinter printer =
              new CSVPrinter(out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
          printer.printRecord(HEADER);
          for (Entry entry : entries) {
            printer.printRecord(fields(entry));
          }
        });
  }

  private List<String> fields(Entry entry) {
    Cell cell = entry.cell();
    Values values = entry.values();
    List<String> fields =
        new ArrayList<>(List.of(text(cell.epsilon()), text(cell.lambda()), text(cell.periods())));
    for (Bounds interval :
        List.of(values.vmsPercent(), values.gapPercent(), values.vms(), values.gap())) {
      fields.addAll(List.of(text(interval.lower()), text(interval.upper())));
    }
    for (Values.Solved solved :
        List.of(values.twoStage(), values.multiStage(), values.rollingHorizon())) {
      fields.addAll(
          List.of(
              solved.status().label(),
              text(solved.bounds().lower()),
              text(solved.bounds().upper()),
              text(Math.rint(1000 * solved.seconds()) / 1000)));
    }
    fields.addAll(
        List.of(entry.method(), text(entry.gap()), text(entry.timeLimit()), fingerprint, FORMAT));
    return fields;
  }

  private static String text(double value) {
    return Double.isFinite(value) ? Decimals.plain(value) : "";
  }

  /** Returns the rows saved so far, also after a spreadsheet has saved the file again. */
  List<Entry> read() {
    if (!Files.isRegularFile(path) || path.toFile().length() == 0) {
      return List.of();
    }
    String text = InputText.read(path);
    if (!text.toLowerCase(Locale.ROOT).replace('_', ' ').contains("ts status")) {
      throw refusal("is not the CSV of a study");
    }
    Table table = Table.parse(path.toString(), text, new ReadingLog());
    return table.rows().stream().map(line -> entry(new StudyRow(table, line, this))).toList();
  }

  private Entry entry(StudyRow row) {
    row.require("format", FORMAT, "this version reads " + FORMAT);
    row.require("instance", fingerprint, "the rows are those of another instance");
    return new Entry(
        new Cell(row.number("epsilon"), row.number("lambda"), (int) row.number("periods")),
        row.text("method"),
        row.number("target_gap"),
        row.number("time_limit", Double.POSITIVE_INFINITY),
        new Values(row.solved("ms"), row.solved("ts"), row.solved("rh")));
  }

  InputException refusal(String complaint) {
    return new InputException(
        path
            + ": "
            + complaint
            + ". It was left as it is: remove it, or name another file with --out.");
  }
}
