package org.sddip.uc.internal.instance;

/**
 * A store of energy. A level is in MWh, at the end of a period.
 *
 * @param loss the share of the previous level that is lost in a period
 * @param exclusive 1 in the periods in which it may not both charge and discharge, else 0
 */
public record Storage(
    String name,
    String bus,
    Levels levels,
    Direction charge,
    Direction discharge,
    Profile loss,
    Profile exclusive)
    implements Sited {

  /** The limits on the level. The final ones hold in the last period, besides the others. */
  public record Levels(
      Profile min, Profile max, double initial, double finalMin, double finalMax) {}

  /**
   * Charging or discharging, with power measured at the bus.
   *
   * @param min the least power other than 0
   * @param cost the price of a MW for a period
   */
  public record Direction(Profile min, Profile max, Profile efficiency, Profile cost) {}

  public Storage at(String other) {
    return new Storage(name, other, levels, charge, discharge, loss, exclusive);
  }

  /** Returns the share of the previous level that a period keeps. */
  public double kept(int period) {
    return 1 - loss.at(period);
  }

  /** Returns the MWh that a MW of charging adds in a period of so many hours. */
  public double gain(int period, double hours) {
    return hours * charge.efficiency().at(period);
  }

  /** Returns the MWh that a MW of discharging takes. */
  public double drain(int period, double hours) {
    return hours / discharge.efficiency().at(period);
  }
}
