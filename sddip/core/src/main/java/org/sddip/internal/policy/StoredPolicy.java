package org.sddip.internal.policy;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sddip.InputException;
import org.sddip.Plan;
import org.sddip.Policy;
import org.sddip.internal.plan.Continuation;
import org.sddip.internal.plan.Linkage;
import org.sddip.internal.plan.PlanEvaluation;
import org.sddip.model.Problem;

/** An intact policy file, not yet matched with a problem. */
public final class StoredPolicy {
  private final Path file;
  private final Origin origin;
  private final PolicyData data;

  StoredPolicy(Path file, Origin origin, PolicyData data) {
    this.file = file;
    this.origin = origin;
    this.data = data;
  }

  /** Returns whether a file begins as a policy does. */
  public static boolean isPolicy(Path file) {
    return Envelope.isPolicy(file);
  }

  /** Returns the text that the policy's problem was built from; empty if it was not stored. */
  public String source() {
    return origin.source();
  }

  /** Returns the risk measure that the policy was made under. */
  public StoredRisk risk() {
    return origin.risk();
  }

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
    if (fingerprint.equals(origin.fingerprint()) || source().isEmpty()) {
      requireSameProblem(problem, fingerprint.equals(origin.fingerprint()));
      return checked(problem, warnings);
    }
    Problem original = formulate.apply(source());
    requireSameProblem(problem, fingerprint.equals(Fingerprint.of(original)));
    PolicyData carried = new Reformulation(origin, original).carry(data);
    warnings.accept(
        String.format(
            Locale.ROOT,
            "%s was made by a release with another formulation. Kept: %d of %d cuts, and %s plan.",
            file,
            carried.cuts().size(),
            data.cuts().size(),
            carried.plan() == null ? "no" : "the"));
    return new Policy(problem, carried);
  }

  private void requireSameProblem(Problem problem, boolean sameData) {
    if (!sameData) {
      throw new InputException(
          file
              + ": the policy was made for another problem ('"
              + origin.name()
              + "'), whose data differs from that of '"
              + problem.name()
              + "'. Use the instance that it was made for, or solve afresh.");
    }
    StoredRisk wanted = StoredRisk.of(problem.risk());
    if (!wanted.equals(risk())) {
      throw new InputException(
          file
              + ": the policy was made for another problem, under the risk measure "
              + risk()
              + " and not "
              + wanted
              + ". Use the same measure (--lambda), or solve afresh.");
    }
  }

  private Policy checked(Problem problem, Consumer<String> warnings) {
    Plan stored = data.plan();
    Plan plan =
        Optional.ofNullable(stored)
            .map(sketch -> PlanEvaluation.adopt(new Linkage(problem), sketch))
            .map(Continuation::plan)
            .orElse(null);
    if (stored != null && plan == null) {
      warnings.accept(file + ": its plan does not satisfy the problem, so only its cuts are used.");
    }
    return new Policy(
        problem,
        new PolicyData(
            data.splits(),
            data.floors(),
            data.cuts(),
            data.inequalities(),
            plan,
            data.lowerBound(),
            data.iterations(),
            data.bracket()));
  }
}
