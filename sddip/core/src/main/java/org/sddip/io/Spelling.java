package org.sddip.io;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Suggests what a mistyped name may have meant. */
public final class Spelling {
  private Spelling() {}

  /** Returns a sentence that offers the nearest known name, or else lists them all. */
  public static String advice(String typed, List<String> known) {
    return known.stream()
        .min(Comparator.comparingInt(name -> distance(typed, name)))
        .filter(name -> distance(typed, name) <= Math.max(2, name.length() / 3))
        .map(name -> "Did you mean '" + name + "'?")
        .orElse("Use one of: " + String.join(", ", known) + ".");
  }

  private static int distance(String typed, String name) {
    int[] row = IntStream.rangeClosed(0, name.length()).toArray();
    for (int i = 0; i < typed.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < name.length(); j++) {
        boolean same =
            Character.toLowerCase(typed.charAt(i)) == Character.toLowerCase(name.charAt(j));
        int replaced = diagonal + (same ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, 1 + Math.min(row[j], diagonal));
      }
    }
    return row[name.length()];
  }
}
