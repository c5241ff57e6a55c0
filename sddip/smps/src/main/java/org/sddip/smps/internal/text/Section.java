package org.sddip.smps.internal.text;

import java.util.List;

/** A header, and the data lines up to the next. */
public record Section(Line header, List<Line> lines) {
  public String name() {
    return header.keyword(0);
  }
}
