package org.sddip.internal.simplex;

import java.util.function.BooleanSupplier;

/** The dual simplex method with steepest-edge pricing. It shifts costs where the basis needs it. */
final class DualSimplex {
  static final double TOLERANCE = 1e-8;

  private static final double PIVOT = 1e-7;
  private static final double LAST_RESORT_PIVOT = 1e-12;

  /** An infeasibility up to this, in the program's own units, is rounding in the data. */
  private static final double FORGIVEN = 1e-6;

  private static final int STALL = 30;
  private static final double PERTURBATION = 1e-6;

  private final Tableau tableau;
  private final ScaledProgram program;
  private final DualRatioTest ratioTest = new DualRatioTest();
  private final PackedVector product = new PackedVector();
  private double[] denseProduct = new double[0];
  private double objective;
  private int degenerate;
  private int perturbations;

  /** After {@link Ending#INFEASIBLE}: the sign that makes the inverse row a dual ray. */
  double raySign;

  DualSimplex(Tableau tableau) {
    this.tableau = tableau;
    program = tableau.program;
  }

  void begin() {
    degenerate = 0;
    perturbations = 0;
  }

  /** Pivots until the basic values are within their bounds, or the objective passes a cutoff. */
  Ending run(double cutoff, int mostPivots, BooleanSupplier late) {
    tableau.refresh();
    makeDualFeasible();
    for (int pivots = 0; pivots < mostPivots && !late.getAsBoolean(); pivots++) {
      if (tableau.refresh()) {
        makeDualFeasible();
      }
      tableau.factor.work += 40;
      int leaving = tableau.infeasible.steepest();
      leaving = leaving < 0 && tableau.undoDrift() ? tableau.infeasible.steepest() : leaving;
      if (leaving < 0) {
        return Ending.DONE;
      }
      if (objective > cutoff) {
        return Ending.CUT_OFF;
      }
      if (!pivot(leaving)) {
        return Ending.INFEASIBLE;
      }
    }
    return Ending.PAUSED;
  }

  /** Returns false if no pivot can bring the variable within its bounds. */
  private boolean pivot(int leaving) {
    boolean above = tableau.values[leaving] > program.upper[leaving];
    double bound = above ? program.upper[leaving] : program.lower[leaving];
    double excess = tableau.values[leaving] - bound;
    tableau.computeRow(leaving);
    int entering = ratioTest.choose(tableau, excess, PIVOT);
    if (entering < 0) {
      if (Math.abs(excess) <= FORGIVEN * Math.min(1, 1 / program.effect(leaving))) {
        tableau.infeasible.overlook(leaving);
        return true;
      }
      raySign = Math.signum(excess);
      if (DualBound.provesInfeasible(tableau, raySign)) {
        return false;
      }
      if (!tableau.isFresh()) {
        tableau.invalidate();
        return true;
      }
      entering = ratioTest.choose(tableau, excess, LAST_RESORT_PIVOT);
      if (entering < 0) {
        return false;
      }
    }
    tableau.computeColumn(entering);
    double entry = tableau.pivotColumn.get(leaving);
    if (Math.abs(entry - ratioTest.entry) > 1e-7 * Math.abs(entry) && !tableau.isFresh()) {
      tableau.invalidate();
      return true;
    }
    entry = entry * ratioTest.entry > 0 ? entry : ratioTest.entry;
    updateWeights(entering, entry);
    flip();
    if (tableau.reducedCosts[entering] * entry * excess <= 0) {
      if (Math.abs(tableau.reducedCosts[entering]) > 1e-13) {
        tableau.shift(entering, 0);
      }
      tableau.reducedCosts[entering] = 0;
    }
    boolean stalls = Math.abs(tableau.reducedCosts[entering]) <= TOLERANCE;
    double length = (tableau.values[leaving] - bound) / entry;
    objective += tableau.reducedCosts[entering] * length;
    tableau.step(entering, length);
    tableau.exchange(leaving, above ? Tableau.AT_UPPER : Tableau.AT_LOWER, entering, entry);
    degenerate = stalls ? degenerate + 1 : Math.max(0, degenerate - 1);
    if (degenerate > (STALL + program.rows.lists() / 50) << perturbations) {
      perturb();
    }
    return true;
  }

  private void flip() {
    for (int f = 0; f < ratioTest.flipCount; f++) {
      int variable = ratioTest.flips[f];
      double before = tableau.values[variable];
      tableau.moveTo(variable, (byte) -tableau.status[variable]);
      objective += tableau.reducedCosts[variable] * (tableau.values[variable] - before);
    }
    if (ratioTest.flipCount > 0) {
      tableau.applyMoves();
    }
  }

  private void updateWeights(int entering, double entry) {
    PackedVector row = tableau.inverseRow;
    PackedVector column = tableau.pivotColumn;
    double[] weights = tableau.weights;
    double weight = row.squaredNorm() / (entry * entry);

    if (denseProduct.length < weights.length) {
      denseProduct = new double[weights.length];
    }
    for (int k = 0; k < row.size; k++) {
      tableau.factor.putRow(row.index[k], row.value[k]);
    }
    tableau.factor.solve(product, false);
    for (int k = 0; k < product.size; k++) {
      denseProduct[product.index[k]] = product.value[k];
    }
    double twice = 2 / entry;
    for (int k = 0; k < column.size; k++) {
      int variable = column.index[k];
      double own = column.value[k];
      double updated = weights[variable] + own * (own * weight - twice * denseProduct[variable]);
      weights[variable] = updated > 1e-4 ? updated : 1e-4;
    }
    for (int k = 0; k < product.size; k++) {
      denseProduct[product.index[k]] = 0;
    }
    weights[entering] = Math.max(1e-4, weight);
  }

  /** Flips the variables whose reduced cost has the wrong sign, or else shifts their costs. */
  private void makeDualFeasible() {
    for (int j = 0, variables = program.variables(); j < variables; j++) {
      if (tableau.dualInfeasibility(j) > TOLERANCE) {
        tableau.moveTo(j, tableau.place(j, tableau.status[j]));
        if (tableau.dualInfeasibility(j) > TOLERANCE) {
          tableau.shift(j, tableau.status[j] == Tableau.FREE ? 0 : tableau.status[j] * noise(j));
        }
      }
    }
    tableau.factor.work += program.variables();
    tableau.refresh();
    objective = tableau.objective();
  }

  /** Parts the ties among the reduced costs, on which the method could otherwise cycle. */
  private void perturb() {
    degenerate = 0;
    perturbations = Math.min(8, perturbations + 1);
    for (int j = 0; j < program.variables(); j++) {
      if (Math.abs(tableau.status[j]) == 1 && Math.abs(tableau.reducedCosts[j]) < PERTURBATION) {
        tableau.shift(j, tableau.status[j] * noise(j));
      }
    }
  }

  private double noise(int variable) {
    return PERTURBATION
        * (1 + (((variable + tableau.pivots) * 0x9E3779B97F4A7C15L) >>> 54) / 256.0);
  }
}
