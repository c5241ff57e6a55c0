package org.sddip.shapes;

import java.util.List;
import java.util.function.UnaryOperator;
import org.sddip.Method;
import org.sddip.Settings;
import org.sddip.SolveOptions;
import org.sddip.internal.cuts.BendersCuts;
import org.sddip.internal.cuts.IntegerCuts;
import org.sddip.internal.cuts.LevelCuts;
import org.sddip.internal.cuts.NormalizedReluCuts;
import org.sddip.internal.cuts.ReluCuts;
import org.sddip.internal.cuts.StrengthenedCuts;

/** A way through the solver. The routes between them take every method and every kind of pass. */
enum Route {
  AUTO(options -> options),
  SDDIP(options -> options.method(Method.SDDIP)),
  EXTENSIVE(options -> options.method(Method.EXTENSIVE)),
  INNER(
      options ->
          options
              .method(Method.SDDIP)
              .settings(Settings.standard().with("bound.inner-from", 1).with("bound.plan", "off"))),
  INNER_SINGLE_CUT(
      options ->
          set(options, "bound.inner-from", 1).aggregation(SolveOptions.Aggregation.SINGLE_CUT)),
  SINGLE_CUT(
      options -> options.method(Method.SDDIP).aggregation(SolveOptions.Aggregation.SINGLE_CUT)),
  CLASSIC(options -> options.method(Method.SDDIP).settings(Settings.classic())),
  HIGHS(options -> set(options, "stage.highs", "on")),
  HIGHS_INNER(
      options ->
          options
              .method(Method.SDDIP)
              .settings(Settings.standard().with("stage.highs", true).with("bound.inner-from", 1))),
  FEW_CUTS(options -> set(options, "stage.cut-megabytes", 0)),
  NO_SINGLE_TREE(options -> set(options, "forward.single-tree", "off")),
  NAMED_CUTS(
      options ->
          options
              .method(Method.SDDIP)
              .cuts(List.of(new StrengthenedCuts(), new IntegerCuts(), new LevelCuts()))),
  RELU(options -> options.method(Method.SDDIP).cuts(List.of(new ReluCuts()))),
  NORMALIZED_RELU(
      options ->
          options
              .method(Method.SDDIP)
              .aggregation(SolveOptions.Aggregation.SINGLE_CUT)
              .cuts(List.of(new BendersCuts(), new NormalizedReluCuts()))),
  TWO_STAGE(options -> options.method(Method.TWO_STAGE)),
  ROLLING_HORIZON(options -> options.method(Method.ROLLING_HORIZON));

  @SuppressWarnings("ImmutableEnumChecker") // Each only sets options.
  private final UnaryOperator<SolveOptions.Builder> choice;

  Route(UnaryOperator<SolveOptions.Builder> choice) {
    this.choice = choice;
  }

  SolveOptions.Builder apply(SolveOptions.Builder options) {
    return choice.apply(options);
  }

  boolean decomposes() {
    return this != EXTENSIVE && this != TWO_STAGE && this != ROLLING_HORIZON;
  }

  private static SolveOptions.Builder set(SolveOptions.Builder options, String key, Object value) {
    return options.method(Method.SDDIP).settings(Settings.standard().with(key, value.toString()));
  }
}
