package org.sddip.uc.internal.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Renewable;

/** What sddip-uc/2 adds to sddip-uc/1, which is written wherever it is enough. */
final class Versions {
  static final String SECOND = "sddip-uc/2";

  private Versions() {}

  /** Names something in an instance that only the second version can state. */
  static Optional<String> beyondFirst(Instance instance) {
    Map<String, Boolean> uses = new LinkedHashMap<>();
    uses.put(
        "buses",
        instance.network().exists()
            || instance.sited().stream().anyMatch(unit -> !unit.bus().isEmpty()));
    uses.put("storage", !instance.storage().isEmpty());
    uses.put("flexibleLoads", !instance.flexibleLoads().isEmpty());
    uses.put("a renewable's cost", !instance.renewables().stream().allMatch(Renewable::isFree));
    uses.put("periodMinutes", instance.periodMinutes() != Instance.HOUR);
    uses.put("a stage with periods 0", instance.commitsAhead());
    List<Generator> units = instance.generators();
    uses.put("a generator's status", units.stream().anyMatch(unit -> unit.service().fixesStatus()));
    uses.put("holdsReserve", units.stream().anyMatch(unit -> !unit.service().holdsReserve()));
    uses.put("reserveRampsDown", units.stream().anyMatch(unit -> unit.ramps().downWithReserve()));
    uses.put("firstStartupRamp", units.stream().anyMatch(unit -> unit.ramps().firstStartup() > 0));
    return uses.keySet().stream().filter(uses::get).findFirst();
  }
}
