package org.sddip.uc.internal.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Set;
import org.sddip.input.internal.JsonField;
import org.sddip.uc.internal.instance.Domain;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.Storage;

/** Reads and writes a storage of an sddip-uc document. */
final class StorageFormat {
  private StorageFormat() {}

  static Storage read(JsonField field, Set<String> names, Profiles profiles) {
    field.allowOnly(
        "name",
        "bus",
        "minLevel",
        "maxLevel",
        "initialLevel",
        "minFinalLevel",
        "maxFinalLevel",
        "minCharge",
        "maxCharge",
        "chargeEfficiency",
        "chargeCost",
        "minDischarge",
        "maxDischarge",
        "dischargeEfficiency",
        "dischargeCost",
        "loss",
        "exclusive",
        "inflow");
    return new StorageFields(
            field.get("minLevel"),
            field.get("maxLevel"),
            field.get("initialLevel"),
            field.get("minFinalLevel"),
            field.get("maxFinalLevel"),
            new StorageFields.Direction(
                field.get("minCharge"),
                field.get("maxCharge"),
                field.get("chargeEfficiency"),
                field.get("chargeCost")),
            new StorageFields.Direction(
                field.get("minDischarge"),
                field.get("maxDischarge"),
                field.get("dischargeEfficiency"),
                field.get("dischargeCost")),
            field.get("loss"))
        .read(
            Fields.uniqueName(field.get("name"), names),
            Fields.optionalText(field.get("bus")),
            profiles.read(field.get("exclusive"), Profiles::flag, Profile.ZERO),
            profiles)
        .withInflow(profiles.read(field.get("inflow"), Domain.POWER, Profile.ZERO));
  }

  static ObjectNode write(Storage storage, Profiles profiles) {
    ObjectNode node = Json.sited(storage);
    Storage.Levels levels = storage.levels();
    profiles.putUnless(node, "minLevel", Domain.ENERGY, levels.min(), Profile.ZERO);
    profiles.put(node, "maxLevel", Domain.ENERGY, levels.max());
    Json.putUnless(node, "initialLevel", levels.initial().at(0), 0);
    Json.putUnless(node, "minFinalLevel", levels.finalMin().at(0), 0);
    Json.putUnless(node, "maxFinalLevel", levels.finalMax().at(0), Double.POSITIVE_INFINITY);
    put(node, "Charge", storage.charge(), profiles);
    put(node, "Discharge", storage.discharge(), profiles);
    profiles.putUnless(node, "loss", Domain.SHARE, storage.loss(), Profile.ZERO);
    profiles.putUnless(node, "exclusive", Domain.FLAG, storage.exclusive(), Profile.ZERO);
    profiles.putUnless(node, "inflow", Domain.POWER, storage.inflow(), Profile.ZERO);
    return node;
  }

  private static void put(
      ObjectNode node, String word, Storage.Direction direction, Profiles profiles) {
    String lowerCase = word.toLowerCase(Locale.ROOT);
    profiles.putUnless(node, "min" + word, Domain.POWER, direction.min(), Profile.ZERO);
    profiles.put(node, "max" + word, Domain.POWER, direction.max());
    profiles.putUnless(
        node, lowerCase + "Efficiency", Domain.EFFICIENCY, direction.efficiency(), Profile.ONE);
    profiles.putUnless(node, lowerCase + "Cost", Domain.MONEY, direction.cost(), Profile.ZERO);
  }
}
