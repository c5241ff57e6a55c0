package org.sddip.problems;

import org.sddip.model.ProblemBuilder;

/** A family's formulation at one size. */
interface Model {
  /** Returns the number of stages, of which the first is certain. */
  int stages();

  /** Returns the number of equally likely outcomes in each later stage. */
  int outcomes();

  /** Returns about how many coefficients the rows of one stage have. */
  double coefficients();

  /** Draws the numbers, and adds the states and stages. */
  void define(ProblemBuilder problem, Draws draws);
}
