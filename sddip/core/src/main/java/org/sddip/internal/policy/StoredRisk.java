package org.sddip.internal.policy;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sddip.spi.RiskMeasure;

/**
 * A risk measure by name, as a policy file holds it.
 *
 * @param name the measure's name
 * @param parameters its parameters' values
 */
public record StoredRisk(String name, Map<String, Double> parameters) {
  /** Describes a measure. All forms of the expectation are one. */
  static StoredRisk of(RiskMeasure measure) {
    RiskMeasure plain = measure.isExpectation() ? RiskMeasure.expectation() : measure;
    Map<String, Double> parameters = new TreeMap<>();
    plain.parameters().forEach(parameter -> parameters.put(parameter.name(), parameter.value()));
    return new StoredRisk(plain.name(), parameters);
  }

  /** Returns the measure, if it is a built-in one. */
  public Optional<RiskMeasure> builtIn() {
    return Stream.of(
            RiskMeasure.expectation(),
            RiskMeasure.meanUpperSemideviation(0),
            RiskMeasure.meanAvar(0, 1),
            RiskMeasure.worstCase())
        .filter(measure -> measure.name().equals(name))
        .findFirst()
        .map(measure -> parameters.isEmpty() ? measure : measure.with(parameters));
  }

  @Override
  public String toString() {
    return parameters.isEmpty() ? name : name + " " + parameters;
  }
}
