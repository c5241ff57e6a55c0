package org.sddip.io;

/** Keeps users' text from being run as a formula when a spreadsheet opens a CSV file. */
public final class CsvText {
  private CsvText() {}

  /** Puts an apostrophe before text that a spreadsheet would evaluate or strip. */
  public static String inert(String text) {
    return !text.isEmpty() && "=+-@'\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
  }
}
