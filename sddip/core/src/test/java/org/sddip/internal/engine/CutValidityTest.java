package org.sddip.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sddip.Method;
import org.sddip.SolveOptions;
import org.sddip.internal.cuts.BendersCuts;
import org.sddip.internal.cuts.IntegerCuts;
import org.sddip.internal.cuts.LagrangianCuts;
import org.sddip.internal.cuts.NormalizedReluCuts;
import org.sddip.internal.cuts.ReluCuts;
import org.sddip.internal.cuts.StrengthenedCuts;
import org.sddip.internal.engine.StandInSolver.Fault;
import org.sddip.internal.lp.Box;
import org.sddip.internal.method.Decomposition;
import org.sddip.internal.method.Methods;
import org.sddip.internal.run.Run;
import org.sddip.internal.schedule.HandOver;
import org.sddip.internal.store.Store;
import org.sddip.internal.task.ThreadExecutor;
import org.sddip.model.Node;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.Subproblem;

/** Checks every cut of a solve against the enumerated value function, at every state. */
class CutValidityTest {
  private static final int SEEDS = 15;

  @TempDir Path failures;

  static Stream<CutFamily> families() {
    return Stream.of(
        new BendersCuts(),
        new StrengthenedCuts(),
        new IntegerCuts(),
        new LagrangianCuts(),
        new ReluCuts(),
        new NormalizedReluCuts());
  }

  @ParameterizedTest
  @MethodSource("families")
  void cutsLieBelowTheValueFunction(CutFamily family) {
    assertThat(check(options(family).gap(0), Fault.NONE, Integer.MAX_VALUE)).isGreaterThan(SEEDS);
  }

  @ParameterizedTest
  @MethodSource("families")
  void alsoWithSubproblemsSolvedToALooseGap(CutFamily family) {
    assertThat(check(options(new Loosely(family)).gap(0), Fault.NONE, Integer.MAX_VALUE))
        .isPositive();
  }

  @ParameterizedTest
  @MethodSource("families")
  void alsoWhenTheClockStopsASubproblem(CutFamily family) {
    assertThat(
            IntStream.of(90, 170, 330)
                .map(polls -> check(options(family).gap(0), Fault.NONE, polls))
                .sum())
        .isPositive();
  }

  @ParameterizedTest
  @EnumSource(names = {"FAILS", "STOPS", "NEARLY_WHOLE"})
  void alsoWhenTheSolverMisbehaves(Fault fault) {
    // A bound that fails has to come from the user.
    assertThat(
            families()
                .mapToInt(
                    family ->
                        check(options(family).gap(0).futureBound(-1e8), fault, Integer.MAX_VALUE))
                .sum())
        .isPositive();
  }

  @Test
  void aSubproblemThatFailsIsWrittenOut() throws IOException {
    Run run =
        new Run(
            new Foundry(1).problem(),
            options(new BendersCuts()).futureBound(-100).build(),
            StandInSolver.with(Fault.FAILS));
    assertThat(Methods.solve(run).notes()).anyMatch(note -> note.contains(failures.toString()));
    try (Stream<Path> files = Files.list(failures)) {
      assertThat(Files.readString(files.findAny().orElseThrow())).contains("ROWS", "ENDATA");
    }
  }

  private SolveOptions.Builder options(CutFamily family) {
    return SolveOptions.builder()
        .method(Method.SDDIP)
        .cuts(List.of(family))
        .iterations(25)
        .threads(1)
        .failureFolder(failures);
  }

  /**
   * Solves each seed's problem, with a clock that runs out at a poll, and returns the cuts checked.
   */
  private static int check(SolveOptions.Builder options, Fault fault, int polls) {
    int checked = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Foundry foundry = new Foundry(seed);
      AtomicInteger left = new AtomicInteger(polls);
      Run run =
          new Run(
              foundry.problem(),
              options.cancelled(() -> left.decrementAndGet() < 0).build(),
              StandInSolver.with(fault));
      Store store = Decomposition.recall(run, null);
      Decomposition.iterate(run, store, ThreadExecutor::new, HandOver.NEVER);
      assertThat(run.draft.lowerBound)
          .as("seed %d", seed)
          .isLessThanOrEqualTo(foundry.optimum() + foundry.noise());
      assertThat(run.draft.proved().upper())
          .as("seed %d", seed)
          .isGreaterThanOrEqualTo(foundry.optimum() - foundry.noise());
      for (Node node : run.problem().nodes()) {
        checked += store.optimality(node.index()).size();
        checkNode(foundry, store, node);
      }
    }
    return checked;
  }

  private static void checkNode(Foundry foundry, Store store, Node node) {
    Box box = store.setup.boxes.get(node.index());
    int[] in = node.model().incoming();
    for (int lit = (int) box.lower()[in[0]]; lit <= box.upper()[in[0]]; lit++) {
      for (int stock = (int) box.lower()[in[1]]; stock <= box.upper()[in[1]]; stock++) {
        for (int heat = (int) Math.ceil(box.lower()[in[2]]); heat <= box.upper()[in[2]]; heat++) {
          assertThat(claim(store, node, new double[] {lit, stock, heat}))
              .as("%s at %d, %d, %d", node.name(), lit, stock, heat)
              .isLessThanOrEqualTo(foundry.value(node, lit, stock, heat) + foundry.noise());
        }
      }
    }
  }

  /** Returns what the cuts say of a state, at the best choice of the node's added states. */
  private static double claim(Store store, Node node, double[] state) {
    int[] added =
        IntStream.range(0, store.splits().size())
            .filter(j -> store.splits().get(j).node() == node.index())
            .toArray();
    double least = Double.POSITIVE_INFINITY;
    for (int choice = 0; choice < 1 << added.length; choice++) {
      double[] lifted = Arrays.copyOf(state, store.dimension());
      for (int a = 0; a < added.length; a++) {
        lifted[state.length + added[a]] = (choice >> a) & 1;
      }
      if (store.feasibility(node.index()).highest(lifted).value() <= 1e-6) {
        least =
            Math.min(
                least, store.setup.unit * store.optimality(node.index()).highest(lifted).value());
      }
    }
    return least;
  }

  /** Gives a family subproblems that give up at the first solution in the way. */
  private record Loosely(CutFamily family) implements CutFamily {
    @Override
    public String name() {
      return family.name();
    }

    @Override
    public Cut generate(Subproblem exact) {
      return family.generate(
          (Subproblem)
              java.lang.reflect.Proxy.newProxyInstance(
                  Subproblem.class.getClassLoader(),
                  new Class<?>[] {Subproblem.class},
                  (proxy, method, arguments) ->
                      method.getName().equals("lagrangian")
                          ? exact.lagrangian(
                              arguments[0] instanceof Cut shape
                                  ? shape
                                  : Cut.of(0, (double[]) arguments[0]),
                              exact.value())
                          : method.invoke(exact, arguments)));
    }
  }
}
