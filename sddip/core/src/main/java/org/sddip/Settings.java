package org.sddip;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.run.Setting;
import org.sddip.io.Decimals;

/**
 * The switches and numbers of the algorithm, by keys such as {@code forward.width}. None of them
 * bears on whether a bound holds. Immutable.
 */
public final class Settings implements Serializable {
  private static final Settings STANDARD = preset(setting -> setting.standard);

  private final Map<String, String> values;

  private Settings(Map<String, String> values) {
    this.values = Collections.unmodifiableMap(values);
  }

  /** Returns the defaults, with every accelerator on. */
  public static Settings standard() {
    return STANDARD;
  }

  /** Returns SDDiP as Zou, Ahmed and Sun give it, with every accelerator off. */
  public static Settings classic() {
    return preset(setting -> setting.classic);
  }

  /**
   * Returns these settings with one changed.
   *
   * @param value {@code on} or {@code off} for a switch, and otherwise a number
   * @throws InputException if the key is unknown, or the value does not suit it
   */
  public Settings with(String key, String value) {
    Map<String, String> changed = new LinkedHashMap<>(values);
    changed.put(key, named(key).checked(value.strip()));
    return new Settings(changed);
  }

  /** Returns these settings with a switch changed. */
  public Settings with(String key, boolean on) {
    return with(key, on ? "on" : "off");
  }

  /** Returns these settings with a number changed. */
  public Settings with(String key, double value) {
    return with(key, Decimals.plain(value));
  }

  /** Returns every key with its value, phase by phase. */
  public Map<String, String> values() {
    return values;
  }

  /** Returns one line on what a setting does. */
  public String describe(String key) {
    return named(key).description;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings that && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }

  private Setting named(String key) {
    if (!values.containsKey(key)) {
      throw InputException.of(
          "There is no setting '%s'. Use one of: %s.", key, String.join(", ", values.keySet()));
    }
    return Arrays.stream(Setting.values()).filter(each -> each.key.equals(key)).findAny().get();
  }

  private static Settings preset(Function<Setting, String> value) {
    Map<String, String> values = new LinkedHashMap<>();
    Arrays.stream(Setting.values()).forEach(each -> values.put(each.key, value.apply(each)));
    return new Settings(values);
  }
}
