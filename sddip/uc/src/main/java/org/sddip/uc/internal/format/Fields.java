package org.sddip.uc.internal.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.sddip.input.internal.JsonField;
import org.sddip.io.Spelling;
import org.sddip.uc.internal.instance.Limits;

/** Reads the kinds of value that the formats have, within their limits. */
public final class Fields {
  private Fields() {}

  /** Writes a number for a message, without a needless fraction. */
  public static String show(double value) {
    return Double.isInfinite(value)
        ? Profiles.NONE
        : new BigDecimal(value).round(new MathContext(12)).stripTrailingZeros().toPlainString();
  }

  static double between(JsonField field, double least, double most) {
    double value = field.number();
    field.require(
        value >= least && value <= most, "a number from " + show(least) + " to " + show(most));
    return value;
  }

  public static double power(JsonField field) {
    return bounded(field, 0, Limits.POWER, "a power from 0 to 1e9 MW");
  }

  public static double signedPower(JsonField field) {
    return bounded(field, -Limits.POWER, Limits.POWER, "a power from -1e9 to 1e9 MW");
  }

  public static double money(JsonField field) {
    return bounded(field, -Limits.MONEY, Limits.MONEY, "a cost from -1e15 to 1e15");
  }

  public static double price(JsonField field) {
    return bounded(field, 0, Limits.MONEY, "a cost from 0 to 1e15");
  }

  public static double price(JsonField field, double ifAbsent) {
    return field.isPresent() ? price(field) : ifAbsent;
  }

  public static double ramp(JsonField field) {
    return bounded(field, 0, Double.MAX_VALUE, "a power of 0 MW or more");
  }

  static boolean flag(JsonField field) {
    return field.isPresent() && field.bool();
  }

  /** Returns the items of a list whose length is within limits. */
  public static List<JsonField> items(JsonField field, int least, int most) {
    field.require(field.node().isArray(), "a list");
    int size = field.node().size();
    if (size < least || size > most) {
      throw field.error("has " + size + " entries. Use from " + least + " to " + most + ".");
    }
    return field.items();
  }

  static List<JsonField> optionalItems(JsonField field, int most) {
    return field.isPresent() ? items(field, 0, most) : List.of();
  }

  static String optionalText(JsonField field) {
    return field.isPresent() ? field.text() : "";
  }

  /** Reads one value for each period of {@code whose} span. */
  static double[] series(
      JsonField field, int periods, String whose, ToDoubleFunction<JsonField> value) {
    field.require(field.node().isArray(), "a list of " + periods + " numbers");
    if (field.node().size() != periods) {
      throw field.error(
          "has "
              + field.node().size()
              + " values, but "
              + whose
              + " has "
              + periods
              + " periods. Give one value for each period.");
    }
    return field.items().stream().mapToDouble(value).toArray();
  }

  /** Returns text that is one of the choices. */
  static String choice(JsonField field, String... choices) {
    field.require(field.node().isTextual(), "one of: " + String.join(", ", choices));
    if (!List.of(choices).contains(field.text())) {
      throw field.error(
          "is "
              + field.node()
              + ", which is not known. "
              + Spelling.advice(field.text(), List.of(choices)));
    }
    return field.text();
  }

  /** Returns a name that is not blank, and adds it to those taken. */
  static String uniqueName(JsonField field, Set<String> taken) {
    field.require(!field.text().isBlank(), "a name that is not blank");
    if (!taken.add(field.text())) {
      throw field.error(
          "is " + field.node() + ", a duplicate of an earlier name. Give each unit its own.");
    }
    return field.text();
  }

  /** Refuses a minimum above its maximum. */
  static void requireOrdered(JsonField minimum, JsonField maximum) {
    if (minimum.number() > maximum.number()) {
      throw minimum.error(
          "is "
              + minimum.node()
              + ", above "
              + maximum.path()
              + ", which is "
              + maximum.node()
              + ". Lower the one or raise the other.");
    }
  }

  static double bounded(JsonField field, double least, double most, String wanted) {
    field.requireNumber(wanted);
    double value = field.number();
    field.require(value >= least && value <= most, wanted);
    return value;
  }
}
