package org.sddip.internal.strategy;

import java.util.List;
import java.util.Map;
import org.sddip.spi.CutSelector;
import org.sddip.spi.Parameter;

/** Keeps the cuts that have been binding lately. */
public record RecentlyBinding(int solves) implements CutSelector {
  public RecentlyBinding() {
    this(8);
  }

  @Override
  public String name() {
    return "recent";
  }

  @Override
  public String description() {
    return "Keeps the cuts that were binding in the last few solves (the default).";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(new Parameter("solves", solves, 1, 1e9, "solves that a cut may stay idle"));
  }

  @Override
  public CutSelector with(Map<String, Double> values) {
    return new RecentlyBinding(values.getOrDefault("solves", (double) solves).intValue());
  }

  @Override
  public boolean keep(int age, int idle) {
    return idle <= solves;
  }
}
