package org.sddip.smps.internal.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How a line falls into fields. */
public enum FieldLayout {
  /** Blanks part the fields. */
  FREE,
  /** The fields of data lines lie in set columns, so names may hold blanks. */
  FIXED;

  private static final Pattern BLANKS = Pattern.compile("[\\h\\s\\x1a]+");
  private static final int[][] COLUMNS = {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}};

  /** Returns the fields that are not empty. */
  List<String> fields(String text) {
    Stream<String> fields =
        this == FIXED && fitsColumns(text)
            ? Stream.of(COLUMNS).map(span -> part(text, span[0], span[1]).strip())
            : Stream.of(BLANKS.split(text));
    return fields.filter(field -> !field.isEmpty()).toList();
  }

  private static boolean fitsColumns(String text) {
    int from = 0;
    for (int[] span : COLUMNS) {
      if (!part(text, from, span[0]).isBlank()) {
        return false;
      }
      from = span[1];
    }
    return part(text, from, text.length()).isBlank() && text.indexOf('\t') < 0;
  }

  private static String part(String text, int from, int to) {
    return text.substring(Math.min(from, text.length()), Math.min(to, text.length()));
  }
}
