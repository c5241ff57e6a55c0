package org.sddip.uc;

/** What a start-up or shut-down cost can buy. */
public enum Switching {
  /** Only a real start or stop. */
  EXACT,
  /** Also one period's further ramp for a running unit. */
  PUBLISHED
}
