package org.sddip.uc.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.sddip.uc.internal.series.Lists;

/** What was left out of the files read, and what was assumed of them. */
public final class ReadingLog {

  /** A row that was not used. */
  public record Skipped(String file, int line, String reason) {}

  private final Set<Skipped> skipped =
      new TreeSet<>(Comparator.comparing(Skipped::file).thenComparingInt(Skipped::line));
  private final Set<String> notes = new LinkedHashSet<>();

  /** Keeps the first reason given for a row. */
  public void skip(String file, int line, String reason) {
    skipped.add(new Skipped(file, line, reason));
  }

  /** Records an assumption, once. */
  public void note(String note) {
    notes.add(note);
  }

  /** Returns the skipped rows by file and line. */
  public List<Skipped> skipped() {
    return List.copyOf(skipped);
  }

  /** Returns what was read and assumed. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the notes, and one message for all the rows of a file skipped for like reasons. */
  public List<String> messages() {
    Function<Skipped, String> kind = row -> row.file() + row.reason().replaceAll("'.*'", "");
    List<String> messages = new ArrayList<>(notes);
    for (List<Skipped> rows : Lists.group(skipped, kind).values()) {
      String lines = Lists.few(Lists.map(rows, row -> "" + row.line()));
      lines = rows.size() == 1 ? "line " + lines : "lines " + lines + ". In the first";
      messages.add(rows.get(0).file() + ": skipped " + lines + ": " + rows.get(0).reason() + ".");
    }
    return messages;
  }
}
