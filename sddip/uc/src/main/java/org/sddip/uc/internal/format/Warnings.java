package org.sddip.uc.internal.format;

import java.util.ArrayList;
import java.util.List;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Initial;
import org.sddip.uc.internal.instance.Instance;

/** Finds what is valid in an instance but seldom meant. */
public final class Warnings {
  private Warnings() {}

  public static List<String> of(Instance instance) {
    List<String> warnings = new ArrayList<>();
    for (Generator unit : instance.generators()) {
      String subject = "Generator '" + unit.name() + "' ";
      String minimum = ", is below its minimum output, " + Fields.show(unit.minOutput()) + ".";
      if (unit.ramps().startup() < unit.minOutput()) {
        warnings.add(
            subject
                + "can never start: its startupRamp, "
                + Fields.show(unit.ramps().startup())
                + minimum);
      }
      if (unit.ramps().shutdown() < unit.minOutput()) {
        warnings.add(
            subject
                + "can never stop: its shutdownRamp, "
                + Fields.show(unit.ramps().shutdown())
                + minimum);
      }
      Initial initial = unit.initial();
      if (unit.mustRun()
          && initial != null
          && !initial.on()
          && (initial.hours() < unit.minDown() || unit.startupLimit() < unit.minOutput())) {
        warnings.add(
            subject
                + "must run, but is off and cannot start in period 1, so the problem is infeasible.");
      }
    }
    if (instance.penalties().allowsReserveShortfall() && !instance.hasReserves()) {
      warnings.add("reserveShortfallCost has no effect, as no reserves are required.");
    }
    return warnings;
  }
}
