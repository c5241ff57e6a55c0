package org.sddip.internal.store;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.sddip.Settings;
import org.sddip.SolveOptions;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Costs;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.run.Setting;
import org.sddip.internal.scaling.Scaling;
import org.sddip.internal.separation.Separators;
import org.sddip.internal.strategy.RecentlyBinding;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Pricing;
import org.sddip.model.Problem;
import org.sddip.model.State;
import org.sddip.model.Variable;
import org.sddip.spi.CutSelector;

/** What a worker needs to know before any task. It does not change during a solve. */
public final class Setup implements Serializable {
  private static final int MOST_CUT_APART = 500;
  private static final int MOST_CUT_APART_IF_LINEAR = 1000;

  /** Cells and single points cover a space of few states only. */
  private static final int MOST_STATES_WITH_INTEGERS = 3;

  private static final int MOST_BRANCHINGS_BENT = 1500;

  public final Scaling scaling;

  /** In the units in which it is solved. */
  public final Problem problem;

  public final Settings settings;
  public final Separators separators;
  public final Siblings siblings;
  public final CutSelector selector;
  public final Solver.Factory solvers;
  public final boolean verifyCuts;
  public final String failureFolder;

  /** The cost that counts as 1 in subproblems and cuts. */
  public final double unit;

  /** The user's bound on every cost-to-go, in that unit; negative infinity for none. */
  public final double givenBound;

  /** For each node, bounds on its variables that hold at every reachable state. */
  public final List<Box> boxes;

  /** Whether an inner approximation is built beside the cuts. */
  public final boolean hasInnerApproximation;

  /** Whether it has too many states for single points, and so fixes the later integers. */
  public final boolean fixesIntegers;

  /** The blocks that are to be priced. They are set before any use. */
  public List<Block> blocks = List.of();

  /** The states at which a whole tree is decided. */
  public final double treeBranchings;

  private final BitSet integerNodes = new BitSet();

  /** The branchings from which on no integer is decided. */
  private final BitSet convex = new BitSet();

  private final List<BitSet> statesRead;
  private final BitSet singleCuts;

  public Setup(Scaling scaling, SolveOptions options, Solver.Factory solvers) {
    this.scaling = scaling;
    this.solvers = solvers;
    problem = scaling.problem;
    settings = options.settings();
    separators = Separators.of(scaling, options);
    siblings = Siblings.sharing(problem, separators);
    selector = Objects.requireNonNullElseGet(options.selector(), RecentlyBinding::new);
    verifyCuts = options.verifyCuts();
    failureFolder = Objects.toString(options.failureFolder(), System.getProperty("java.io.tmpdir"));
    unit = Costs.unit(problem);
    double bound = problem.maximize() ? -options.futureBound() : options.futureBound();
    givenBound = Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound / unit;
    // A cycle has no constant bounds without them.
    boolean needsRanges =
        problem.isCyclic()
            && problem.states().stream().anyMatch(s -> Double.isInfinite(s.upper() - s.lower()));
    boxes =
        Setting.STAGE_PROPAGATE.isOn(settings) || needsRanges
            ? Domains.of(problem)
            : Domains.declared(problem);
    findConvex();
    treeBranchings =
        problem.isCyclic()
            ? Double.POSITIVE_INFINITY
            : problem.sumOverTree(node -> node.next().isEnd() ? 0 : 1);
    statesRead =
        problem.branchings().stream().map(each -> Branchings.statesRead(problem, each)).toList();
    singleCuts = singleCuts(options.aggregation() == SolveOptions.Aggregation.SINGLE_CUT);
    hasInnerApproximation = suitsInnerApproximation();
    boolean many = problem.states().size() > MOST_STATES_WITH_INTEGERS;
    fixesIntegers =
        hasInnerApproximation && many && !problem.isCyclic() && !isConvexAfterTheFirstStage();
  }

  /** Before any use, makes these branchings those with single cuts. */
  public Setup withSingleCuts(BitSet single) {
    singleCuts.clear();
    singleCuts.or(single);
    return this;
  }

  /** Before any use, widens the boxes to the variables' own bounds, for data outside the tree. */
  public Setup beyondTheTree() {
    for (Node node : problem.nodes()) {
      Box box = boxes.get(node.index());
      for (Variable each : node.model().variables()) {
        int j = each.index();
        box.lower()[j] = Double.isFinite(each.lower()) ? each.lower() : box.lower()[j];
        box.upper()[j] = Double.isFinite(each.upper()) ? each.upper() : box.upper()[j];
      }
    }
    return this;
  }

  /** Returns whether the blocks are state graphs, which the model gave. */
  public boolean hasGraphs() {
    return !blocks.isEmpty() && blocks.get(0) instanceof GraphBlock;
  }

  public boolean hasInventories() {
    return !blocks.isEmpty() && !hasGraphs();
  }

  /**
   * Returns whether ReLU cuts along sampled paths are to close the gap. They suit the few kinks of
   * inventories, but lead the policy to the states that they have not seen, so they need a tree
   * small enough to see all and to list the best plan.
   */
  public boolean bendsCuts() {
    return hasInventories() && treeBranchings <= MOST_BRANCHINGS_BENT;
  }

  /** Returns the range of each state that a branching reads, and an empty one for the others. */
  public Box statesBefore(Branching branching) {
    Box states = Box.empty(problem.states().size());
    for (int node : branching.nodes()) {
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

  /** Returns the states that some outcome reads. The set must not be changed. */
  public BitSet readBy(Branching branching) {
    return statesRead.get(branching.index());
  }

  /** Returns whether no integer is decided from a branching on. */
  public boolean isConvex(Branching branching) {
    return convex.get(branching.index());
  }

  public boolean isConvex(Node node) {
    return !integerNodes.get(node.index()) && isConvex(node.next());
  }

  public boolean isConvexAfterTheFirstStage() {
    return problem.nodes().stream().allMatch(node -> isConvex(node.next()));
  }

  private void findConvex() {
    problem
        .nodes()
        .forEach(node -> integerNodes.set(node.index(), !Programs.isLinear(node.model())));
    convex.set(0, problem.branchings().size());
    for (int before = -1; before != convex.cardinality(); ) {
      before = convex.cardinality();
      for (int b = problem.branchings().size() - 1; b >= 0; b--) {
        convex.set(
            b,
            Arrays.stream(problem.branchings().get(b).nodes())
                .allMatch(n -> isConvex(problem.node(n))));
      }
    }
  }

  /** A small tree is better listed. */
  private boolean suitsInnerApproximation() {
    boolean continuous = !problem.states().stream().allMatch(State::integer);
    double leastRatio = (int) Setting.BOUND_INNER_FROM.of(settings);
    return problem.isCyclic()
        || (leastRatio > 0
            && problem.pricing() == Pricing.AS_SOLVED
            && problem.sumOverTree(node -> 1) >= leastRatio * problem.nodes().size()
            && (continuous || isConvexAfterTheFirstStage()));
  }

  /** Returns whether a branching's outcomes share one cut. */
  public boolean hasSingleCuts(Branching branching) {
    return singleCuts.get(branching.index());
  }

  private BitSet singleCuts(boolean always) {
    int least = always ? 1 : (int) Setting.STAGE_SINGLE_CUT_FROM.of(settings);
    // A first stage that is solved once an iteration can afford a cut for each outcome.
    if (problem.stageCount() == 2 && !problem.isCyclic() && least > 1) {
      boolean linear = !integerNodes.get(0);
      least = Math.max(least, 1 + (linear ? MOST_CUT_APART_IF_LINEAR : MOST_CUT_APART));
    }
    BitSet single = new BitSet();
    for (Branching each : problem.branchings()) {
      single.set(each.index(), least > 0 && each.size() >= least);
    }
    return single;
  }
}
