package org.sddip.model;

/** A linear expression under construction. Each method changes it and returns it. */
public final class Expression {
  private final SparseVector.Builder terms = SparseVector.builder();
  private double constant;

  /** Starts at zero. */
  public Expression() {}

  /** Adds a multiple of a variable. */
  public Expression plus(double coefficient, Variable variable) {
    terms.add(variable.index(), coefficient);
    return this;
  }

  /** Adds a variable. */
  public Expression plus(Variable variable) {
    return plus(1, variable);
  }

  /** Adds a constant. */
  public Expression plus(double value) {
    constant += value;
    return this;
  }

  /** Adds a multiple of another expression. */
  public Expression plus(double factor, Expression other) {
    terms.add(other.terms(), factor);
    return plus(factor * other.constant);
  }

  /** Subtracts a variable. */
  public Expression minus(Variable variable) {
    return plus(-1, variable);
  }

  /** Returns the coefficients, by variable index. */
  public SparseVector terms() {
    return terms.build();
  }

  /** Returns the constant term. */
  public double constant() {
    return constant;
  }
}
