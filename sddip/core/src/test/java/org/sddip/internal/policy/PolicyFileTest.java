package org.sddip.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sddip.InputException;
import org.sddip.Plan;
import org.sddip.Policy;
import org.sddip.PolicyFiles;
import org.sddip.internal.store.Update;
import org.sddip.model.Affine;
import org.sddip.model.Outcome;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.State;
import org.sddip.model.Variable;
import org.sddip.spi.Cut;
import org.sddip.spi.RiskMeasure;

class PolicyFileTest {
  /** The cost of buying 2 at once and then what is missing: 2 + (0 + 3) / 2. */
  private static final double PLAN_VALUE = 3.5;

  @TempDir Path folder;
  private final Problem problem = stock("stock", 3, false);

  @Test
  void savingWhatWasLoadedGivesTheSameBytes() throws IOException {
    PolicyData data = PolicyData.of(policy(2000));
    Path first = save("first", data.policyFor(problem));

    Policy loaded = PolicyFiles.load(first, problem);

    assertThat(PolicyData.of(loaded).updates()).isEqualTo(data.updates());
    assertThat(PolicyData.of(loaded).lowerBound()).isEqualTo(data.lowerBound());
    assertThat(PolicyData.of(loaded).plan().value()).isEqualTo(PLAN_VALUE);
    Path second = save("second", loaded);
    assertThat(save("third", PolicyFiles.load(second, problem))).hasSameBinaryContentAs(second);
  }

  @Test
  void readsTheSampleOfVersionOne() {
    Path sample =
        Path.of(System.getProperty("sddip.root"), "sddip/core/src/test/resources/version-1.policy");

    PolicyData data = PolicyData.of(PolicyFiles.load(sample, problem));

    assertThat(data.cuts()).isEqualTo(PolicyData.of(policy(3)).cuts());
    assertThat(data.plan().value()).isEqualTo(PLAN_VALUE);
  }

  @Test
  void refusesAndKeepsAFileCutOrChangedAnywhere() throws IOException {
    byte[] whole = Files.readAllBytes(save("whole", policy(3)));
    Path file = folder.resolve("damaged");
    for (int at = 1; at < whole.length - 1; at += 13) {
      byte[] changed = whole.clone();
      changed[at] ^= 1;
      for (byte[] damaged : List.of(Arrays.copyOf(whole, at), changed)) {
        Files.write(file, damaged);
        assertThatThrownBy(() -> PolicyFile.read(file)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> save("damaged", policy(3))).isInstanceOf(InputException.class);
        assertThat(file).hasBinaryContent(damaged);
      }
    }
  }

  @Test
  void refusesOtherNumbersButNotOtherNames() {
    Path file = save("policy", policy(3));

    assertThatThrownBy(() -> PolicyFiles.load(file, stock("stock", 3.001, false)))
        .hasMessageContaining("another problem");
    assertThatThrownBy(() -> PolicyFiles.load(file, problem.withRisk(RiskMeasure.worstCase())))
        .hasMessageContaining("worst-case");
    assertThat(PolicyData.of(PolicyFiles.load(file, stock("renamed", 3, false))).cuts()).hasSize(3);
  }

  @Test
  void dropsAPlanThatBreaksARowOrAState() {
    for (double[] cheat : List.of(new double[] {0, 2}, new double[] {0, 3})) {
      Plan rest =
          Plan.of(problem.risk(), List.of(step(1, Plan.END, 0, 2), step(2, Plan.END, cheat)));
      Plan plan = Plan.of(problem.risk(), List.of(step(0, rest, 2)));

      assertThat(PolicyData.of(PolicyFiles.load(save("policy", policy(0, plan)), problem)).plan())
          .isNull();
    }
  }

  @Test
  void carriesAPolicyToAFormulationWithMoreStatesAndColumns() {
    Path file = folder.resolve("policy");
    List<Update> updates = new ArrayList<>(PolicyData.of(policy(0)).updates());
    for (double[] slopes : new double[][] {{-3, 0}, {-3, 1}}) {
      updates.add(new Update.NewCut(2, Cut.of(1, slopes), "benders"));
    }
    Plan plan = PolicyData.of(policy(0)).plan();
    PolicyFile.writer(file, problem, "3")
        .accept(
            new PolicyData(updates, plan, null, 0, Double.POSITIVE_INFINITY, 1, true, null)
                .policyFor(problem));
    Function<String, Problem> later = source -> stock("stock", Double.parseDouble(source), true);
    List<String> warnings = new ArrayList<>();

    PolicyData data =
        PolicyData.of(PolicyFile.read(file).policyFor(later.apply("3"), later, warnings::add));

    assertThat(data.plan().value()).isEqualTo(PLAN_VALUE);
    // Only the first cut does without the added state of the split.
    assertThat(data.cuts()).hasSize(1);
    assertThat(data.cuts().get(0).cut().at(new double[] {9, 2})).isEqualTo(1 - 3 * 2);
    assertThat(warnings).singleElement().asString().contains("1 of 2 cuts");
    assertThatThrownBy(
            () -> PolicyFile.read(file).policyFor(later.apply("4"), later, warnings::add))
        .hasMessageContaining("another problem");
  }

  private Path save(String name, Policy policy) {
    PolicyFiles.save(folder.resolve(name), problem, policy);
    return folder.resolve(name);
  }

  private Policy policy(int cuts) {
    Plan rest = Plan.of(problem.risk(), List.of(step(1, Plan.END, 0, 2), step(2, Plan.END, 1, 2)));
    return policy(cuts, Plan.of(problem.risk(), List.of(step(0, rest, 2))));
  }

  private Policy policy(int cuts, Plan plan) {
    Random random = new Random(1);
    List<Update> updates =
        new ArrayList<>(
            List.of(
                new Update.Split(1, 0, 1),
                new Update.Bound(0, 0),
                new Update.Bound(1, Double.NEGATIVE_INFINITY),
                new Update.Bound(2, Double.MIN_VALUE),
                new Update.Inequality(0, Row.atLeast(SparseVector.unit(0), -0.0))));
    for (int c = 0; c < cuts; c++) {
      SparseVector slopes =
          SparseVector.of(new double[] {random.nextGaussian(), random.nextInt(3)});
      updates.add(
          new Update.NewCut(
              c % 4, new Cut(random.nextGaussian(), slopes, c % 5 == 0), "family" + c % 2));
    }
    return new PolicyData(updates, plan, null, 1.0 / 3, Double.POSITIVE_INFINITY, 7, true, null)
        .policyFor(problem);
  }

  /** The cost and probability are wrong on purpose: loading must not trust them. */
  private static Plan.Step step(int node, Plan next, double... values) {
    return new Plan.Step(node, 1, values, -1, next);
  }

  /** Stock is bought at 1, and topped up at a higher price to a demand of 1 or 3. */
  private static Problem stock(String name, double price, boolean extended) {
    ProblemBuilder builder = Problem.builder(name);
    State copy = extended ? builder.continuousState("copy", 0, 5, 0) : null;
    State stock = builder.integerState(name, 0, 5, 0);
    builder.stage(
        stage -> {
          if (extended) {
            stage.equal(Affine.of(stage.outgoing(copy)).minus(stage.outgoing(stock)), 0);
          }
          stage.objective(Affine.of(stage.outgoing(stock)));
        });
    builder.stage(
        Outcome.equallyLikely(List.of(1, 3)),
        (stage, demand) -> {
          Variable late = stage.continuous("late", 0, 5);
          stage.atLeast(Affine.sum(late, stage.incoming(stock)), demand);
          stage.objective(Affine.of(price, late));
        });
    return builder.build();
  }
}
