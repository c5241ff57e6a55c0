package org.sddip.internal.approximation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.sddip.SolveOptions;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Costs;
import org.sddip.internal.lp.SolverFactory;
import org.sddip.internal.separation.RoundingSeparator;
import org.sddip.internal.settings.Phases;
import org.sddip.internal.strategy.RecentlyBinding;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.spi.CutSelector;
import org.sddip.spi.Separator;

/**
 * What a worker needs to know before any task. It does not change during a solve.
 *
 * @param boxes for each node, bounds on its variables that hold at every reachable state
 * @param unit the cost that counts as 1 in subproblems and cuts
 * @param singleCuts the branchings whose outcomes share one cut
 * @param convex the branchings from which on no integer is decided
 * @param bracketed whether an inner approximation is built beside the cuts
 * @param futureFloor the user's bound on every cost-to-go, in that unit; negative infinity for none
 * @param failureFolder where a subproblem that fails is written
 */
public record Setup(
    Problem problem,
    List<Box> boxes,
    double unit,
    BitSet singleCuts,
    BitSet convex,
    boolean bracketed,
    double futureFloor,
    Phases settings,
    List<Separator> separators,
    CutSelector selector,
    SolverFactory solvers,
    boolean verifyCuts,
    String failureFolder)
    implements Serializable {
  private static final int MOST_CUT_APART = 500;
  private static final int MOST_CUT_APART_IF_LINEAR = 1000;

  public static Setup of(Problem problem, SolveOptions options, SolverFactory solvers) {
    Phases settings = options.settings().phases();
    double unit = Costs.unit(problem);
    double bound = problem.maximize() ? -options.futureBound() : options.futureBound();
    BitSet convex = Convexity.of(problem);
    return new Setup(
        problem,
        settings.stage().propagate() ? Domains.of(problem) : Domains.declared(problem),
        unit,
        singleCuts(problem, options),
        convex,
        Convexity.suitsInnerApproximation(problem, convex, settings.bound().innerFrom()),
        Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound / unit,
        settings,
        separators(options),
        Objects.requireNonNullElseGet(options.selector(), RecentlyBinding::new),
        solvers,
        options.verifyCuts(),
        Objects.toString(options.failureFolder(), System.getProperty("java.io.tmpdir")));
  }

  public static List<Separator> separators(SolveOptions options) {
    return Stream.concat(
            Stream.<Separator>of(new RoundingSeparator())
                .filter(unused -> options.settings().phases().stage().inequalities()),
            options.separators().stream())
        .distinct()
        .toList();
  }

  /**
   * Returns the setup with the variables' own bounds, where finite, for data outside the tree.
   *
   * @param single the branchings to read the single cuts of
   */
  public Setup beyondTheTree(BitSet single) {
    List<Box> wide = new ArrayList<>();
    for (Node node : problem.nodes()) {
      Box own = Box.of(node.model());
      Box reachable = boxes.get(node.index());
      Arrays.setAll(
          own.lower(), j -> (Double.isFinite(own.lower()[j]) ? own : reachable).lower()[j]);
      Arrays.setAll(
          own.upper(), j -> (Double.isFinite(own.upper()[j]) ? own : reachable).upper()[j]);
      wide.add(own);
    }
    return new Setup(
        problem,
        wide,
        unit,
        single,
        convex,
        bracketed,
        futureFloor,
        settings,
        separators,
        selector,
        solvers,
        verifyCuts,
        failureFolder);
  }

  /**
   * Returns bounds on the states that a future can start from; empty for those that it does not
   * read.
   */
  public Box statesBefore(Branching future) {
    Box states = Box.of(problem.states());
    Arrays.fill(states.lower(), Double.POSITIVE_INFINITY);
    Arrays.fill(states.upper(), Double.NEGATIVE_INFINITY);
    for (int node : future.nodes()) {
      int[] incoming = problem.node(node).model().incoming();
      for (int s = 0; s < incoming.length; s++) {
        if (incoming[s] >= 0) {
          states.lower()[s] = Math.min(states.lower()[s], boxes.get(node).lower()[incoming[s]]);
          states.upper()[s] = Math.max(states.upper()[s], boxes.get(node).upper()[incoming[s]]);
        }
      }
    }
    return states;
  }

  public boolean isConvex(Branching future) {
    return convex.get(future.index());
  }

  public boolean isConvexAfterTheFirstStage() {
    return Convexity.holdsAfterTheFirstStage(problem, convex);
  }

  public boolean hasSingleCuts(Branching branching) {
    return singleCuts.get(branching.index());
  }

  private static BitSet singleCuts(Problem problem, SolveOptions options) {
    int least =
        options.aggregation() == SolveOptions.Aggregation.SINGLE_CUT
            ? 1
            : options.settings().phases().stage().singleCutFrom();
    // A first stage that is solved once an iteration can afford a cut for each outcome.
    boolean twoStages = problem.stageCount() == 2 && !problem.isCyclic() && least > 1;
    int most =
        Convexity.isLinear(problem.node(0).model()) ? MOST_CUT_APART_IF_LINEAR : MOST_CUT_APART;
    return problem.branchings().stream()
        .filter(branching -> !twoStages || branching.size() > most)
        .filter(branching -> least > 0 && branching.size() >= least)
        .mapToInt(Branching::index)
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
