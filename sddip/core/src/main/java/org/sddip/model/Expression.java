package org.sddip.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * A linear expression under construction. Each method changes it and returns it, so {@code
 * sum.plus(z)} changes {@code sum} too. Prefer {@link Affine}, which never changes.
 */
public final class Expression {
  private final SparseVector.Builder terms = SparseVector.builder();
  private final List<Variable> variables = new ArrayList<>();
  private double constant;

  /** Starts at zero. */
  public Expression() {}

  /** Adds a multiple of a variable. */
  public Expression plus(double coefficient, Variable variable) {
    terms.add(variable.index(), coefficient);
    variables.add(variable);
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
    Set<Variable> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
    distinct.addAll(other.variables);
    variables.addAll(other.variables.stream().filter(distinct::remove).toList());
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

  /** Returns every variable that was added, even if its terms cancel. */
  List<Variable> variables() {
    return variables;
  }
}
