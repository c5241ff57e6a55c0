package org.sddip.uc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.Strategies;
import org.sddip.spi.CutFamily;
import org.sddip.uc.check.Cases;

/** The shipped small and edge cases against optima from independent models. */
class ReferenceCasesTest {
  static Stream<Arguments> cases() throws IOException {
    return Files.readAllLines(Cases.INSTANCES.resolve("reference/cases.csv")).stream()
        .skip(1)
        .map(line -> line.split(","))
        .map(
            cells ->
                Arguments.of(
                    cells[0],
                    cells[1].equals("infeasible")
                        ? Double.POSITIVE_INFINITY
                        : Double.parseDouble(cells[1])));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void extensiveFormGivesTheOptimum(String file, double optimum) throws IOException {
    UnitCommitment model = UnitCommitment.read(Cases.INSTANCES.resolve(file));
    Result result = Cases.solveExtensive(model, 1e-9);

    assertBrackets(file, optimum, model, result);
    if (Double.isFinite(optimum)) {
      assertThat(result.bounds().gap()).isLessThan(1e-7);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void decompositionBracketsItUnderEveryCutFamily(String file, double optimum) throws IOException {
    UnitCommitment model = UnitCommitment.read(Cases.INSTANCES.resolve(file));
    for (String family : List.of("benders", "strengthened", "integer", "lagrangian")) {
      SolveOptions options =
          Cases.decomposition().cuts(List.of(Strategies.named(CutFamily.class, family))).build();

      assertBrackets(file, optimum, model, Sddip.solve(model.problem(), options));
    }
  }

  private static void assertBrackets(
      String file, double optimum, UnitCommitment model, Result result) throws IOException {
    if (Double.isInfinite(optimum)) {
      assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
      return;
    }
    double rounding = 1e-4 + 1e-9 * optimum;
    assertThat(result.bounds().lower()).isFinite().isLessThanOrEqualTo(optimum + rounding);
    assertThat(result.bounds().upper()).isGreaterThanOrEqualTo(optimum - rounding);
    Cases.assertScheduleIsWorthUpperBound(
        Files.readString(Cases.INSTANCES.resolve(file)), model, result);
  }
}
