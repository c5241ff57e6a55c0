package org.sddip.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sddip.Effort;
import org.sddip.Method;
import org.sddip.Progress;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.Settings;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.model.Affine;
import org.sddip.model.Outcome;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.StageBuilder;
import org.sddip.model.State;
import org.sddip.model.Variable;
import org.sddip.spi.RiskMeasure;

/** Two stages with continuous states between them. */
class TwoStagesTest {
  private static final int SHEDS = 2;
  private static final int JOBS = 3;
  private static final int LARGEST = 9;

  /**
   * Room is rented in some sheds, and then jobs are stored or, if they may be, turned away.
   *
   * @param whole whether a job goes whole to one place
   */
  private record Sheds(
      double[] rents, List<int[]> sizes, boolean mayRefuse, boolean whole, RiskMeasure risk) {
    static final double REFUSAL = 5;

    static Sheds of(int seed, boolean whole) {
      SplittableRandom random = new SplittableRandom(seed);
      return new Sheds(
          random.doubles(SHEDS, 0.5, 4).toArray(),
          Stream.generate(() -> random.ints(JOBS, 1, 8).toArray())
              .limit(random.nextInt(2, 14))
              .toList(),
          seed % 3 > 0,
          whole,
          Basin.RISKS.get(seed % Basin.RISKS.size()));
    }

    Problem problem() {
      ProblemBuilder builder = Problem.builder("sheds").risk(risk);
      List<State> rooms =
          IntStream.range(0, SHEDS)
              .mapToObj(s -> builder.continuousState("room " + s, 0, LARGEST, 0))
              .toList();
      builder.stage(
          stage ->
              stage.objective(
                  Affine.sum(rooms, room -> Affine.of(rents[room.index()], stage.outgoing(room)))));
      return builder
          .stage(Outcome.equallyLikely(sizes), (stage, own) -> store(stage, rooms, own))
          .build();
    }

    private void store(StageBuilder stage, List<State> rooms, int[] own) {
      Affine[] spare =
          rooms.stream().map(room -> Affine.of(stage.incoming(room))).toArray(Affine[]::new);
      for (int size : own) {
        Affine placed = Affine.of(stage.continuous("refused", 0, mayRefuse ? 1 : 0));
        stage.objective(placed.times(REFUSAL * size));
        for (int shed = 0; shed < SHEDS; shed++) {
          Variable there = whole ? stage.binary("there") : stage.continuous("there", 0, 1);
          placed = placed.plus(there);
          spare[shed] = spare[shed].plus(-size, there);
        }
        stage.equal(placed, 1);
      }
      Arrays.stream(spare).forEach(left -> stage.atLeast(left, 0));
    }

    /** Whole jobs fill whole rooms. Otherwise the cost is convex in the total room. */
    double optimum() {
      if (whole) {
        return IntStream.rangeClosed(0, LARGEST)
            .boxed()
            .flatMapToDouble(
                first ->
                    IntStream.rangeClosed(0, LARGEST).mapToDouble(second -> cost(first, second)))
            .min()
            .orElseThrow();
      }
      double low = 0;
      double high = SHEDS * LARGEST;
      for (int step = 0; step < 60; step++) {
        double third = (high - low) / 3;
        if (costOfTotal(low + third) < costOfTotal(high - third)) {
          high -= third;
        } else {
          low += third;
        }
      }
      return costOfTotal(high);
    }

    private double costOfTotal(double total) {
      double cheap = Math.min(LARGEST, total);
      return Math.min(cost(cheap, total - cheap), cost(total - cheap, cheap));
    }

    private double cost(double... room) {
      double[] probabilities = sizes.stream().mapToDouble(unused -> 1.0 / sizes.size()).toArray();
      double[] refused =
          sizes.stream().mapToDouble(own -> REFUSAL * refused(own, 0, room)).toArray();
      return mayRefuse || Arrays.stream(refused).sum() < 1e-9
          ? rents[0] * room[0] + rents[1] * room[1] + risk.value(probabilities, refused)
          : Double.POSITIVE_INFINITY;
    }

    private double refused(int[] own, int job, double[] room) {
      if (!whole || job == JOBS) {
        return whole ? 0 : Math.max(0, Arrays.stream(own).sum() - Arrays.stream(room).sum());
      }
      double least = own[job] + refused(own, job + 1, room);
      for (int shed = 0; shed < SHEDS; shed++) {
        room[shed] -= own[job];
        least = room[shed] < 0 ? least : Math.min(least, refused(own, job + 1, room));
        room[shed] += own[job];
      }
      return least;
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.1, 100})
  void aTrustRegionOfAnySizeClosesAroundTheOptimum(double radius) {
    for (int seed = 0; seed < 48; seed++) {
      Result result =
          solve(Sheds.of(seed, false), Settings.standard().with("relaxed.radius", radius));
      if (result.status() == Status.OPTIMAL) {
        assertThat(result.phases()).extracting(Effort::name).doesNotContain("backward");
      }
    }
  }

  @Test
  void integerRecourseClosesAroundTheEnumeratedOptimum() {
    for (int seed = 0; seed < 16; seed++) {
      solve(Sheds.of(seed, true), Settings.standard());
    }
  }

  private static Result solve(Sheds sheds, Settings settings) {
    double optimum = sheds.optimum();
    Result result =
        Sddip.solve(
            sheds.problem(),
            SolveOptions.builder().method(Method.SDDIP).settings(settings).gap(1e-5).build());
    assertThat(result.status())
        .as("%s", sheds)
        .isEqualTo(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE);
    for (Progress progress : result.history()) {
      assertThat(optimum)
          .as("%s", sheds)
          .isBetween(progress.bounds().lower() - 1e-6, progress.bounds().upper() + 1e-6);
    }
    return result;
  }
}
