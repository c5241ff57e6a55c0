package org.sddip.internal.method;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sddip.Component;
import org.sddip.InputException;
import org.sddip.Settings;
import org.sddip.SolveOptions;
import org.sddip.internal.lower.Backward;
import org.sddip.internal.lower.FirstCuts;
import org.sddip.internal.lower.Floors;
import org.sddip.internal.lower.PathIterations;
import org.sddip.internal.lower.RayCutting;
import org.sddip.internal.lower.RelaxedPasses;
import org.sddip.internal.lower.SingleTree;
import org.sddip.internal.lower.TrustRegion;
import org.sddip.internal.lower.TwoStages;
import org.sddip.internal.plan.LatticePlan;
import org.sddip.internal.run.Setting;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.Guides;
import org.sddip.internal.schedule.Step;
import org.sddip.internal.store.Convexity;
import org.sddip.internal.upper.FirstPlan;
import org.sddip.internal.upper.Forward;
import org.sddip.internal.upper.InnerSweeps;
import org.sddip.internal.upper.PlanSearch;
import org.sddip.internal.upper.SampledBound;
import org.sddip.internal.upper.UpperBoundPlugIn;
import org.sddip.model.Problem;
import org.sddip.spi.CutFamily;
import org.sddip.spi.Strategy;
import org.sddip.spi.UpperBound;

/** Says which components apply to a problem, and makes them. */
final class Components {
  private final Context context;
  private final Problem problem;
  private final SolveOptions options;
  private final Settings settings;
  private final Map<Component, Step> steps = new EnumMap<>(Component.class);
  private final Guides guides;
  private final PlanSearch plans;
  private final @Nullable CutFamily relaxed;
  private final boolean sweeping;

  Components(Context context) {
    this.context = context;
    problem = context.problem;
    options = context.options;
    settings = context.settings;
    relaxed = context.families.relaxed();
    sweeping =
        Setting.FORWARD_SWEEP.isOn(settings)
            && options.forwardPass() == null
            && isOn(Component.SWEEP);
    guides = new Guides(context);
    plans = new PlanSearch(context, sweeping);
  }

  /** Returns those that any method can begin with. */
  Map<Component, Step> opening() {
    boolean plan =
        Setting.START_PLAN.isOn(settings)
            && Setting.BOUND_PLAN.isOn(settings)
            && context.draft.plan == null
            && LatticePlan.isWorthTrying(problem);
    boolean cuts = Setting.START_CUTS.isOn(settings) && relaxed != null && hasStages();
    add(Component.FLOORS, true, () -> new Floors(context));
    add(Component.GUIDES, plan || cuts, () -> guides);
    add(Component.FIRST_PLAN, plan, () -> new FirstPlan(context, guides, plans));
    add(
        Component.FIRST_CUTS,
        cuts && context.draft.iterations == 0,
        () -> new FirstCuts(context, guides));
    return steps;
  }

  Map<Component, Step> all() {
    opening();
    boolean acyclic = !problem.isCyclic();
    InnerSweeps inner =
        context.setup.hasInnerApproximation && isOn(Component.PATHS)
            ? new InnerSweeps(context)
            : null;
    if (inner != null) {
      add(Component.PATHS, true, () -> new PathIterations(context, inner));
      add(Component.INNER_BOUND, true, () -> inner);
    }
    if (relaxed != null && TwoStages.suits(context)) {
      addTwoStage(new TwoStages(context, guides));
    }
    UpperBound upper = options.upperBound();
    if (upper != null) {
      add(Component.UPPER_BOUND, true, () -> new UpperBoundPlugIn(context, upper, plans, inner));
    }
    add(Component.RAY_CUTS, acyclic, () -> new RayCutting(context));
    add(
        Component.ESTIMATE,
        true,
        () -> new SampledBound(context, () -> inner == null ? 0 : inner.paths()));
    add(
        Component.RELAXED,
        relaxed != null && Setting.RELAXED_PASSES.isOn(settings) && hasStages(),
        () -> new RelaxedPasses(context, guides));
    add(Component.SWEEP, acyclic, () -> plans);
    add(
        Component.FORWARD,
        options.forwardPass() != null || (!sweeping && acyclic),
        () -> new Forward(context));
    steps.put(Component.BACKWARD, new Backward(context));
    return steps;
  }

  private void addTwoStage(TwoStages shared) {
    boolean integer = !Convexity.isLinear(problem.node(0).model());
    add(Component.TRUST_REGION, true, () -> new TrustRegion(context, shared));
    add(
        Component.SINGLE_TREE,
        integer && (shared.isConvex() || context.families.seesIntegers()),
        () -> new SingleTree(context, shared));
    if (shared.isConvex()
        && (isOn(Component.TRUST_REGION) || steps.containsKey(Component.SINGLE_TREE))) {
      refuse("sampler", options.sampler());
      refuse("trial selector", options.trialSelector());
    }
  }

  private static void refuse(String kind, @Nullable Strategy<?> given) {
    if (given != null) {
      throw InputException.of(
          "The %s '%s' would have no effect: with two stages of which the second is linear, the L-shaped method solves every outcome at every state. Leave it out, or add --without trust-region,single-tree.",
          kind, given.name());
    }
  }

  private boolean hasStages() {
    return problem.stageCount() > 1 && !problem.isCyclic();
  }

  private void add(Component component, boolean applies, Supplier<Step> step) {
    if (applies && isOn(component)) {
      steps.put(component, step.get());
    }
  }

  private boolean isOn(Component component) {
    return !options.without().contains(component);
  }
}
