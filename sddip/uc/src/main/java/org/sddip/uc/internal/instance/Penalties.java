package org.sddip.uc.internal.instance;

import org.jspecify.annotations.Nullable;
import org.sddip.InputException;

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

  /** Replaces the prices that are not null. */
  public Penalties with(
      @Nullable Double newShedding, @Nullable Double newSurplus, @Nullable Double newShortfall) {
    return new Penalties(
        price("shedding", newShedding, shedding),
        price("surplus", newSurplus, surplus),
        price("a reserve shortfall", newShortfall, reserveShortfall));
  }

  private static double price(String of, @Nullable Double given, double own) {
    if (given != null && !(given >= 0 && given <= Limits.MONEY)) {
      throw new InputException(
          "The cost of " + of + " is " + given + ". Use a cost from 0 to 1e15.");
    }
    return given == null ? own : given;
  }
}
