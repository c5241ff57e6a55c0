package org.sddip.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.sddip.model.Affine;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.StageBuilder;
import org.sddip.model.State;
import org.sddip.model.Variable;

/**
 * Seeded small problems with products that share a shelf and a supplier. Products are counted or
 * weighed, in small or huge units, and the supplier may ask for a least order.
 */
final class Warehouse {
  private record Market(int[] demands, double price) {}

  private final SplittableRandom random;
  private final List<State> stocks = new ArrayList<>();
  private final double unit;
  private final double leastOrder;
  private final double sign;
  final Problem problem;

  Warehouse(int seed) {
    random = new SplittableRandom(seed);
    unit = random.nextInt(3) == 0 ? 1e6 : 1;
    leastOrder = random.nextInt(3) == 0 ? 1 : Double.NEGATIVE_INFINITY;
    sign = random.nextBoolean() ? -1 : 1;
    ProblemBuilder builder =
        Problem.builder("warehouse " + seed).risk(Basin.RISKS.get(seed % Basin.RISKS.size()));
    for (int s = random.nextInt(4, 7); s > 0; s--) {
      stocks.add(
          unit > 1 || random.nextInt(4) == 0
              ? builder.continuousState("weight " + s, 0, 6 * unit, unit * random.nextInt(2))
              : builder.integerState("count " + s, 0, 6, random.nextInt(2)));
    }
    boolean markov = random.nextBoolean();
    int before = 1;
    for (int stage = 0; stage < 3; stage++) {
      int count = random.nextInt(stage == 0 ? 1 : 2, 4);
      double[] shared = Basin.probabilities(random, count);
      double[][] transitions = new double[before][];
      Arrays.setAll(transitions, row -> markov ? Basin.probabilities(random, count) : shared);
      builder.markovStage(
          Stream.generate(this::market).limit(count).toList(), transitions, this::define);
      before = count;
    }
    problem = (sign < 0 ? builder.maximize() : builder).build();
  }

  private Market market() {
    return new Market(random.ints(stocks.size(), 0, 5).toArray(), random.nextDouble(1, 5));
  }

  private void define(StageBuilder stage, Market market) {
    Affine shelf = Affine.of(0);
    Affine order = Affine.of(0);
    Affine cost = Affine.of(7);
    for (State stock : stocks) {
      Variable bought =
          stock.integer() ? stage.integer("bought", 0, 4) : stage.continuous("bought", 0, 4 * unit);
      Variable sold = stage.continuous("sold", 0, unit * market.demands[stock.index()]);
      Variable left = stage.outgoing(stock);
      stage.equal(Affine.sum(left, sold).minus(bought).minus(stage.incoming(stock)), 0);
      shelf = shelf.plus(1 + stock.index() % 2, left);
      order = order.plus(bought);
      cost = cost.plus(market.price / unit, bought).plus(-(3.0 + stock.index()) / unit, sold);
    }
    stage.atMost(shelf, 9.5 * unit);
    stage.between(order, leastOrder * unit, 8 * unit);
    stage.objective(cost.times(sign));
  }
}
