package org.sddip.uc.internal.instance;

/**
 * The price of missing a requirement by one MWh, or {@link #FORBIDDEN}.
 *
 * @param surplus for output above the load; forbidding it makes the balance an equality
 */
public record Penalties(double shedding, double surplus, double reserveShortfall) {
  public static final double FORBIDDEN = Double.POSITIVE_INFINITY;

  /** Load and reserve must be met, and surplus is free. */
  public static final Penalties DEFAULT = new Penalties(FORBIDDEN, 0, FORBIDDEN);

  public boolean allowsShedding() {
    return shedding != FORBIDDEN;
  }

  public boolean allowsSurplus() {
    return surplus != FORBIDDEN;
  }

  public boolean allowsReserveShortfall() {
    return reserveShortfall != FORBIDDEN;
  }
}
