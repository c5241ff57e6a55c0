package org.sddip.uc.internal.imports;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.io.JsonField;
import org.sddip.uc.internal.format.Fields;
import org.sddip.uc.internal.format.Names;
import org.sddip.uc.internal.format.Profiles;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Penalties;
import org.sddip.uc.internal.instance.Profile;

/**
 * The spinning reserve of a UnitCommitment.jl document.
 *
 * @param names those of the reserves that units may list; null in the layout up to version 0.2
 */
record UcjlReserve(Profile amount, double shortfallCost, @Nullable Names names) {
  static final String OLD_PENALTY = "Reserve shortfall penalty ($/MW)";
  private static final String OLD_AMOUNT = "Spinning (MW)";

  static UcjlReserve read(UcjlObject root, Profiles profiles) {
    if (root.has("Reserves") && root.get("Reserves").node().has(OLD_AMOUNT)) {
      UcjlObject section = root.object("Reserves");
      section.field().names().stream()
          .filter(key -> !key.equals(OLD_AMOUNT))
          .forEach(key -> section.refuse(key, "a reserve other than spinning"));
      return new UcjlReserve(
          profiles.read(section.get(OLD_AMOUNT), Fields::power, Profile.ZERO),
          penalty(root.object("Parameters").get(OLD_PENALTY)),
          null);
    }
    Map<String, UcjlObject> reserves = root.members("Reserves", Limits.GENERATORS);
    Names names = new Names("reserve", List.copyOf(reserves.keySet()));
    for (UcjlObject reserve : reserves.values()) {
      reserve.expect("Type", "Amount (MW)", "Shortfall penalty ($/MW)");
      String type = reserve.get("Type").text();
      if (!type.equalsIgnoreCase("spinning")) {
        throw UcjlObject.unmodelled(reserve.get("Type"), "a " + type + " reserve");
      }
    }
    if (reserves.size() > 1) {
      throw UcjlObject.unmodelled(
          root.get("Reserves"),
          "more than one spinning reserve (" + String.join(", ", reserves.keySet()) + ")");
    }
    if (root.object("Parameters").has(OLD_PENALTY)) {
      root.notes()
          .accept(
              "'"
                  + OLD_PENALTY
                  + "' has no effect from version 0.3 on, where each reserve has its own.");
    }
    return reserves.values().stream()
        .map(
            reserve ->
                new UcjlReserve(
                    profiles.read(reserve.get("Amount (MW)"), Fields::power),
                    penalty(reserve.get("Shortfall penalty ($/MW)")),
                    names))
        .findFirst()
        .orElse(new UcjlReserve(Profile.ZERO, Penalties.FORBIDDEN, names));
  }

  /** Returns whether a unit is eligible, and there is reserve to hold. */
  boolean isHeldBy(UcjlObject unit) {
    JsonField provides = unit.get("Provides spinning reserves?");
    boolean eligible =
        names == null
            ? !provides.isPresent() || provides.bool()
            : !unit.items("Reserve eligibility").stream().map(names::known).toList().isEmpty();
    return eligible && amount.most() > 0;
  }

  private static double penalty(JsonField field) {
    return field.number(-1) < 0 ? Penalties.FORBIDDEN : Fields.price(field);
  }
}
