package org.sddip.internal.simplex;

/**
 * Chooses the entering variable of a dual pivot. It passes the breakpoints of variables that can
 * flip to their other bound, and among near ties takes the largest pivot, as Harris does.
 */
final class DualRatioTest {
  private static final double SMALL_PIVOT = 1e-5;

  /** The variables to flip before the pivot. */
  int[] flips = new int[0];

  int flipCount;

  /** The entering variable's entry in the pivot row. */
  double entry;

  private int[] positions = new int[0];
  private double[] sizes = new double[0];
  private double[] rooms = new double[0];
  private int count;

  /**
   * Returns the entering variable, or -1 if none can bring the leaving one nearer to its bound.
   *
   * @param excess how far the leaving variable is above its bound; negative for below
   */
  int choose(Tableau tableau, double excess, double leastPivot) {
    gather(tableau, Math.signum(excess), leastPivot);
    int[] variables = tableau.pivotRow.index;
    ScaledProgram program = tableau.program;
    double slope = Math.abs(excess);
    int chosen = -1;
    double chosenSize = 0;
    int flipsBefore = 0;
    flipCount = 0;
    while (count > 0 && slope > 0) {
      double reach = reach();
      int passedBefore = flipCount;
      int best = -1;
      double largest = 0;
      int kept = 0;
      for (int c = 0; c < count; c++) {
        if (rooms[c] <= reach * sizes[c]) {
          int variable = variables[positions[c]];
          flips[flipCount++] = variable;
          slope -= sizes[c] * range(program, variable);
          if (sizes[c] > largest) {
            largest = sizes[c];
            best = positions[c];
          }
        } else {
          keep(c, kept++);
        }
      }
      count = kept;
      // A shorter step is better than a much smaller pivot.
      if (largest >= SMALL_PIVOT || largest >= 0.1 * chosenSize) {
        chosen = best;
        chosenSize = largest;
        flipsBefore = passedBefore;
      }
      tableau.factor.work += 2L * count;
    }
    flipCount = flipsBefore;
    if (chosen < 0) {
      return -1;
    }
    entry = tableau.pivotRow.value[chosen];
    return variables[chosen];
  }

  /** Lists the variables whose reduced cost falls towards 0, up to the first that cannot flip. */
  private void gather(Tableau tableau, double sign, double leastPivot) {
    PackedVector row = tableau.pivotRow;
    if (row.size > positions.length) {
      positions = new int[row.index.length];
      flips = new int[positions.length];
      sizes = new double[positions.length];
      rooms = new double[positions.length];
    }
    byte[] status = tableau.status;
    double[] reducedCosts = tableau.reducedCosts;
    double wall = Double.POSITIVE_INFINITY;
    int found = 0;
    for (int k = 0; k < row.size; k++) {
      int variable = row.index[k];
      int own = status[variable];
      double signed = sign * row.value[k];
      double direction = own == Tableau.FIXED ? 0 : own == Tableau.FREE ? Math.signum(signed) : own;
      double size = signed * direction;
      double room = reducedCosts[variable] * direction;
      if (size > leastPivot && room <= wall * size) {
        positions[found] = k;
        sizes[found] = size;
        rooms[found++] = room;
        double slack = (room > 0 ? room : 0) + DualSimplex.TOLERANCE;
        if (slack < wall * size && range(tableau.program, variable) == Double.POSITIVE_INFINITY) {
          wall = slack / size;
        }
      }
    }
    count = 0;
    for (int c = 0; c < found; c++) {
      if (rooms[c] <= wall * sizes[c]) {
        keep(c, count++);
      }
    }
  }

  /** Returns the longest step that leaves every reduced cost within the tolerance. */
  private double reach() {
    double reach = Double.POSITIVE_INFINITY;
    for (int c = 0; c < count; c++) {
      double slack = (rooms[c] > 0 ? rooms[c] : 0) + DualSimplex.TOLERANCE;
      if (slack < reach * sizes[c]) {
        reach = slack / sizes[c];
      }
    }
    return reach * (1 + 1e-12);
  }

  private void keep(int from, int to) {
    positions[to] = positions[from];
    sizes[to] = sizes[from];
    rooms[to] = rooms[from];
  }

  private static double range(ScaledProgram program, int variable) {
    double range = program.upper[variable] - program.lower[variable];
    return range < ScaledProgram.FAR ? range : Double.POSITIVE_INFINITY;
  }
}
