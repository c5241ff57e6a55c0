package org.sddip.internal.cuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sddip.Bounds;
import org.sddip.CutRecord;
import org.sddip.Method;
import org.sddip.Progress;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.Settings;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.Strategies;
import org.sddip.model.Problem;
import org.sddip.spi.CutFamily;

/** The families inside the real solver, on problems small enough for dynamic programming. */
class CutFamilySolveTest {

  @ParameterizedTest
  @ValueSource(
      strings = {"level", "subgradient", "pareto", "normalized", "relu", "relu-normalized"})
  void eachFamilyAloneClosesTheGapWithCutsThatPassVerification(String name) {
    SolveOptions options =
        SolveOptions.builder()
            .method(Method.SDDIP)
            .cuts(List.of(Strategies.named(CutFamily.class, name)))
            .verifyCuts(true)
            .gap(1e-4)
            .iterations(200)
            .threads(1)
            .build();
    for (int seed = 0; seed < 5; seed++) {
      Shop shop = Shop.of(seed);

      Result result = Sddip.solve(shop.problem(), options);

      assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
      assertThat(shop.value(0, 0))
          .isBetween(result.bounds().lower() - 1e-6, result.bounds().upper() + 1e-6);
      assertThat(result.cuts()).extracting(CutRecord::family).contains(name);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "integer",
        "lagrangian",
        "benders,integer",
        "strengthened,integer",
        "strengthened,lagrangian"
      })
  void theClassicPresetConvergesWithEachTightFamily(String names) {
    List<String> families = List.of(names.split(",", -1));
    for (int seed = 0; seed < 5; seed++) {
      Shop shop = Shop.of(seed);
      Result result =
          Sddip.solve(
              shop.problem(),
              classic(seed)
                  .cuts(
                      families.stream()
                          .map(name -> Strategies.named(CutFamily.class, name))
                          .toList())
                  .build());
      assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
      assertThat(result.bounds().lower()).isCloseTo(shop.value(0, 0), within(1e-3));
      assertThat(result.bounds().upper()).isCloseTo(shop.value(0, 0), within(1e-3));
      assertThat(result.cuts()).extracting(CutRecord::family).isSubsetOf(families);
      assertThat(result.settings()).isEqualTo(Settings.classic());
    }
  }

  @Test
  void underTheClassicPresetTheSeedChoosesThePath() {
    Problem problem = Shop.of(2).problem();
    List<CutFamily> slow = List.of(Strategies.named(CutFamily.class, "integer"));
    IntFunction<List<Bounds>> path =
        seed ->
            bounds(
                Sddip.solve(
                    problem,
                    classic(seed)
                        .cuts(slow)
                        .settings(Settings.classic().with("forward.paths", 1))
                        .build()));
    assertThat(path.apply(0)).isEqualTo(path.apply(0));
    assertThat(IntStream.range(0, 6).mapToObj(path).distinct()).hasSizeGreaterThan(1);
  }

  private static SolveOptions.Builder classic(int seed) {
    return SolveOptions.builder()
        .method(Method.SDDIP)
        .settings(Settings.classic())
        .seed(seed)
        .gap(1e-6)
        .iterations(500)
        .threads(1);
  }

  private static List<Bounds> bounds(Result result) {
    return result.history().stream().map(Progress::bounds).toList();
  }
}
