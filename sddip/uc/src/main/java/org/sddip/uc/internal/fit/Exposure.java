package org.sddip.uc.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sddip.InputException;
import org.sddip.uc.history.Quantity;
import org.sddip.uc.history.ReadingLog;
import org.sddip.uc.history.Scenario;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.series.Day;
import org.sddip.uc.internal.series.History;

/**
 * How a history's errors move a fleet's load or wind.
 *
 * @param quantity what the history is of
 * @param factor multiplies the errors
 * @param forecast the fleet's load or wind, to which they are added
 * @param installed the most wind that there can be; NaN where the errors move the load
 */
public record Exposure(Quantity quantity, double factor, double[] forecast, double installed) {
  /** Errors keep their size relative to the mean load, or to the wind capacity. */
  public static Exposure of(History history, Instance fleet, Scaling scaling, ReadingLog log) {
    Double factor = scaling.factor();
    if (scaling.quantity(history.isWind()) == Quantity.LOAD) {
      double ratio = factor != null ? factor : loadRatio(history, fleet);
      return new Exposure(Quantity.LOAD, ratio, fleet.load(), Double.NaN);
    }
    Wind wind = new Wind(fleet, scaling.renewable());
    double peak =
        history.hours().values().stream()
            .mapToDouble(p -> Math.max(p.forecast(), p.actual()))
            .max()
            .orElseThrow();
    double installed = Objects.requireNonNullElse(scaling.installed(), wind.capacity());
    boolean known = Double.isFinite(installed);
    double ratio = factor != null ? factor : known && peak > 0 ? installed / peak : 1;
    if (!wind.exists()) {
      if (factor == null && !known) {
        throw new InputException(
            fleet.name()
                + ": has no renewable named for wind, so the size of the wind errors is"
                + " ambiguous. Give --renewable WORD, or --installed MW or --scale X to take them"
                + " off its net load.");
      }
      log.note("The fleet has no wind of its own, so the errors are taken off its net load.");
      return new Exposure(Quantity.WIND, ratio, fleet.load(), Double.NaN);
    }
    if (!known) {
      installed = Math.max(ratio * peak, Arrays.stream(wind.forecast()).max().orElse(0));
      log.note(
          "The wind installed is taken as "
              + (float) installed
              + " MW, the most seen (--installed).");
    }
    return new Exposure(Quantity.WIND, ratio, wind.forecast(), installed);
  }

  private static double loadRatio(History history, Instance fleet) {
    double own = Arrays.stream(fleet.load()).average().orElseThrow();
    double seen =
        history.hours().values().stream()
            .mapToDouble(History.Point::forecast)
            .average()
            .orElseThrow();
    if (!(own > 0 && seen > 0)) {
      throw new InputException(
          "The fleet's mean load is "
              + (float) own
              + " MW and the history's "
              + (float) seen
              + " MW, which gives no scale. Give one with --scale.");
    }
    return own / seen;
  }

  /** Returns whether the errors move the wind available, and not the load. */
  public boolean movesWind() {
    return !Double.isNaN(installed);
  }

  /** Returns each complete day's errors, at the fleet's scale. */
  public List<Day> errors(History history, int startHour, ReadingLog log) {
    return Day.cut(
        history.hours(), point -> factor * point.error(), startHour, forecast.length, log);
  }

  /** Returns the fleet's load or wind on each of some equally likely days of errors. */
  public List<Scenario> scenarios(List<Day> errors) {
    return errors.stream()
        .map(day -> scenario(day.date().toString(), 1.0 / errors.size(), 0, day.values()))
        .toList();
  }

  /** Returns a scenario of as many periods as there are errors, which apply from a period on. */
  Scenario scenario(String name, double probability, int from, double[] errors) {
    double[] values =
        IntStream.range(0, errors.length)
            .mapToDouble(t -> moved(forecast[from + t], errors[t]))
            .toArray();
    return movesWind()
        ? new Scenario(name, probability, Scenario.AS_FORECAST, values)
        : new Scenario(name, probability, values, Scenario.AS_FORECAST);
  }

  /** Returns the errors that are left once the wind is kept within its limits. */
  double[] felt(int from, double[] errors) {
    return IntStream.range(0, errors.length)
        .mapToDouble(t -> moved(forecast[from + t], errors[t]) - forecast[from + t])
        .toArray();
  }

  private double moved(double base, double error) {
    double change = quantity == Quantity.WIND && !movesWind() ? -error : error;
    double value = error == 0 ? base : Math.rint(1000 * (base + change)) / 1000;
    return movesWind() ? Math.max(0, Math.min(installed, value)) : value;
  }
}
