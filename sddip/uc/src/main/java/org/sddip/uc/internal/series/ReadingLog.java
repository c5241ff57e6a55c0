package org.sddip.uc.internal.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What was left out of the files read, and what was assumed of them. */
public final class ReadingLog {
  /** A row that was not used. */
  public record Skipped(String file, int line, String reason) {}

  private final Set<Skipped> skipped = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();

  public void skip(String file, int line, String reason) {
    skipped.add(new Skipped(file, line, reason));
  }

  public void note(String note) {
    notes.add(note);
  }

  /** Returns the skipped rows by file and line. */
  public List<Skipped> skipped() {
    return skipped.stream()
        .sorted(Comparator.comparing(Skipped::file).thenComparingInt(Skipped::line))
        .toList();
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns a message for each run of neighbouring rows skipped for one reason, and the notes. */
  public List<String> messages() {
    List<String> messages = new ArrayList<>();
    List<Skipped> rows = skipped();
    int first = 0;
    for (int i = 0; i < rows.size(); i++) {
      Skipped row = rows.get(i);
      Skipped sequel = new Skipped(row.file(), row.line() + 1, row.reason());
      if (i + 1 == rows.size() || !rows.get(i + 1).equals(sequel)) {
        String lines = first == i ? "line " : "lines " + rows.get(first).line() + " to ";
        messages.add(row.file() + ": skipped " + lines + row.line() + ": " + row.reason() + ".");
        first = i + 1;
      }
    }
    messages.addAll(notes);
    return messages;
  }
}
