package org.sddip.cli.internal.history;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.uc.internal.format.InstanceFiles;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Penalties;
import picocli.CommandLine.Option;

/** The mixin that reads the fleet for {@code fit}, with its horizon and prices. */
public final class FleetOptions {
  @Option(
      names = "--fleet",
      paramLabel = "FILE",
      description =
          "An sddip-uc/1 or pglib-uc file. Its load and wind are the forecast; its stages are replaced.")
  private @Nullable Path file;

  @Option(
      names = "--hours",
      paramLabel = "N",
      description = "The horizon: the fleet's first N hours. Default: all, or 24 without a fleet.")
  private @Nullable Integer hours;

  @Option(names = "--shedding-cost", paramLabel = "X", description = "Price of a MWh not served.")
  private @Nullable Double shedding;

  @Option(
      names = "--surplus-cost",
      paramLabel = "X",
      description = "Price of a MWh above the load.")
  private @Nullable Double surplus;

  @Option(
      names = "--reserve-shortfall-cost",
      paramLabel = "X",
      description = "Price of a MWh of reserve not held.")
  private @Nullable Double reserveShortfall;

  public @Nullable Path file() {
    return file;
  }

  /** Returns the horizon where there is no fleet. */
  public int hoursAlone() {
    if (hours != null && (hours < 1 || hours > Limits.PERIODS)) {
      throw new InputException("--hours is " + hours + ". Use 1 to " + Limits.PERIODS + ".");
    }
    return hours == null ? 24 : hours;
  }

  public Optional<Instance> read() {
    if (file == null) {
      return Optional.empty();
    }
    Instance fleet = InstanceFiles.read(file);
    if (hours != null && (hours < 1 || hours > fleet.periods())) {
      throw new InputException(
          "--hours is " + hours + ". Use 1 to the " + fleet.periods() + " of " + file + ".");
    }
    Penalties own = fleet.penalties();
    Penalties prices =
        new Penalties(
            price("--shedding-cost", shedding, own.shedding()),
            price("--surplus-cost", surplus, own.surplus()),
            price("--reserve-shortfall-cost", reserveShortfall, own.reserveShortfall()));
    return Optional.of(
        fleet.firstPeriods(hours == null ? fleet.periods() : hours).withPenalties(prices));
  }

  private static double price(String option, @Nullable Double given, double own) {
    return Objects.requireNonNullElse(HistoryOptions.amount(option, given), own);
  }
}
