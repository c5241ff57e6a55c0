package org.sddip.internal.method;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.sddip.Component;
import org.sddip.InputException;
import org.sddip.SolveOptions;
import org.sddip.internal.blocks.InventoryFinder;
import org.sddip.internal.lower.Backward;
import org.sddip.internal.lower.BlockPrices;
import org.sddip.internal.lower.FirstCuts;
import org.sddip.internal.lower.InitialBounds;
import org.sddip.internal.lower.PathIterations;
import org.sddip.internal.lower.RayCutting;
import org.sddip.internal.lower.RelaxedPasses;
import org.sddip.internal.lower.SingleTree;
import org.sddip.internal.lower.TrustRegion;
import org.sddip.internal.lower.TwoStages;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.partition.PartitionFinder;
import org.sddip.internal.plan.LatticePlan;
import org.sddip.internal.run.Run;
import org.sddip.internal.run.Setting;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.FamilySchedule;
import org.sddip.internal.schedule.Guides;
import org.sddip.internal.schedule.Step;
import org.sddip.internal.store.Block;
import org.sddip.internal.store.Branchings;
import org.sddip.internal.store.GraphBlock;
import org.sddip.internal.store.Setup;
import org.sddip.internal.task.Cores;
import org.sddip.internal.task.Executor;
import org.sddip.internal.upper.FirstPlan;
import org.sddip.internal.upper.Forward;
import org.sddip.internal.upper.InnerSweeps;
import org.sddip.internal.upper.PlanSearch;
import org.sddip.internal.upper.SampledBound;
import org.sddip.internal.upper.UpperBoundPlugIn;
import org.sddip.model.Branching;
import org.sddip.model.Problem;
import org.sddip.model.StateGraph;
import org.sddip.spi.Strategy;
import org.sddip.spi.UpperBound;

/** Says which components apply to a problem, and makes them. */
final class Components {
  /** The settings that switch a component off as well. */
  private static final Map<Component, Setting> SWITCHES =
      Map.of(Component.FIRST_PLAN, Setting.START_PLAN, Component.FIRST_CUTS, Setting.START_CUTS);

  private final Context context;
  private final Problem problem;
  private final SolveOptions options;
  private final Map<Component, Step> steps = new EnumMap<>(Component.class);
  private final Guides guides;
  private final PlanSearch plans;
  private final boolean sweeping;

  /** Whether a family cuts at fractional states, in a graph that has a first and a last stage. */
  private final boolean relaxing;

  private final Executor.Factory executors;

  Components(Context context, Executor.Factory executors) {
    this.executors = executors;
    this.context = context;
    problem = context.problem;
    options = context.options;
    relaxing =
        context.families.relaxed() != null && problem.stageCount() > 1 && !problem.isCyclic();
    sweeping =
        context.isOn(Setting.FORWARD_SWEEP)
            && !context.setup.bendsCuts()
            && options.forwardPass() == null
            && isOn(Component.SWEEP);
    guides = new Guides(context);
    plans = new PlanSearch(context, sweeping);
  }

  /** Returns the blocks that are to be priced. */
  static List<Block> blocks(Run run, Setup setup) {
    Problem given = run.scaling().given;
    double least = Setting.BLOCKS_FROM.of(run.options.settings());
    if (least == 0
        || given.isCyclic()
        || run.options.without().contains(Component.BLOCKS)
        || !new FamilySchedule(run.options).seesIntegers()) {
      return List.of();
    }
    if (given.blocks().size() < least) {
      return InventoryFinder.of(setup);
    }
    List<List<Branching>> before = Branchings.leadingTo(run.problem());
    Function<Supplier<StateGraph>, Block> make =
        graph -> new GraphBlock(graph.get(), run.scaling(), before);
    return Cores.map(given.blocks(), run.options.threads(), make);
  }

  /** Returns those that any method can begin with. */
  Map<Component, Step> opening() {
    boolean plan = context.isOn(Setting.BOUND_PLAN) && context.draft.plan == null;
    boolean cuts = relaxing && context.draft.iterations == 0 && !TwoStages.cutsSooner(context);
    add(Component.INITIAL_BOUNDS, true, () -> new InitialBounds(context));
    add(
        Component.FIRST_PLAN,
        plan && LatticePlan.isWorthTrying(problem),
        () -> new FirstPlan(context, guides, plans));
    add(Component.FIRST_CUTS, cuts, () -> new FirstCuts(context, guides));
    boolean guided =
        steps.containsKey(Component.FIRST_PLAN) || (relaxing && isOn(Component.FIRST_CUTS));
    add(Component.GUIDES, guided, () -> guides);
    return steps;
  }

  Map<Component, Step> all() {
    opening();
    boolean acyclic = !problem.isCyclic();
    boolean relaxed = relaxing && context.isOn(Setting.RELAXED_PASSES);
    boolean paths = context.setup.hasInnerApproximation && isOn(Component.PATHS);
    InnerSweeps inner = paths ? new InnerSweeps(context) : null;
    if (inner != null) {
      add(Component.PATHS, true, () -> new PathIterations(context, inner));
      add(Component.INNER_BOUND, true, () -> inner);
    }
    if (relaxing && TwoStages.suits(context)) {
      addTwoStage(new TwoStages(context, guides));
    }
    UpperBound upper = options.upperBound();
    if (upper != null) {
      add(Component.UPPER_BOUND, true, () -> new UpperBoundPlugIn(context, upper, plans, inner));
    }
    add(Component.RAY_CUTS, acyclic, () -> new RayCutting(context));
    if (isOn(Component.ALLOCATION)
        && !context.setup.hasInventories()
        && context.isOn(Setting.BOUND_PLAN)) {
      PartitionFinder.of(problem)
          .ifPresent(
              own -> steps.put(Component.ALLOCATION, new Allocation(context, own, executors)));
    }
    SampledBound estimate = new SampledBound(context, inner);
    add(Component.ESTIMATE, true, () -> estimate);
    if (!context.setup.blocks.isEmpty()) {
      addBlocks(
          relaxed && isOn(Component.RELAXED), () -> isOn(Component.ESTIMATE) && estimate.isDue());
    }
    add(Component.RELAXED, relaxed, () -> new RelaxedPasses(context, guides));
    add(Component.SWEEP, acyclic, () -> plans);
    boolean forward = options.forwardPass() != null || (!sweeping && acyclic);
    add(Component.FORWARD, forward, () -> new Forward(context));
    steps.put(Component.BACKWARD, new Backward(context));
    return steps;
  }

  private void addBlocks(boolean relaxed, BooleanSupplier estimateIsDue) {
    BlockPrices prices = new BlockPrices(context);
    steps.put(Component.BLOCKS, prices);
    add(
        Component.RESTRICTION,
        sweeping && context.isOn(Setting.BOUND_PLAN) && context.setup.hasGraphs(),
        () -> new RestrictedSearch(context, prices, executors, relaxed, estimateIsDue));
  }

  private void addTwoStage(TwoStages shared) {
    boolean searched = !Programs.isLinear(problem.node(0).model());
    searched &= shared.isConvex() || context.families.seesIntegers();
    add(Component.TRUST_REGION, true, () -> new TrustRegion(context, shared));
    add(Component.SINGLE_TREE, searched, () -> new SingleTree(context, shared));
    Strategy<?> idle = options.sampler() == null ? options.trialSelector() : options.sampler();
    boolean runs = isOn(Component.TRUST_REGION) || steps.containsKey(Component.SINGLE_TREE);
    if (idle != null && runs && shared.isConvex()) {
      throw InputException.of(
          "The %s '%s' would have no effect: with two stages of which the second is linear, the L-shaped method solves every outcome at every state. Leave it out, or add --without trust-region,single-tree.",
          options.sampler() == null ? "trial selector" : "sampler", idle.name());
    }
  }

  private void add(Component component, boolean applies, Supplier<Step> step) {
    if (applies && isOn(component)) {
      steps.put(component, step.get());
    }
  }

  private boolean isOn(Component component) {
    Setting own = SWITCHES.get(component);
    return !options.without().contains(component) && (own == null || context.isOn(own));
  }
}
