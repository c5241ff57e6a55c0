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
 * Seeded small lot-sizing problems. Stock may spoil, lots may have a least size or come in batches,
 * sales may be lost, and several products share a machine.
 */
final class Stockroom {
  private record Product(
      State stock, double kept, double yield, double least, boolean batches, boolean losing) {}

  private final SplittableRandom random;
  private final List<Product> products = new ArrayList<>();
  private final double unit;
  private final double sign;
  final Problem problem;

  Stockroom(int seed, int count) {
    random = new SplittableRandom(seed);
    unit = random.nextInt(4) == 0 ? 1e6 : 1;
    sign = random.nextBoolean() ? -1 : 1;
    ProblemBuilder builder =
        Problem.builder("stockroom " + seed).risk(Basin.RISKS.get(seed % Basin.RISKS.size()));
    for (int p = 0; p < count; p++) {
      double most = random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : 25 * unit;
      products.add(
          new Product(
              builder.continuousState("stock " + p, 0, most, unit * random.nextInt(3)),
              random.nextBoolean() ? 1 : 0.9,
              random.nextBoolean() ? 1 : 0.8,
              random.nextBoolean() ? 0 : 3,
              random.nextInt(4) == 0,
              p > 0 || random.nextInt(4) > 0));
    }
    boolean markov = random.nextBoolean();
    int before = 1;
    for (int stage = 0; stage < 3; stage++) {
      int outcomes = random.nextInt(stage == 0 ? 1 : 2, 4);
      double[] shared = Basin.probabilities(random, outcomes);
      double[][] transitions = new double[before][];
      Arrays.setAll(transitions, row -> markov ? Basin.probabilities(random, outcomes) : shared);
      List<double[]> demands =
          Stream.generate(() -> random.doubles(count, 0, 7).toArray()).limit(outcomes).toList();
      builder.markovStage(demands, transitions, this::define);
      before = outcomes;
    }
    problem = (sign < 0 ? builder.maximize() : builder).build();
  }

  /** Returns whether some demand must be met, so that the value jumps by a set-up. */
  boolean hasSteps() {
    return !products.stream().allMatch(Product::losing);
  }

  private void define(StageBuilder stage, double[] demands) {
    Affine machine = Affine.of(0);
    Affine cost = Affine.of(4);
    for (Product product : products) {
      int p = product.stock.index();
      Variable setups = stage.integer("setups", 0, product.batches ? 2 : 1);
      Variable made = stage.continuous("made", 0, Double.POSITIVE_INFINITY);
      Variable lost = stage.continuous("lost", 0, product.losing ? Double.POSITIVE_INFINITY : 0);
      Variable left = stage.outgoing(product.stock);
      stage.atMost(Affine.of(made).plus(-(product.batches ? 5 : 12) * unit, setups), 0);
      stage.atLeast(Affine.of(made).plus(-product.least * unit, setups), 0);
      stage.equal(
          Affine.of(product.kept, stage.incoming(product.stock))
              .plus(product.yield, made)
              .plus(lost)
              .minus(left),
          unit * demands[p]);
      machine = machine.plus(made).plus(unit, setups);
      cost = cost.plus(9.0 + 3 * p, setups).plus(1 / unit, left).plus((6.0 + p) / unit, lost);
    }
    if (products.size() > 1) {
      stage.atMost(machine, 14 * unit);
    }
    stage.objective(cost.times(sign));
  }
}
