package org.sddip.smps.internal.core;

import org.jspecify.annotations.Nullable;

/**
 * The place of one number in the core. A cost is a coefficient of the objective row.
 *
 * @param column -1 where the kind has none
 * @param row -1 where the kind has none
 */
public record Element(Kind kind, int column, int row) {
  /** What the number is. */
  public enum Kind {
    COEFFICIENT,
    RHS,
    RANGE,
    LOWER,
    UPPER
  }

  public static Element coefficient(int column, int row) {
    return new Element(Kind.COEFFICIENT, column, row);
  }

  public static Element rhs(int row) {
    return new Element(Kind.RHS, -1, row);
  }

  public static Element range(int row) {
    return new Element(Kind.RANGE, -1, row);
  }

  public static Element lower(int column) {
    return new Element(Kind.LOWER, column, -1);
  }

  public static Element upper(int column) {
    return new Element(Kind.UPPER, column, -1);
  }

  public boolean isBound() {
    return row < 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Element that
        && kind == that.kind
        && column == that.column
        && row == that.row;
  }

  /** The default would make whole diagonals of a matrix collide. */
  @Override
  public int hashCode() {
    return (column * 0x9E3779B1 + row) * 31 + kind.name().hashCode();
  }
}
