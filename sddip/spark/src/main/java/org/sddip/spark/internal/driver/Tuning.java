package org.sddip.spark.internal.driver;

import java.util.List;
import java.util.Map;
import org.sddip.InputException;
import org.sddip.io.Spelling;

/**
 * The settings under {@code spark.sddip}.
 *
 * @param shipAll whether even the cheapest batch goes to the executors
 * @param waitSeconds how long to wait for executors before starting without them
 */
public record Tuning(boolean shipAll, int waitSeconds) {
  private static final String PREFIX = "spark.sddip.";
  private static final String SHIP = PREFIX + "ship";

  private static final String WAIT = PREFIX + "wait";
  private static final List<String> KEYS = List.of(SHIP, WAIT);

  /** Reads them from among Spark's properties. */
  public static Tuning of(Map<String, String> properties) {
    for (String key : properties.keySet()) {
      if (key.startsWith(PREFIX) && !KEYS.contains(key)) {
        throw new InputException("'" + key + "' is not a setting. " + Spelling.advice(key, KEYS));
      }
    }
    String ship = properties.getOrDefault(SHIP, "auto");
    if (!List.of("auto", "all").contains(ship)) {
      throw new InputException(SHIP + " is '" + ship + "'. Use auto or all.");
    }
    return new Tuning(ship.equals("all"), count(properties, WAIT, "60"));
  }

  private static int count(Map<String, String> properties, String key, String otherwise) {
    String text = properties.getOrDefault(key, otherwise);
    if (!text.matches("[0-9]{1,6}")) {
      throw new InputException(key + " is '" + text + "'. Use a whole number below a million.");
    }
    return Integer.parseInt(text);
  }
}
