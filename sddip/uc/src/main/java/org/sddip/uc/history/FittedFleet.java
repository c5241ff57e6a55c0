package org.sddip.uc.history;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.sddip.InputException;
import org.sddip.uc.UnitCommitment;
import org.sddip.uc.internal.series.ScenarioWriter;

/**
 * A fleet with a lattice as its stages.
 *
 * @param scale what the history's errors were multiplied by
 * @param wind present where the errors move the fleet's wind, and not its load
 * @param heldOut the days left out of the fit, as the fleet would see them
 */
public record FittedFleet(
    UnitCommitment fleet,
    LatticeMatch match,
    double scale,
    Optional<WindLimits> wind,
    List<Scenario> heldOut) {
  /**
   * The most wind that there can be.
   *
   * @param installed in MW
   * @param match once the data and the lattice are both kept between 0 and that
   */
  public record WindLimits(double installed, LatticeMatch match) {}

  /** Writes the days held out, as a table of scenarios. */
  public void writeHeldOut(Path file) {
    if (heldOut.isEmpty()) {
      throw new InputException(
          file + ": no days were held out, so there are none to write. Hold some out.");
    }
    ScenarioWriter.write(heldOut, file);
  }
}
