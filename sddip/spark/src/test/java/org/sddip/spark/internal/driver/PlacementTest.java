package org.sddip.spark.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sddip.internal.task.Bundle;

class PlacementTest {
  private static final Member SMALL = new Member("0", "a", 1);
  private static final Member LARGE = new Member("1", "b", 3);
  private static final Member LATE = new Member("2", "c", 4);

  @Test
  void copiesAreSpreadByCoresAndMoveOnlyWhenExecutorsChange() {
    Homes homes = new Homes();
    List<Member> first = deal(homes, SMALL, LARGE);
    assertThat(Collections.frequency(first, LARGE)).isEqualTo(12);
    assertThat(deal(homes, SMALL, LARGE)).isEqualTo(first);

    List<Member> joined = deal(homes, SMALL, LARGE, LATE);
    assertThat(Collections.frequency(joined, LATE)).isEqualTo(8);
    for (int copy = 0; copy < joined.size(); copy++) {
      assertThat(joined.get(copy)).isIn(first.get(copy), LATE);
    }
    assertThat(deal(homes, SMALL, LATE)).containsOnly(SMALL, LATE);
  }

  @Test
  void everyBundleIsInOneParcelForItsHome() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 200; round++) {
      double[] seconds = random.doubles(1 + random.nextInt(40), 0, random.nextDouble()).toArray();
      List<Member> homes =
          Arrays.stream(seconds).mapToObj(unused -> random.nextBoolean() ? SMALL : LARGE).toList();

      List<Parcel> parcels = Parcel.pack(homes, seconds);

      assertThat(parcels.stream().flatMap(parcel -> parcel.positions().stream()).sorted())
          .containsExactlyElementsOf(IntStream.range(0, seconds.length).boxed().toList());
      for (Parcel parcel : parcels) {
        assertThat(parcel.positions().stream().map(homes::get)).containsOnly(parcel.home());
      }
    }
  }

  @Test
  void shortBundlesShareOneParcelForEachCore() {
    assertThat(Parcel.pack(Collections.nCopies(30, LARGE), lengths(30, 1e-4))).hasSize(3);
  }

  @Test
  void longBundlesCanBeTakenOverOnlyWhereTheyAreFew() {
    assertThat(Parcel.pack(Collections.nCopies(30, LARGE), lengths(30, 1))).hasSize(12);
    assertThat(Parcel.pack(Collections.nCopies(48, LARGE), lengths(48, 1))).hasSize(3);
  }

  @Test
  void longBatchesPayForShippingShortOnesUntilThatIsSpent() {
    Forecast forecast = new Forecast();
    double[] tiny = lengths(1, 1e-3);
    assertThat(forecast.isWorthShipping(tiny, 2, 2, true)).isFalse();

    forecast.learnOverhead(0.02, 8);
    assertThat(forecast.isWorthShipping(tiny, 2, 2, true)).isTrue();
    assertThat(forecast.isWorthShipping(tiny, 2, 2, false)).isFalse();

    for (int batch = 0; batch < 50; batch++) {
      forecast.learnOverhead(0.02, 1e-3);
    }
    assertThat(forecast.isWorthShipping(tiny, 2, 2, true)).isFalse();
  }

  @Test
  void aBatchIsShippedWhenItHidesOrRepaysTheOverhead() {
    Forecast forecast = new Forecast();
    assertThat(forecast.isWorthShipping(lengths(4, 1e-3), 128, 2, false)).isFalse();
    assertThat(forecast.isWorthShipping(lengths(64, 2e-3), 2, 2, false)).isFalse();
    assertThat(forecast.isWorthShipping(lengths(64, 2e-3), 2, 2, true)).isTrue();
    assertThat(forecast.isWorthShipping(lengths(64, 2e-3), 128, 2, false)).isTrue();
    assertThat(forecast.isWorthShipping(lengths(4, 1), 2, 2, false)).isTrue();
  }

  private static double[] lengths(int count, double seconds) {
    return DoubleStream.generate(() -> seconds).limit(count).toArray();
  }

  private static List<Member> deal(Homes homes, Member... members) {
    homes.update(List.of(members));
    return IntStream.range(0, 16)
        .mapToObj(copy -> homes.of(0, new Bundle.Copy(0, 1, copy)))
        .toList();
  }
}
