package org.sddip.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sddip.InputException;
import org.sddip.SolveOptions;
import org.sddip.internal.method.Decomposition;
import org.sddip.internal.run.Run;
import org.sddip.internal.simplex.Solvers;
import org.sddip.internal.store.Store;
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
import org.sddip.spi.Kink;

/** Whatever enters an approximation is checked, whoever made it. */
class CutVerifierTest {
  private static final int BRANCHING = 4;

  /** Each claims too much of a stock from 0 to 4, when a lack of it costs 1 below 2 or below 4. */
  static Stream<Arguments> invalid() {
    return Stream.of(
        Arguments.of(new Update.Bound(1, 0.1), "invalid constant bound"),
        Arguments.of(new Update.Bound(BRANCHING, 0.1), "invalid constant bound"),
        Arguments.of(cut(1, 2.1, -1), "'some' made an invalid cut"),
        Arguments.of(kinked(1, 2, -0.9, 2, -1), "'some' made an invalid cut"),
        Arguments.of(kinked(1, 2, -1, 2, 1.1), "'some' made an invalid cut"),
        Arguments.of(kinked(BRANCHING, 3, -1, 1, 0.5), "'some' made an invalid cut"),
        Arguments.of(cut(BRANCHING, 2.5, -0.6), "'some' made an invalid cut"),
        Arguments.of(
            new Update.LocalCut(1, 0, Cut.of(3.1, new double[] {-1})), "invalid cut on a cell"),
        Arguments.of(
            new Update.NewCut(
                2, new Cut(1, SparseVector.of(new double[] {-1}), true), "some", new double[0]),
            "rules out"),
        Arguments.of(
            new Update.Inequality(1, Row.atLeast(SparseVector.of(new double[] {1}), 1)),
            "invalid inequality"));
  }

  @ParameterizedTest
  @MethodSource("invalid")
  void anInvalidClaimIsNamed(Update update, String words) {
    assertThatThrownBy(() -> verify(update))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void tightClaimsPass() {
    assertThat(
            verify(
                new Update.Bound(1, 0),
                cut(1, 2, -1),
                cut(BRANCHING, 2, -0.5),
                kinked(1, 2, -1, 2, 1),
                kinked(1, 1, 0, 1, -1),
                kinked(BRANCHING, 3, -1, 2, 0.5),
                new Update.LocalCut(1, 0, Cut.of(3, new double[] {-1})),
                new Update.Inequality(1, Row.atLeast(SparseVector.of(new double[] {1, 1}), 2))))
        .isZero();
  }

  private static Update cut(int target, double constant, double slope) {
    return new Update.NewCut(target, Cut.of(constant, new double[] {slope}), "some", new double[0]);
  }

  private static Update kinked(
      int target, double constant, double slope, double at, double change) {
    Cut cut = Cut.of(constant, new double[] {slope}).withKinks(List.of(new Kink(0, at, change)));
    return new Update.NewCut(target, cut, "some", new double[0]);
  }

  private static int verify(Update... updates) {
    ProblemBuilder shop = Problem.builder("shop");
    State stock = shop.continuousState("stock", 0, 4, 0);
    shop.stage(stage -> stage.outgoing(stock));
    shop.stage(
        Outcome.equallyLikely(List.of(2, 4)),
        (stage, demand) -> {
          Variable lack = stage.continuous("lack", 0, 4);
          stage.atLeast(Affine.sum(lack, stage.incoming(stock)), demand);
          stage.objective(Affine.of(lack));
        });
    Run run = new Run(shop.build(), SolveOptions.builder().build(), Solvers.SIMPLEX);
    Store store = Decomposition.recall(run, null);
    try (CutVerifier verifier = new CutVerifier(store, run)) {
      Arrays.stream(updates).forEach(store::apply);
      return updates.length - verifier.catchUp();
    }
  }
}
