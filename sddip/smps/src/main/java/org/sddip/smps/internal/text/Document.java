package org.sddip.smps.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sddip.InputException;

/**
 * A file as its sections.
 *
 * @param title the name on the first line; empty for none
 */
public record Document(String file, String title, List<SmpsSection> sections) {
  private static final Set<String> TITLES = Set.of("NAME", "TIME", "STOCH");
  private static final Set<String> ENDS = Set.of("ENDATA", "ENDDATA");

  public static Document parse(String file, String text, FileKind kind, FieldLayout layout) {
    String title = null;
    List<SmpsSection> sections = new ArrayList<>();
    int number = 0;
    for (String raw : (Iterable<String>) text.lines()::iterator) {
      SmpsLine line = new SmpsLine(file, ++number, FieldLayout.FREE.fields(raw));
      if (line.size() == 0 || raw.startsWith("*") || line.field(0).equals("*")) {
        continue;
      }
      if (line.size() == 1 && ENDS.contains(line.keyword(0))) {
        return new Document(file, title == null ? "" : title, sections);
      } else if (title == null && sections.isEmpty() && TITLES.contains(line.keyword(0))) {
        title = line.size() > 1 ? line.field(1) : "";
      } else if (isHeader(line, kind)) {
        sections.add(new SmpsSection(line, new ArrayList<>()));
      } else if (sections.isEmpty()) {
        throw line.error(
            "is not a section of a " + kind.label() + " file. Begin a comment with *.");
      } else {
        SmpsLine data =
            layout == FieldLayout.FREE ? line : new SmpsLine(file, number, layout.fields(raw));
        sections.get(sections.size() - 1).lines().add(data);
      }
    }
    throw new InputException(
        file + ": does not end with ENDATA, so it may be cut short. Check it, and add that line.");
  }

  /** Indentation cannot tell: files indent headers, and name their right-hand side RHS. */
  private static boolean isHeader(SmpsLine line, FileKind kind) {
    return kind.hasSection(line.keyword(0))
        && IntStream.range(2, line.size()).noneMatch(line::isNumber);
  }

  public InputException error(String predicate) {
    return new InputException(file + ": " + predicate);
  }
}
