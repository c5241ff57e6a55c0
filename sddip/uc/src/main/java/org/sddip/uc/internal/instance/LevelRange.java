package org.sddip.uc.internal.instance;

import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.sddip.InputException;

/**
 * The levels of a storage, by period, that can be reached and from which its limits can be kept.
 */
public record LevelRange(double[] least, double[] most) {
  private static final double ROUNDING = 1e-9;

  /**
   * Follows the fastest charging and discharging forward from the initial level, and then back.
   *
   * @param source names the instance in the message
   * @throws InputException if a limit cannot be reached
   */
  public static LevelRange of(Storage storage, Instance instance, String source) {
    int periods = instance.periods();
    double hours = instance.periodHours();
    Storage.Levels levels = storage.levels();
    IntToDoubleFunction rise = t -> storage.gain(t, hours) * storage.charge().max().at(t);
    IntToDoubleFunction fall = t -> storage.drain(t, hours) * storage.discharge().max().at(t);
    double[] least = new double[periods];
    double[] most = new double[periods];
    for (int t = 0; t < periods; t++) {
      boolean last = t == periods - 1;
      double floor = Math.max(levels.min().at(t), last ? levels.finalMin() : 0);
      double ceiling =
          Math.min(levels.max().at(t), last ? levels.finalMax() : Double.POSITIVE_INFINITY);
      double lowest =
          storage.kept(t) * (t == 0 ? levels.initial() : least[t - 1]) - fall.applyAsDouble(t);
      double highest =
          storage.kept(t) * (t == 0 ? levels.initial() : most[t - 1]) + rise.applyAsDouble(t);
      most[t] = Math.min(ceiling, Math.max(floor, highest));
      least[t] = Math.max(floor, Math.min(ceiling, lowest));
      if (floor > ceiling || floor > highest + ROUNDING || ceiling < lowest - ROUNDING) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "%s: storage '%s' cannot reach its level in period %d, which must be at least %s and at most %s MWh."
                    + " From its initial %s MWh it can be at %s to %s MWh by then. Change those levels, or raise its power.",
                source,
                storage.name(),
                t + 1,
                (float) floor,
                (float) ceiling,
                (float) levels.initial(),
                (float) Math.max(0, lowest),
                (float) highest));
      }
    }
    for (int t = periods - 1; t > 0; t--) {
      if (storage.kept(t) > 0) {
        double needed = (least[t] - rise.applyAsDouble(t)) / storage.kept(t);
        double allowed = (most[t] + fall.applyAsDouble(t)) / storage.kept(t);
        least[t - 1] = Math.min(most[t - 1], Math.max(least[t - 1], needed));
        most[t - 1] = Math.max(least[t - 1], Math.min(most[t - 1], allowed));
      }
    }
    return new LevelRange(least, most);
  }
}
