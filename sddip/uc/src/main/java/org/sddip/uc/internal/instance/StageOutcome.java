package org.sddip.uc.internal.instance;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is seen at a stage's start.
 *
 * @param scale multiplies the base load, unless a load is given
 * @param load the load in each of the stage's periods
 * @param renewables by name, the power available in each of the stage's periods; a renewable that
 *     is not named keeps its base limits
 */
public record StageOutcome(
    double scale, double @Nullable [] load, Map<String, double[]> renewables) {
  /** Everything as forecast. */
  public static final StageOutcome BASE = scaled(1);

  // Spelt out because javac 17 drops a compact constructor's type annotations.
  public StageOutcome(double scale, double @Nullable [] load, Map<String, double[]> renewables) {
    this.scale = scale;
    this.load = load;
    this.renewables = Collections.unmodifiableMap(new LinkedHashMap<>(renewables));
  }

  public static StageOutcome scaled(double scale) {
    return new StageOutcome(scale, null, Map.of());
  }

  public static StageOutcome ofLoad(double[] load) {
    return new StageOutcome(1, load, Map.of());
  }

  public StageOutcome withRenewables(Map<String, double[]> available) {
    return new StageOutcome(scale, load, available);
  }

  double[] applyTo(double[] base) {
    return load != null ? load.clone() : Arrays.stream(base).map(value -> scale * value).toArray();
  }

  StageOutcome firstPeriods(int count) {
    Map<String, double[]> shortened = new LinkedHashMap<>();
    renewables.forEach((name, available) -> shortened.put(name, Arrays.copyOf(available, count)));
    return new StageOutcome(scale, load == null ? null : Arrays.copyOf(load, count), shortened);
  }
}
