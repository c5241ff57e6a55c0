package org.sddip.uc.internal.fit;

import java.util.Locale;

/** What a history is of. */
public enum Quantity {
  LOAD,
  WIND;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
