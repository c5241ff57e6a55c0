package org.sddip.internal.strategy;

import org.sddip.spi.CutSelector;

/** Never takes a cut out of a subproblem. */
public record KeepAll() implements CutSelector {
  @Override
  public String name() {
    return "all";
  }

  @Override
  public String description() {
    return "Keeps every cut that has entered a subproblem.";
  }

  @Override
  public boolean keep(int age, int idle) {
    return true;
  }
}
