package org.sddip.uc.internal.format;

import org.sddip.input.internal.JsonField;
import org.sddip.uc.internal.instance.Domain;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.Storage;

/** The fields of a storage, by whatever names a format gives them. */
public record StorageFields(
    JsonField minLevel,
    JsonField maxLevel,
    JsonField initial,
    JsonField finalMin,
    JsonField finalMax,
    Direction charge,
    Direction discharge,
    JsonField loss) {

  /** The fields of charging, or of discharging. */
  public record Direction(JsonField min, JsonField max, JsonField efficiency, JsonField cost) {
    Storage.Direction read(Profiles profiles) {
      Profile least = profiles.read(min, Fields::power, Profile.ZERO);
      Profile most = profiles.read(max, Fields::power);
      profiles.requireOrdered(min, least, max, most);
      return new Storage.Direction(
          least,
          most,
          profiles.read(efficiency, Domain.EFFICIENCY, Profile.ONE),
          profiles.read(cost, Fields::money, Profile.ZERO));
    }
  }

  public Storage read(String name, String bus, Profile exclusive, Profiles profiles) {
    Profile least = profiles.read(minLevel, StorageFields::energy, Profile.ZERO);
    Profile most = profiles.read(maxLevel, StorageFields::energy);
    profiles.requireOrdered(minLevel, least, maxLevel, most);

    return new Storage(
        name,
        bus,
        new Storage.Levels(
            least,
            most,
            energy(initial, 0),
            energy(finalMin, 0),
            energy(finalMax, Double.POSITIVE_INFINITY)),
        charge.read(profiles),
        discharge.read(profiles),
        profiles.read(loss, Domain.SHARE, Profile.ZERO),
        exclusive);
  }

  private static double energy(JsonField field, double ifAbsent) {
    return field.isPresent() ? energy(field) : ifAbsent;
  }

  private static double energy(JsonField field) {
    return Profiles.value(field, Domain.ENERGY);
  }
}
