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
 * Capacitated lot sizing with set-up times. The products share one machine, a set-up takes both
 * money and machine time, and demand that is not met is lost.
 */
record CapacitatedLots(int products, int stages, int outcomes) implements Model {
  private static final double LARGEST_LOT = 180;
  private static final double LARGEST_STOCK = 560;
  private static final double DEMAND_DEVIATION = 0.32;

  /** Mean demands repeat after this many stages. */
  private static final int SEASONS = 3;

  /** The machine has time for this share of the mean demand, and a set-up or two: too little. */
  private static final double CAPACITY = 0.9;

  private static final double SPARE_TIME = 25;

  /** The share of its season's demand that the first stage has, since it starts with no stock. */
  private static final double FIRST_DEMAND = 0.5;

  private record Product(
      State stock,
      double holdingCost,
      double setUpCost,
      double setUpTime,
      double lostSaleCost,
      List<Integer> meanDemands) {}

  @Override
  public double coefficients() {
    return 8.0 * products;
  }

  @Override
  public void define(ProblemBuilder problem, Draws draws) {
    List<Product> range =
        each(
            products,
            i ->
                new Product(
                    problem.continuousState("stock" + i, 0, LARGEST_STOCK, 0),
                    draws.whole(1, 3),
                    draws.whole(50, 130),
                    draws.whole(10, 20),
                    draws.whole(10, 35),
                    each(SEASONS, season -> draws.whole(30, 90))));
    double demand =
        range.stream()
            .flatMap(product -> product.meanDemands.stream())
            .mapToInt(mean -> mean)
            .sum();
    double capacity = Math.rint(CAPACITY * demand / SEASONS) + SPARE_TIME;

    for (int t = 0; t < stages; t++) {
      int season = t % SEASONS;
      double share = t == 0 ? FIRST_DEMAND : 1;
      List<Double> means = each(products, i -> share * range.get(i).meanDemands.get(season));
      problem.stage(
          draws.outcomes(
              t == 0 ? 1 : outcomes,
              own -> each(products, i -> own.logNormal(means.get(i), DEMAND_DEVIATION))),
          (stage, demands) -> {
            List<Affine> times = each(products, i -> make(stage, i, range.get(i), demands.get(i)));
            stage.atMost(Affine.sum(times, time -> time), capacity);
          });
    }
  }

  /** Adds one product's rows, and returns the machine time that it takes. */
  private static Affine make(StageBuilder stage, int i, Product product, double demand) {
    Variable stock = stage.outgoing(product.stock);
    Variable made = stage.continuous("made" + i, 0, POSITIVE_INFINITY);
    Variable setUp = stage.binary("setUp" + i);
    Variable lost = stage.continuous("lost" + i, 0, POSITIVE_INFINITY);
    stage.atMost(Affine.of(made).plus(-LARGEST_LOT, setUp), 0);
    stage.equal(Affine.sum(stage.incoming(product.stock), made, lost).minus(stock), demand);
    stage.objective(
        Affine.of(product.holdingCost, stock)
            .plus(product.setUpCost, setUp)
            .plus(product.lostSaleCost, lost));
    return Affine.of(made).plus(product.setUpTime, setUp);
  }
}
