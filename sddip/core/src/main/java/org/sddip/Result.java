package org.sddip;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.run.ResultDraft;
import org.sddip.model.Problem;

/** The outcome of a solve. */
public final class Result {
  static {
    ResultDraft.TO_RESULT.give(Result::new);
  }

  private final Status status;
  private final String method;
  private final Bounds bounds;
  private final Certificate certificate;
  private final double statisticalBound;
  private final BigInteger scenarios;
  private final int iterations;
  private final double seconds;
  private final Statistics statistics;
  private final @Nullable Plan plan;
  private final List<Plan.Step> firstSteps;
  private final @Nullable Policy policy;
  private final List<Progress> history;
  private final List<CutRecord> cuts;
  private final List<String> notes;
  private final List<Contribution> phases;
  private final List<Effort> families;
  private final Settings settings;

  Result(ResultDraft draft) {
    status = draft.status;
    method = draft.method;
    bounds = draft.bounds();
    certificate = draft.certificate();
    statisticalBound = draft.problem.maximize() ? -draft.statisticalBound : draft.statisticalBound;
    scenarios = draft.problem.scenarios();
    iterations = draft.iterations;
    seconds = draft.seconds;
    statistics = draft.statistics;
    Plan found = draft.exactPlan();
    Problem given = draft.scaling.given();
    plan = found == null ? null : draft.scaling.toUser().plan(found, given.risk()).unfolded(given);
    firstSteps =
        plan == null
            ? draft.firstSteps.stream().map(draft.scaling.toUser()::step).toList()
            : plan.steps();
    phases = draft.contributions();
    families = List.copyOf(draft.families.values());
    settings = draft.settings;
    policy = draft.policy;
    history = List.copyOf(draft.history);
    cuts = List.copyOf(draft.cuts);
    notes = List.copyOf(draft.notes);
  }

  /** Returns why the solve ended. */
  public Status status() {
    return status;
  }

  /** Returns what really ran, such as {@code sddip} or {@code sddip+extensive}. */
  public String method() {
    return method;
  }

  /** Returns what solved the stage subproblems: {@code simplex} or {@code highs}. */
  public String solver() {
    return settings.phases().stage().highs() ? "highs" : "simplex";
  }

  /** Returns bounds on the objective as given, whether it is minimised or maximised. */
  public Bounds bounds() {
    return bounds;
  }

  /** Returns how the policy's end of the bounds is known. */
  public Certificate certificate() {
    return certificate;
  }

  /**
   * Returns a one-sided 95% bound on the expected objective of the cuts' policy. It is an estimate,
   * made only under expectation and while the proved gap is above 2%.
   */
  public OptionalDouble statisticalBound() {
    return Double.isFinite(statisticalBound)
            && status != Status.INFEASIBLE
            && (certificate == Certificate.STATISTICAL || bounds.gap() > 0.02)
        ? OptionalDouble.of(statisticalBound)
        : OptionalDouble.empty();
  }

  /** Returns the number of scenarios in the tree; 0 for a cyclic graph. */
  public BigInteger scenarios() {
    return scenarios;
  }

  /** Returns the iterations of decomposition done. */
  public int iterations() {
    return iterations;
  }

  /** Returns the wall-clock time taken. */
  public double seconds() {
    return seconds;
  }

  /** Returns the work done. */
  public Statistics statistics() {
    return statistics;
  }

  /** Returns the plan behind an exact certificate. */
  public Optional<Plan> plan() {
    return Optional.ofNullable(plan);
  }

  /**
   * Returns what to do in the first stage, under each of its outcomes. Without a plan these are the
   * decisions of the cuts, which have no continuation; none if none was found.
   */
  public List<Plan.Step> firstSteps() {
    return firstSteps;
  }

  /** Returns the policy, where decomposition ran. */
  public Optional<Policy> policy() {
    return Optional.ofNullable(policy);
  }

  /** Returns the bounds over time. */
  public List<Progress> history() {
    return history;
  }

  /** Returns one record for each cut made. */
  public List<CutRecord> cuts() {
    return cuts;
  }

  /** Returns remarks for the user, such as where an infeasible problem falls short. */
  public List<String> notes() {
    return notes;
  }

  /** Returns what each phase of decomposition took. */
  public List<Effort> phases() {
    return phases.stream().map(Contribution::effort).toList();
  }

  /** Returns the same with what each gained, by the {@link Component#label} of each that ran. */
  public List<Contribution> components() {
    return phases;
  }

  /** Returns what each cut family took, whether or not its cuts were kept. */
  public List<Effort> families() {
    return families;
  }

  /** Returns the settings that made this result. */
  public Settings settings() {
    return settings;
  }
}
