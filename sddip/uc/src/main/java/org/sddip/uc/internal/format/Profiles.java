package org.sddip.uc.internal.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sddip.input.internal.JsonField;
import org.sddip.uc.internal.instance.Domain;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Penalties;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.Service;

/** Reads fields that hold one value for all periods, or a list with one for each. */
public record Profiles(int periods) {

  /** Stands for an infinite limit. */
  static final String NONE = "none";

  /** Stands for an infinite price. */
  static final String FORBIDDEN = "forbidden";

  private static final double LEAST_EFFICIENCY = 1e-3;

  /** Reads one value of the project's own format. */
  static double value(JsonField field, Domain domain) {
    boolean none = NONE.equals(field.node().textValue());
    return switch (domain) {
      case POWER -> Fields.power(field);
      case SIGNED_POWER -> Fields.signedPower(field);
      case LOWER_LIMIT -> none ? Double.NEGATIVE_INFINITY : Fields.signedPower(field);
      case UPPER_LIMIT -> none ? Double.POSITIVE_INFINITY : Fields.signedPower(field);
      case RAMP -> none ? Double.POSITIVE_INFINITY : Fields.ramp(field);
      case RATING -> none ? Double.POSITIVE_INFINITY : limit(field);
      case ENERGY -> Fields.between(field, 0, Limits.POWER);
      case MONEY -> Fields.money(field);
      case PRICE -> Fields.price(field);
      case PENALTY ->
          FORBIDDEN.equals(field.node().textValue()) ? Penalties.FORBIDDEN : Fields.price(field);
      case SHARE -> Fields.between(field, 0, 1);
      case EFFICIENCY -> Fields.between(field, LEAST_EFFICIENCY, 1);
      case FLAG -> flag(field);
      case STATUS -> status(field);
    };
  }

  Profile read(JsonField field, Domain domain) {
    return read(field, each -> value(each, domain));
  }

  Profile read(JsonField field, Domain domain, Profile ifAbsent) {
    return field.isPresent() ? read(field, domain) : ifAbsent;
  }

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
                + (minimum.isConstant() && maximum.isConstant() ? "" : " in period " + (t + 1))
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
      ObjectNode node, String name, Domain domain, Profile profile, @Nullable Profile implied) {
    if (!profile.equals(implied)) {
      node.set(name, json(domain, profile));
    }
  }

  void put(ObjectNode node, String name, Domain domain, Profile profile) {
    putUnless(node, name, domain, profile, null);
  }

  JsonNode json(Domain domain, Profile profile) {

    return profile.isConstant()
        ? json(domain, profile.at(0))
        : JsonNodeFactory.instance
            .arrayNode()
            .addAll(
                Arrays.stream(profile.first(periods))
                    .mapToObj(value -> json(domain, value))
                    .toList());
  }

  private static JsonNode json(Domain domain, double value) {
    if (domain == Domain.FLAG || domain == Domain.STATUS) {
      return value == Service.FREE ? NullNode.getInstance() : BooleanNode.valueOf(value > 0);
    }
    return Double.isFinite(value)
        ? Json.number(value)
        : TextNode.valueOf(domain == Domain.PENALTY ? FORBIDDEN : NONE);
  }
}
