package org.sddip.internal.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.Estimate;
import org.sddip.Plan;
import org.sddip.Policy;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.partition.BlockPlans;
import org.sddip.internal.run.Grant;
import org.sddip.internal.run.ResultDraft;
import org.sddip.internal.run.Run;
import org.sddip.internal.store.Setup;
import org.sddip.internal.store.Store;
import org.sddip.internal.store.Update;
import org.sddip.model.Branching;
import org.sddip.model.Problem;

/**
 * Everything needed to resume or to run a policy. Costs are in the problem's units, as a
 * minimisation.
 *
 * @param updates those that restore the store, in the user's own units
 * @param blocks a plan for each block, where those are the certified policy
 * @param lowerBound the best lower bound proved; negative infinity for none
 * @param innerBound proved for the inner approximation's policy; infinite where the plan or the
 *     cuts decide
 * @param estimate of the cuts' policy, where that is followed; its mean is the objective as given
 * @param proved whether the cuts and the lower bound can be taken on trust
 */
public record PolicyData(
    List<Update> updates,
    @Nullable Plan plan,
    @Nullable BlockPlans blocks,
    double lowerBound,
    double innerBound,
    int iterations,
    boolean proved,
    @Nullable Estimate estimate) {
  public static final Grant<BiFunction<Problem, PolicyData, Policy>> TO_POLICY =
      new Grant<>(Policy.class);
  public static final Grant<Function<Policy, PolicyData>> FROM_POLICY = new Grant<>(Policy.class);

  public static PolicyData of(Policy policy) {
    return FROM_POLICY.get().apply(policy);
  }

  /** Returns the policy as it stands; another thread may be adding to the store. */
  public static Policy snapshot(Store store, ResultDraft draft) {
    double lower = draft.lowerBound;
    double inner = draft.certifiesInner() ? draft.innerBound : Double.POSITIVE_INFINITY;
    Problem given = draft.scaling.given;
    Plan plan =
        Optional.ofNullable(draft.plan)
            .map(own -> draft.scaling.toUser.plan(own, given.risk()))
            .orElse(null);
    BlockPlans blocks =
        Optional.ofNullable(draft.certifiedBlocks())
            .map(own -> own.restated(draft.scaling.toUser, given.risk()))
            .orElse(null);
    return new PolicyData(
            learned(store, inner),
            plan,
            blocks,
            lower,
            inner,
            draft.iterations,
            true,
            draft.estimate())
        .policyFor(given);
  }

  /** Returns a store's updates in the user's units, without those that later ones replace. */
  static List<Update> learned(Store store, double innerBound) {
    Restatement toUser = new Restatement(store.setup.scaling.toUser, store.setup.unit);
    List<Update> updates = new ArrayList<>();
    Map<List<Integer>, Update> points = new LinkedHashMap<>();
    for (Update update : store.updatesSince(0)) {
      if (update instanceof Update.Valuation valuation) {
        points.put(List.of(valuation.branching(), valuation.index()), update);
      } else if (update instanceof Update.Rays rays) {
        points.put(List.of(rays.branching()), update);
      } else if (!(update instanceof Update.Retirement || update == Update.Retired.CUT)) {
        updates.add(update);
      }
    }
    // Without a bound, the values of a cycle's points are only assumed.
    updates.addAll(Double.isFinite(innerBound) ? points.values() : List.of());
    return updates.stream().map(toUser::of).toList();
  }

  /** Returns the updates in a solve's units, with the bounds that those of the nodes imply. */
  public List<Update> restated(Setup setup) {
    Problem problem = setup.problem;
    double[] constants = bounds(problem.nodes().size());
    List<Update> all = new ArrayList<>(all(Update.Split.class));
    IntStream.range(0, constants.length).forEach(n -> all.add(new Update.Bound(n, constants[n])));
    for (Branching each : problem.branchings()) {
      double[] own = Programs.gather(each.nodes(), constants);
      if (!each.isEnd() && Arrays.stream(own).allMatch(Double::isFinite)) {
        all.add(
            new Update.Bound(
                constants.length + each.index(), problem.risk().value(each.probabilities(), own)));
      }
    }
    updates.stream()
        .filter(each -> !(each instanceof Update.Bound || each instanceof Update.Split))
        .forEach(all::add);
    all.replaceAll(new Restatement(setup.scaling.toSolver, 1 / setup.unit)::of);
    return all;
  }

  /** Puts its upper bounds and its iterations into a run. */
  public void offerTo(Run run) {
    run.draft.innerBound = innerBound;
    run.draft.iterations = iterations;
    Optional.ofNullable(plan).ifPresent(run::offerGiven);
    if (blocks != null) {
      run.draft.offer(blocks.restated(run.scaling().toSolver, run.problem().risk()));
    }
  }

  public <U extends Update> List<U> all(Class<U> kind) {
    return updates.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public List<Update.NewCut> cuts() {
    return all(Update.NewCut.class);
  }

  public List<Update.Split> splits() {
    return all(Update.Split.class);
  }

  /** Returns for each node a lower bound on its value from any state. */
  public double[] bounds(int nodes) {
    double[] constants = Vectors.filled(nodes, Double.NEGATIVE_INFINITY);
    for (Update.Bound bound : all(Update.Bound.class)) {
      if (bound.target() < nodes) {
        constants[bound.target()] = Math.max(constants[bound.target()], bound.value());
      }
    }
    return constants;
  }

  /**
   * Returns the branchings whose single cuts it is to be read by.
   *
   * @param share of the cuts on the outcomes, over the root of their number, that they must exceed
   */
  public BitSet singleCuts(Problem problem, double share) {
    int nodes = problem.nodes().size();
    int[] counts = new int[nodes + problem.branchings().size()];
    cuts().forEach(stored -> counts[stored.target()]++);
    BitSet kinked = new BitSet();
    cuts().stream().filter(own -> !own.cut().isAffine()).forEach(own -> kinked.set(own.target()));
    BitSet single = new BitSet();
    for (Branching each : problem.branchings()) {
      // A cut with kinks may be the only one of its kind, and is far higher than the rest.
      int apart =
          kinked.get(nodes + each.index())
              ? 0
              : Arrays.stream(each.nodes()).map(node -> counts[node]).sum();
      single.set(
          each.index(), counts[nodes + each.index()] > share * apart / Math.sqrt(each.size()));
    }
    return single;
  }

  public Policy policyFor(Problem problem) {
    return TO_POLICY.get().apply(problem, this);
  }

  public PolicyData with(@Nullable Plan other, @Nullable BlockPlans byBlock, boolean trusted) {
    return new PolicyData(
        updates, other, byBlock, lowerBound, innerBound, iterations, trusted, estimate);
  }

  /** Returns whether it holds a policy whose value is proved. */
  public boolean hasCertified() {
    return Double.isFinite(upperBound());
  }

  /** Returns the least that any policy in it is proved not to exceed. */
  double upperBound() {
    double none = Double.POSITIVE_INFINITY;
    return Math.min(
        innerBound,
        Math.min(plan == null ? none : plan.value(), blocks == null ? none : blocks.value()));
  }

  /** Returns the same with that policy as the one to follow. */
  public PolicyData certified() {
    return new PolicyData(updates, plan, blocks, lowerBound, innerBound, iterations, proved, null);
  }

  /** Returns whether the inner approximation decides. */
  public boolean followsInner() {
    return estimate == null && Double.isFinite(innerBound);
  }

  /** Returns the plan, if it decides. */
  public @Nullable Plan followedPlan() {
    return estimate == null && !followsInner() && blocks == null ? plan : null;
  }

  /** Returns the plans of the blocks, if they decide. */
  public @Nullable BlockPlans followedBlocks() {
    return estimate == null ? blocks : null;
  }
}
