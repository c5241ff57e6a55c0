package org.sddip.internal.policy;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.sddip.internal.risk.Expectation;
import org.sddip.internal.risk.MeanAvar;
import org.sddip.internal.risk.MeanUpperSemideviation;
import org.sddip.internal.risk.WorstCase;
import org.sddip.spi.RiskMeasure;

/** A risk measure by its name and parameters, as a policy file holds it. */
public record StoredRisk(String name, Map<String, Double> parameters) {
  /** Describes a measure. All forms of the expectation are one. */
  static StoredRisk of(RiskMeasure measure) {
    RiskMeasure plain = measure.isExpectation() ? RiskMeasure.expectation() : measure;
    Map<String, Double> parameters = new TreeMap<>();
    plain.parameters().forEach(parameter -> parameters.put(parameter.name(), parameter.value()));
    return new StoredRisk(plain.name(), parameters);
  }

  /** Returns the measure: a built-in one, or else the one that is found by its name. */
  public RiskMeasure measure(Function<String, RiskMeasure> find) {
    List<RiskMeasure> builtIn =
        List.of(new Expectation(), new MeanUpperSemideviation(), new MeanAvar(), new WorstCase());
    int known = builtIn.stream().map(RiskMeasure::name).toList().indexOf(name);
    RiskMeasure named = known < 0 ? find.apply(name) : builtIn.get(known);
    return parameters.isEmpty() ? named : named.with(parameters);
  }

  @Override
  public String toString() {
    return parameters.isEmpty() ? name : name + " " + parameters;
  }
}
