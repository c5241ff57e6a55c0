package org.sddip.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sddip.InputException;
import org.sddip.Method;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.StageModel;

class ProblemFamilyTest {
  @ParameterizedTest
  @EnumSource
  void decompositionEnclosesTheExtensiveFormsOptimum(ProblemFamily family) {
    for (int size = 1; size <= 3; size++) {
      Problem problem = family.recipe(everyDimension(family, size), size).problem();
      Result whole = solve(problem, Method.EXTENSIVE);
      Result parts = solve(problem, Method.SDDIP);
      double optimum = whole.bounds().upper();
      double slack = 1e-5 * (1 + Math.abs(optimum));

      assertThat(whole.status()).isEqualTo(Status.OPTIMAL);
      assertThat(parts.bounds().lower()).isLessThanOrEqualTo(optimum + slack);
      assertThat(parts.bounds().upper()).isFinite().isGreaterThanOrEqualTo(optimum - slack);
    }
  }

  @ParameterizedTest
  @EnumSource
  void moreOutcomesExtendTheSample(ProblemFamily family) {
    List<Node> few = family.recipe(Map.of("outcomes", 2), 7).problem().nodes();
    List<Node> more = family.recipe(Map.of("outcomes", 3), 7).problem().nodes();

    assertThat(more.stream().filter(node -> node.outcome() < 2).map(ProblemFamilyTest::numbers))
        .containsExactlyElementsOf(few.stream().map(ProblemFamilyTest::numbers).toList());
    assertThat(numbers(few.get(1))).isNotEqualTo(numbers(few.get(2)));
  }

  @ParameterizedTest
  @EnumSource
  void theLimitOfSizeCountsAboutWhatIsBuilt(ProblemFamily family) {
    int[] usual = family.dimensions().stream().mapToInt(Dimension::usual).toArray();
    StageModel later = family.recipe(Map.of("outcomes", 1), 1).problem().nodes().get(1).model();
    double built = later.rows().stream().mapToInt(row -> row.terms().size()).sum();

    assertThat(family.model(usual).coefficients()).isCloseTo(built, within(0.15 * built));
  }

  /** One facility must always be open, so it is built again whenever it is destroyed. */
  @Test
  void aDestroyedFacilityMustBeBuiltAgain() {
    for (long seed = 0; seed < 6; seed++) {
      Problem problem =
          ProblemFamily.FACILITIES
              .recipe(Map.of("facilities", 1, "customers", 1, "stages", 2, "outcomes", 5), seed)
              .problem();
      double expected =
          problem.nodes().stream()
              .mapToDouble(node -> (node.stage() == 0 ? 1 : 0.2) * costOfOneFacility(node.model()))
              .sum();

      assertThat(solve(problem, Method.EXTENSIVE).bounds().upper())
          .isCloseTo(expected, within(1e-6));
    }
  }

  @Test
  void refusesSizesThatCannotBeBuilt() {
    refused(Map.of("product", 3), "Did you mean 'products'?");
    refused(Map.of("stages", 0), "--stages is 0");
    refused(Map.of("products", Integer.MAX_VALUE), "in one outcome of each stage");
    refused(Map.of("products", 1000, "outcomes", 1000), "in all outcomes");
    refused(Map.of("stages", Integer.MAX_VALUE, "outcomes", Integer.MAX_VALUE), "all its stages");
  }

  private static void refused(Map<String, Integer> sizes, String words) {
    assertThatThrownBy(() -> ProblemFamily.LOTS.recipe(sizes, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  private static double costOfOneFacility(StageModel model) {
    double destroyed = model.variables().get(column(model, "lost0")).upper();
    double demand = model.rows().get(model.rows().size() - 1).lower();
    return destroyed * model.costs()[column(model, "built0")]
        + demand * model.costs()[column(model, "shipped0_0")];
  }

  private static int column(StageModel model, String name) {
    return IntStream.range(0, model.variables().size())
        .filter(index -> model.variables().get(index).name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static List<Object> numbers(Node node) {
    StageModel model = node.model();
    return List.of(model.variables(), model.rows(), Arrays.toString(model.costs()));
  }

  private static Map<String, Integer> everyDimension(ProblemFamily family, int size) {
    Map<String, Integer> sizes = new HashMap<>();
    family.dimensions().forEach(dimension -> sizes.put(dimension.name(), size));
    sizes.put("outcomes", Math.min(size, 2));
    return sizes;
  }

  private static Result solve(Problem problem, Method method) {
    return Sddip.solve(
        problem, SolveOptions.builder().method(method).gap(1e-7).iterations(5).threads(1).build());
  }
}
