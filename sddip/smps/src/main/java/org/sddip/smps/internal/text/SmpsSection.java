package org.sddip.smps.internal.text;

import java.util.List;

/** A header, and the data lines up to the next. */
public record SmpsSection(SmpsLine header, List<SmpsLine> lines) {
  public String name() {
    return header.keyword(0);
  }
}
