package org.sddip;

import java.util.Locale;

/** How the policy's value is known. */
public enum Certificate {
  /** It was computed over every scenario. */
  EXACT,
  /** It is a one-sided 95% bound from a sample. */
  STATISTICAL,
  /** It is not known. */
  NONE,
  /** It is proved to be no worse than the bound, and may be better. */
  PROVED;

  /** Returns the name used in results. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
