package org.sddip.sof.internal.read;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.input.internal.JsonField;
import org.sddip.model.SparseVector;

/**
 * A function of a subproblem's variables, of degree two at most.
 *
 * @param products each has a factor whose value is known once the node's realization is
 */
record Formula(double constant, SparseVector linear, List<Product> products) {
  static final Formula ZERO = new Formula(0, SparseVector.ZERO, List.of());

  /** The term {@code coefficient * first * second}, and where the file has it. */
  record Product(double coefficient, int first, int second, JsonField source) {}

  static Formula of(int variable) {
    return new Formula(0, SparseVector.builder().add(variable, 1).build(), List.of());
  }

  /** Returns the variable that this formula is, or -1 if it is more than that. */
  int variable() {
    boolean bare =
        constant == 0 && products.isEmpty() && linear.size() == 1 && linear.values()[0] == 1;
    return bare ? linear.indices()[0] : -1;
  }

  int size() {
    return 1 + linear.size() + products.size();
  }

  IntStream variables() {
    return IntStream.concat(
        Arrays.stream(linear.indices()),
        products.stream().flatMapToInt(term -> IntStream.of(term.first(), term.second())));
  }

  /**
   * Returns the affine formula that is left when some variables are given.
   *
   * @param known by variable, NaN for a decision
   */
  Formula given(double[] known) {
    SparseVector.Builder terms = SparseVector.builder();
    double sum = constant;
    for (int k = 0; k < linear.size(); k++) {
      sum += addTerm(terms, known, linear.indices()[k], linear.values()[k]);
    }
    for (Product term : products) {
      boolean firstKnown = !Double.isNaN(known[term.first()]);
      double factor = known[firstKnown ? term.first() : term.second()];
      sum +=
          addTerm(
              terms, known, firstKnown ? term.second() : term.first(), term.coefficient() * factor);
    }
    return new Formula(sum, terms.build(), List.of());
  }

  /** Adds a decision's term, or returns the constant that a known variable makes of it. */
  private static double addTerm(
      SparseVector.Builder terms, double[] known, int variable, double coefficient) {
    if (Double.isNaN(known[variable])) {
      terms.add(variable, coefficient);
      return 0;
    }
    return coefficient * known[variable];
  }
}
