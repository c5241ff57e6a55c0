package org.sddip.uc;

import org.sddip.uc.internal.instance.Limits;

/** The most that an instance may hold. */
public final class SizeLimits {
  /** Periods in the horizon. */
  public static final int PERIODS = Limits.PERIODS;

  /** Generators in the fleet. */
  public static final int GENERATORS = Limits.GENERATORS;

  /** Outcomes of one stage. */
  public static final int OUTCOMES = Limits.OUTCOMES;

  /** The size of any power, in MW. */
  public static final double POWER = Limits.POWER;

  /** The size of any cost. */
  public static final double MONEY = Limits.MONEY;

  private SizeLimits() {}
}
