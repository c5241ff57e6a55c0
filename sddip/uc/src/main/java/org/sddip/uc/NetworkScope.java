package org.sddip.uc;

import java.util.Locale;

/** How much of a file's network counts. */
public enum NetworkScope {
  /** Everything is at one bus. */
  NONE,
  /** Flows keep to their limits with every line in service. */
  LINES,
  /** They also keep to the emergency limits after each outage that the file lists. */
  CONTINGENCIES;

  /** Returns the name used on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
