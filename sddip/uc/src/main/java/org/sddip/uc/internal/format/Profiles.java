package org.sddip.uc.internal.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.io.JsonField;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.Service;

/** Reads fields that hold one value for all periods, or a list with one for each. */
public record Profiles(int periods) {

  public Profile read(JsonField field, ToDoubleFunction<JsonField> value) {
    return field.node().isArray()
        ? Profile.of(Fields.series(field, periods, "the horizon", value))
        : Profile.of(value.applyAsDouble(field));
  }

  public Profile read(JsonField field, ToDoubleFunction<JsonField> value, Profile ifAbsent) {
    return field.isPresent() ? read(field, value) : ifAbsent;
  }

  /** Refuses a minimum that is above its maximum in some period. */
  public void requireOrdered(JsonField field, Profile minimum, JsonField other, Profile maximum) {
    for (int t = 0; t < periods; t++) {
      if (minimum.at(t) > maximum.at(t)) {
        throw field.error(
            "is "
                + Fields.show(minimum.at(t))
                + " in period "
                + (t + 1)
                + ", above "
                + other.path()
                + ", which is "
                + Fields.show(maximum.at(t))
                + ". Lower the one or raise the other.");
      }
    }
  }

  /** Reads a line's limit. A limit of 0 often stands for none, so it is refused. */
  public static double limit(JsonField field) {
    field.require(Fields.power(field) > 0, "a limit above 0 MW, or leave it out for none");
    return field.number();
  }

  public static double flag(JsonField field) {
    return field.bool() ? 1 : 0;
  }

  /** Reads true, false or null as a {@link Service#status}. */
  public static double status(JsonField field) {
    field.require(field.node().isNull() || field.node().isBoolean(), "true, false or null");
    return field.node().isNull() ? Service.FREE : flag(field);
  }

  /** Writes a profile, unless it is the one that is implied. */
  void putUnless(
      ObjectNode node,
      String name,
      Profile profile,
      @Nullable Profile implied,
      DoubleFunction<JsonNode> value) {
    if (profile.equals(implied)) {
      return;
    }
    if (profile.isConstant()) {
      node.set(name, value.apply(profile.at(0)));
    } else {
      node.putArray(name).addAll(Arrays.stream(profile.first(periods)).mapToObj(value).toList());
    }
  }

  void putUnless(ObjectNode node, String name, Profile profile, @Nullable Profile implied) {
    putUnless(node, name, profile, implied, Json::number);
  }

  void put(ObjectNode node, String name, Profile profile) {
    putUnless(node, name, profile, null);
  }
}
