package org.sddip.smps.internal.core;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The types of a line in BOUNDS. */
public enum BoundType {
  LO,
  UP,
  FX,
  LI,
  UI,
  FR,
  MI,
  PL,
  BV;

  public static Optional<BoundType> of(String keyword) {
    return Stream.of(values()).filter(type -> type.name().equals(keyword)).findFirst();
  }

  public boolean takesValue() {
    return compareTo(FR) < 0;
  }

  public boolean makesInteger() {
    return this == LI || this == UI || this == BV;
  }

  /** Returns the bounds that it sets. */
  public List<Element> elements(int column) {
    return switch (this) {
      case LO, LI, MI -> List.of(Element.lower(column));
      case UP, UI, PL -> List.of(Element.upper(column));
      case FX, FR, BV -> List.of(Element.lower(column), Element.upper(column));
    };
  }

  /** Returns what a type that takes no value sets a bound to. */
  double impliedValue(Element bound) {
    boolean lower = bound.kind() == Element.Kind.LOWER;
    if (this == BV) {
      return lower ? 0 : 1;
    }
    return lower ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
  }
}
