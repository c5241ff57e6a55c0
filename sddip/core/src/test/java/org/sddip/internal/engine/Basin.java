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
import org.sddip.spi.RiskMeasure;

/**
 * Seeded small problems with continuous stores. They vary in what decides whether a bound can be
 * proved: spill, backlog without limit, hard demand, a generator that is on or off, random costs
 * and coefficients, and outcomes that depend on the last.
 */
final class Basin {
  static final List<RiskMeasure> RISKS =
      List.of(
          RiskMeasure.expectation(),
          RiskMeasure.meanAvar(0.6, 0.3),
          RiskMeasure.meanUpperSemideviation(0.8),
          RiskMeasure.worstCase());

  private record Weather(double[] inflows, double demand, double price, double kept) {}

  private final SplittableRandom random;
  private final boolean switched;
  private final boolean spills;
  private final boolean backlog;
  private final boolean mayBuy;
  private final double sign;
  private final List<State> stores = new ArrayList<>();
  private final Problem problem;

  Basin(int seed) {
    this(seed, 3);
  }

  /** Makes one with a generator that is on or off, and more stores than single points can cover. */
  static Basin withManyStores(int seed) {
    return new Basin(seed, 3, true);
  }

  Basin(int seed, int leastStages) {
    this(seed, leastStages, false);
  }

  private Basin(int seed, int leastStages, boolean many) {
    random = new SplittableRandom(seed);
    switched = random.nextInt(3) == 0 || many;
    spills = random.nextInt(4) > 0;
    backlog = random.nextInt(4) == 0;
    mayBuy = random.nextInt(5) > 0;
    sign = random.nextInt(4) == 0 ? -1 : 1;
    ProblemBuilder builder = Problem.builder("basin " + seed).risk(RISKS.get(seed % RISKS.size()));
    for (int s = many ? 3 : random.nextInt(switched ? 2 : 3); s >= 0; s--) {
      stores.add(
          builder.continuousState(
              "store " + s, backlog ? Double.NEGATIVE_INFINITY : 0, 10, random.nextDouble(3, 8)));
    }
    boolean markov = random.nextBoolean();
    boolean varied = random.nextInt(3) == 0;
    int before = 1;
    for (int stage = leastStages + random.nextInt(2); stage > 0; stage--) {
      int count = random.nextInt(1, 4);
      double[] shared = probabilities(random, count);
      double[][] transitions = new double[before][];
      Arrays.setAll(transitions, row -> markov ? probabilities(random, count) : shared);
      builder.markovStage(
          Stream.generate(() -> weather(varied)).limit(count).toList(), transitions, this::define);
      before = count;
    }
    problem = (sign < 0 ? builder.maximize() : builder).build();
  }

  Problem problem() {
    return problem;
  }

  boolean isLinear() {
    return !switched;
  }

  static double[] probabilities(SplittableRandom random, int count) {
    double[] weights = random.doubles(count, 0.2, 1).toArray();
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  private Weather weather(boolean varied) {
    return new Weather(
        random.doubles(stores.size(), 0, 4).toArray(),
        random.nextDouble(2, 5) * stores.size(),
        varied ? random.nextDouble(2, 6) : 4,
        varied && random.nextBoolean() ? 0.9 : 1);
  }

  private void define(StageBuilder stage, Weather weather) {
    Affine supply = Affine.of(0);
    Affine cost = Affine.of(weather.price);
    for (State store : stores) {
      Variable release = stage.continuous("release", 0, 5);
      Variable spill = stage.continuous("spill", 0, spills ? Double.POSITIVE_INFINITY : 0);
      Variable owed = stage.continuous("owed", 0, Double.POSITIVE_INFINITY);
      Variable level = stage.outgoing(store);
      stage.equal(
          Affine.sum(level, release, spill).plus(-weather.kept, stage.incoming(store)),
          weather.inflows[store.index()]);
      stage.atLeast(Affine.sum(level, owed), 0);
      supply = supply.plus(1 - 0.2 * store.index(), release);
      cost = cost.plus(3, owed).plus(0.1, spill).plus(-0.2, release);
    }
    Variable thermal = stage.continuous("thermal", 0, 3);
    Variable bought = stage.continuous("bought", 0, mayBuy ? Double.POSITIVE_INFINITY : 0);
    if (switched) {
      Variable on = stage.binary("on");
      stage.atMost(Affine.of(thermal).plus(-3, on), 0);
      stage.atLeast(Affine.of(thermal).plus(-2, on), 0);
      cost = cost.plus(4, on);
    }
    stage.equal(supply.plus(thermal).plus(bought), weather.demand);
    stage.objective(cost.plus(weather.price, thermal).plus(12, bought).times(sign));
  }
}
