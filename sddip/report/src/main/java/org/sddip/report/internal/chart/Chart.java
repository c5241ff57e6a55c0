package org.sddip.report.internal.chart;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The data of one chart. It goes into the page as JSON. */
public interface Chart {
  /** Returns the name under which the page's script knows how to draw it. */
  @JsonProperty
  String kind();

  /** Returns whether there is nothing to draw. */
  default boolean blank() {
    return false;
  }
}
