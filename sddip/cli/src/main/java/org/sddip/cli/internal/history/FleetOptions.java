package org.sddip.cli.internal.history;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.cli.internal.InputOptions;
import org.sddip.cli.internal.OutputFiles;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Penalties;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The mixin that reads the fleet for {@code fit}, with its horizon and prices. */
public final class FleetOptions {
  @Option(
      names = "--fleet",
      paramLabel = "FILE",
      description =
          "A file in any format of unit commitment. Its load and wind are the forecast; its stages are replaced.")
  private @Nullable Path file;

  @Mixin private InputOptions input;

  @Spec private CommandSpec spec;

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
      input.requireUnused();
      return Optional.empty();
    }
    // The RTS-GMLC tables go on for as many hours as are asked for.
    Integer asked = input.options().day().isPresent() ? Integer.valueOf(hoursAlone()) : null;
    Instance fleet = input.read(List.of(file), asked, spec.commandLine().getErr()).instance();
    requireHourly(fleet);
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

  /** Starts the check of the outputs with the files that make the fleet. */
  public OutputFiles protect() {
    return input.protect(List.of()).input(file);
  }

  /** Refuses an instance whose periods a history's hours would not match. */
  public static void requireHourly(Instance fleet) {
    if (fleet.periodMinutes() != Instance.HOUR) {
      throw new InputException(
          fleet.name()
              + ": has periods of "
              + fleet.periodMinutes()
              + " minutes, and histories are read by the hour. Use an hourly instance.");
    }
  }

  private static double price(String option, @Nullable Double given, double own) {
    return Objects.requireNonNullElse(HistoryOptions.amount(option, given), own);
  }
}
