package org.sddip.smps.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sddip.InputException;
import org.sddip.input.internal.UnknownKeys;
import org.sddip.smps.Smps;

/**
 * A file as its sections.
 *
 * @param title the name on the first line; empty for none
 * @param ended whether it has ENDATA
 */
public record Document(String file, String title, List<SmpsSection> sections, boolean ended) {
  private static final Set<String> TITLES = Set.of("NAME", "TIME", "STOCH");
  private static final Set<String> ENDS = Set.of("ENDATA", "ENDDATA");

  /** The sections in which a lone word is data. */
  private static final Set<String> OF_WORDS = Set.of("OBJSENSE", "OBJNAME", "PERIODS");

  public static Document parse(
      Smps.Source source,
      FileKind kind,
      FieldLayout layout,
      Comments comments,
      UnknownKeys unknown) {
    String file = source.name();
    String title = null;
    List<SmpsSection> sections = new ArrayList<>();
    SmpsSection open = null;
    boolean ended = false;
    int number = 0;
    for (String raw : (Iterable<String>) source.text().lines()::iterator) {
      String code = comments.strip(raw, kind);
      SmpsLine line = new SmpsLine(file, ++number, FieldLayout.FREE.fields(code));
      if (line.size() == 0) {
        continue;
      }
      if (ended) {
        if (isHeader(line, kind) && line.field(0).equals(line.keyword(0))) {
          unknown.meet(
              line.keyword(0),
              line.error("begins a section after ENDATA. Move it up, or remove it."));
        }
      } else if (line.size() == 1 && ENDS.contains(line.keyword(0))) {
        ended = true;
      } else if (title == null && open == null && TITLES.contains(line.keyword(0))) {
        title = line.size() > 1 ? line.field(1) : "";
      } else if (isHeader(line, kind)) {
        open = new SmpsSection(line, new ArrayList<>());
        sections.add(open);
      } else if (open == null || (isLoneWord(code) && !OF_WORDS.contains(open.name()))) {
        InputException stranger =
            line.error("is not a section of a " + kind.label() + " file. Begin a comment with *.");
        (isLoneWord(code) ? unknown : UnknownKeys.STRICT).meet(line.keyword(0), stranger);
        open = new SmpsSection(line, new ArrayList<>());
      } else {
        open.lines()
            .add(
                layout == FieldLayout.FREE
                    ? line
                    : new SmpsLine(file, number, layout.fields(code)));
      }
    }
    // Names and probabilities show a cut in the other two files. In the core, nothing else may.
    if (!ended
        && kind == FileKind.CORE
        && !source
            .text()
            .substring(source.text().stripTrailing().length())
            .matches("(?s).*\\R.*")) {
      throw new InputException(
          file
              + ": ends in the middle of a line, without ENDATA, so it may be cut short. Check it, and add that line.");
    }
    return new Document(file, title == null ? "" : title, sections, ended);
  }

  /** Indentation cannot tell: files indent headers, and name their right-hand side RHS. */
  private static boolean isHeader(SmpsLine line, FileKind kind) {
    return kind.hasSection(line.keyword(0))
        && IntStream.range(2, line.size()).noneMatch(line::isNumber);
  }

  private static boolean isLoneWord(String code) {
    return code.matches("[A-Z]{3,}+\\s*+");
  }

  public InputException error(String predicate) {
    return new InputException(file + ": " + predicate);
  }
}
