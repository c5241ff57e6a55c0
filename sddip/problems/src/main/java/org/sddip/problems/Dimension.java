package org.sddip.problems;

/**
 * One of the numbers that give an instance its size.
 *
 * @param name such as {@code stages}; with two dashes before it, the option of {@code sddip
 *     generate}
 * @param usual the value where none is given, which is one that papers use
 * @param meaning what it counts, as a sentence for the command's help
 */
public record Dimension(String name, int usual, String meaning) {
  static Dimension stages(int usual) {
    return new Dimension("stages", usual, "Stages; the first is certain.");
  }

  static Dimension outcomes(int usual) {
    return new Dimension("outcomes", usual, "Equally likely outcomes in each later stage.");
  }
}
