package org.sddip.uc.vms;

/**
 * One thing that the theorem needs.
 *
 * @param name a short key, for scripts
 * @param failure where it fails; empty if it holds
 */
public record Assumption(String name, String statement, String failure) {
  /** Returns whether the instance meets it. */
  public boolean holds() {
    return failure.isEmpty();
  }
}
