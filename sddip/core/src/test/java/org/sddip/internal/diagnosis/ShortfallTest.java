package org.sddip.internal.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sddip.Method;
import org.sddip.SolveOptions;
import org.sddip.internal.run.Run;
import org.sddip.internal.simplex.Solvers;
import org.sddip.model.Affine;
import org.sddip.model.Outcome;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.State;
import org.sddip.model.Variable;

class ShortfallTest {
  /** A level that starts at 0, moves by at most 10 a stage, and must cover each stage's need. */
  private static Problem climb(List<List<Double>> needs) {
    ProblemBuilder builder = Problem.builder("climb");
    State level = builder.continuousState("level", 0, 100, 0);
    for (int t = 0; t < needs.size(); t++) {
      String label = "period " + (t + 1);
      builder.stage(
          Outcome.equallyLikely(needs.get(t)),
          (stage, need) -> {
            stage.between(Affine.of(stage.outgoing(level)).minus(stage.incoming(level)), -10, 10);
            stage.demand(label, Affine.of(stage.outgoing(level)), need, Double.POSITIVE_INFINITY);
          });
    }
    return builder.build();
  }

  /** A guess, then an outcome that it must equal. */
  private static Problem guess(boolean guessFirst) {
    ProblemBuilder builder = Problem.builder("guess");
    State guess = builder.integerState("guess", 0, 9, 0);
    builder.stage(stage -> stage.outgoing(guess));
    builder.stage(
        Outcome.equallyLikely(List.of(2, 6)),
        (stage, truth) -> {
          Variable answer = guessFirst ? stage.incoming(guess) : stage.integer("answer", 0, 9);
          stage.hereAndNow(answer);
          stage.demand("the answer", Affine.of(answer), truth, truth);
        });
    return builder.build();
  }

  private static List<String> explain(Problem problem, Method method) {
    Run run = new Run(problem, SolveOptions.builder().method(method).build(), Solvers.SIMPLEX);
    Shortfall.explain(run);
    return run.draft.notes;
  }

  @Test
  void findsTheScenarioInAHugeTree() {
    List<List<Double>> needs = new ArrayList<>(Collections.nCopies(40, List.of(1.0, 0.0)));
    needs.set(2, List.of(5.0, 42.5));
    assertThat(explain(climb(needs), Method.SDDIP))
        .singleElement()
        .asString()
        .contains("period 3 in scenario 0.0.1 has a shortfall of 12.5");
  }

  @Test
  void findsAConflictBetweenScenarios() {
    assertThat(explain(guess(true), Method.EXTENSIVE))
        .singleElement()
        .asString()
        .contains("No one policy", "the answer in scenario 0.", " of 4");
  }

  @Test
  void blamesTheSharedDecisionsOnlyInTheTwoStageModel() {
    assertThat(explain(guess(false), Method.TWO_STAGE))
        .singleElement()
        .asString()
        .contains("taken in advance", " of 4");
    assertThat(explain(guess(false), Method.EXTENSIVE)).isEmpty();
  }

  @Test
  void namesTheNodeWhereNoDemandIsToBlame() {
    Problem problem =
        Problem.builder("contradiction")
            .stage(stage -> stage.binary("x"))
            .stage(
                Outcome.equallyLikely(List.of(1, 2)),
                (stage, least) -> stage.atLeast(Affine.of(stage.binary("x")), least))
            .stage(stage -> stage.binary("x"))
            .build();
    assertThat(explain(problem, Method.SDDIP))
        .singleElement()
        .asString()
        .contains("scenario 0.1,", "stage 2, outcome 1");
  }
}
