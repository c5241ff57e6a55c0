package org.sddip.internal.policy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.Plan;
import org.sddip.Policy;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.partition.BlockPlans;
import org.sddip.internal.plan.Linkage;
import org.sddip.internal.plan.PlanEvaluation;
import org.sddip.internal.scaling.Scaling;
import org.sddip.internal.store.Branchings;
import org.sddip.model.Problem;
import org.sddip.spi.RiskMeasure;

/** An intact policy file, not yet matched with a problem, and its own problem if it holds one. */
public record StoredPolicy(Path file, Origin origin, PolicyData data, @Nullable Problem own) {
  private static final double LARGE_AMOUNT = 1e6;

  /** Returns the policy, or refuses a problem that differs in any number. */
  public Policy policyFor(Problem problem) {
    requireSameProblem(problem, Fingerprint.of(problem).equals(origin.fingerprint()));
    return checked(problem, warning -> {});
  }

  /**
   * Returns the policy, also where another release formulated the same source differently.
   *
   * @param formulate builds today's problem from the stored source
   * @param warnings told of anything that could not be kept
   */
  public Policy policyFor(
      Problem problem, Function<String, Problem> formulate, Consumer<String> warnings) {
    String fingerprint = Fingerprint.of(problem);
    if (fingerprint.equals(origin.fingerprint()) || origin.source().isEmpty()) {
      requireSameProblem(problem, fingerprint.equals(origin.fingerprint()));
      return checked(problem, warnings);
    }
    Problem original = formulate.apply(origin.source());
    requireSameProblem(problem, fingerprint.equals(Fingerprint.of(original)));
    PolicyData carried = new Reformulation(origin, original).carry(data);
    String cuts = carried.cuts().size() + " of " + data.cuts().size();
    warnings.accept(
        "%s was made by a release with another formulation. Kept: %s cuts, and %s plan."
            .formatted(file, cuts, carried.plan() == null ? "no" : "the"));
    return carried.policyFor(problem);
  }

  private void requireSameProblem(Problem problem, boolean sameData) {
    if (!sameData) {
      throw InputException.of(
          "%s: the policy was made for another problem ('%s'), whose data differs from that of '%s'. Use the instance that it was made for, or solve afresh.",
          file, origin.name(), problem.name());
    }
    StoredRisk wanted = StoredRisk.of(problem.risk());
    if (!wanted.equals(origin.risk())) {
      throw InputException.of(
          "%s: the policy was made for another problem, under the risk measure %s and not %s. Use the same measure (--lambda), or solve afresh.",
          file, origin.risk(), wanted);
    }
  }

  private Policy checked(Problem problem, Consumer<String> warnings) {
    Plan stored = data.plan();
    Scaling scaling = Scaling.of(problem);
    Plan plan =
        Optional.ofNullable(stored)
            .map(sketch -> scaling.toSolver.plan(sketch, RiskMeasure.expectation()))
            .flatMap(sketch -> PlanEvaluation.adopt(new Linkage(scaling.problem), sketch))
            .map(priced -> scaling.toUser.plan(priced.plan, problem.risk()))
            .orElse(null);
    BlockPlans blocks =
        Optional.ofNullable(data.blocks())
            .flatMap(
                own ->
                    priced(
                        scaling.problem, own.restated(scaling.toSolver, RiskMeasure.expectation())))
            .map(own -> own.restated(scaling.toUser, problem.risk()))
            .orElse(null);
    if ((stored != null && plan == null) || (data.blocks() != null && blocks == null)) {
      warnings.accept(file + ": its plan does not satisfy the problem, so only its cuts are used.");
    }
    return data.with(plan, blocks, data.proved() || !mayHaveWrongCuts(problem)).policyFor(problem);
  }

  private static Optional<BlockPlans> priced(Problem whole, BlockPlans sketch) {
    List<Plan> plans = new ArrayList<>();
    for (int b = 0; b < sketch.plans().size(); b++) {
      Problem block = sketch.partition().problem(whole, b, node -> List.of());
      PlanEvaluation.adopt(new Linkage(block), sketch.plans().get(b))
          .ifPresent(own -> plans.add(own.plan));
    }
    return Optional.of(new BlockPlans(sketch.partition(), plans))
        .filter(own -> plans.size() == sketch.plans().size() && own.fit(whole));
  }

  /**
   * Releases that wrote the versions before 3 could cut too high where only some outcomes of a
   * stage read a state, and where amounts are large.
   */
  private static boolean mayHaveWrongCuts(Problem problem) {
    return Branchings.readUnevenly(problem).stream().anyMatch(states -> !states.isEmpty())
        || problem.nodes().stream()
            .flatMapToDouble(node -> Programs.boundsOf(node.model()))
            .anyMatch(bound -> Double.isFinite(bound) && Math.abs(bound) >= LARGE_AMOUNT);
  }
}
