package org.sddip.problems;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.sddip.problems.Draws.each;

import java.util.List;
import org.sddip.model.Affine;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.StageBuilder;
import org.sddip.model.State;
import org.sddip.model.Variable;

/**
 * Facility location with disruptions. In each stage some facilities are destroyed. Enough are then
 * built again to serve every customer, in whole units and at a cost that grows with the distance.
 */
record FacilityLocation(int facilities, int customers, int stages, int outcomes) implements Model {
  private static final double DISRUPTION = 0.4;
  private static final double BUILDING_COST = 80;
  private static final double COST_OF_DISTANCE = 2.5;

  /** The share of all facilities' capacity that the demand takes. */
  private static final double UTILISATION = 0.7;

  /**
   * The mean demand for each facility, which keeps building and shipping in balance at any size.
   */
  private static final double DEMAND = 36;

  private record Point(double x, double y) {
    static Point drawn(Draws draws) {
      return new Point(draws.between(0, 1), draws.between(0, 1));
    }

    double shippingCost(Point to) {
      return Draws.rounded(COST_OF_DISTANCE * StrictMath.hypot(x - to.x, y - to.y));
    }
  }

  private record Facility(State open, double capacity, List<Double> shippingCosts) {}

  @Override
  public double coefficients() {
    return 2.0 * facilities * (customers + 4);
  }

  @Override
  public void define(ProblemBuilder problem, Draws draws) {
    List<Point> homes = each(customers, j -> Point.drawn(draws));
    List<Double> demands =
        each(customers, j -> Math.ceil(draws.logNormal(DEMAND * facilities / customers, 1.2)));
    double demand = demands.stream().mapToDouble(each -> each).sum();
    double capacity = Math.ceil(demand / (UTILISATION * facilities));
    List<Facility> sites =
        each(
            facilities,
            i ->
                new Facility(
                    problem.binaryState("open" + i, true),
                    capacity,
                    homes.stream().map(Point.drawn(draws)::shippingCost).toList()));

    for (int t = 0; t < stages; t++) {
      problem.stage(
          draws.outcomes(
              t == 0 ? 1 : outcomes, own -> each(facilities, i -> own.chance(DISRUPTION))),
          (stage, destroyed) -> {
            List<List<Variable>> shipped =
                each(facilities, i -> operate(stage, i, sites.get(i), destroyed.get(i)));
            for (int j = 0; j < customers; j++) {
              int customer = j;
              stage.equal(
                  Affine.sum(shipped, from -> Affine.of(from.get(customer))), demands.get(j));
            }
          });
    }
  }

  /** Adds one facility's rows, and returns what it ships to each customer. */
  private List<Variable> operate(StageBuilder stage, int i, Facility site, boolean destroyed) {
    Variable open = stage.outgoing(site.open);
    Variable built = stage.binary("built" + i);
    // Lost is destroyed times the old status. As bounds, all outcomes share one matrix in the file.
    double hit = destroyed ? 1 : 0;
    Variable lost = stage.continuous("lost" + i, 0, hit);
    Affine left = Affine.of(stage.incoming(site.open)).minus(lost);
    stage.between(left, 0, 1 - hit);
    stage.equal(left.plus(built).minus(open), 0);
    stage.objective(Affine.of(BUILDING_COST, built));

    List<Variable> shipped =
        each(customers, j -> stage.integer("shipped" + i + "_" + j, 0, POSITIVE_INFINITY));
    stage.atMost(Affine.sum(shipped).plus(-site.capacity, open), 0);
    for (int j = 0; j < customers; j++) {
      stage.objective(Affine.of(site.shippingCosts.get(j), shipped.get(j)));
    }
    return shipped;
  }
}
