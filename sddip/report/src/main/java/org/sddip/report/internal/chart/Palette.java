package org.sddip.report.internal.chart;

import java.util.List;

/** Colours from the schemes of Okabe and Ito and of Paul Tol, made for colour-blind readers. */
public final class Palette {
  public static final String BLUE = "#0072b2";
  public static final String VERMILION = "#d55e00";
  public static final String GREEN = "#009e73";
  public static final String INK = "#1b2733";

  private static final List<String> DISTINCT =
      List.of(
          BLUE, VERMILION, GREEN, "#cc79a7", "#e69f00", "#332288", "#56b4e9", "#882255", "#999933",
          "#44aa99", "#aa4499", "#ddcc77", "#117733", "#cc6677", "#88ccee", "#777777");

  /** How many colours there are before they repeat. */
  public static final int SIZE = DISTINCT.size();

  private Palette() {}

  /** Returns the colour of the series with this index. */
  public static String color(int index) {
    return DISTINCT.get(index % SIZE);
  }
}
