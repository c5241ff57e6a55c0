package org.sddip.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.Plan;
import org.sddip.Policy;
import org.sddip.Progress;
import org.sddip.Status;
import org.sddip.internal.cuts.BendersCuts;
import org.sddip.internal.knowledge.Knowledge;
import org.sddip.internal.knowledge.Setup;
import org.sddip.internal.plan.Lattice;
import org.sddip.internal.plan.Linkage;
import org.sddip.internal.plan.PlanPricing;
import org.sddip.internal.policy.Fingerprint;
import org.sddip.internal.run.ResultDraft;
import org.sddip.internal.run.Run;
import org.sddip.internal.stage.Decision;
import org.sddip.internal.task.Executor;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.spi.CutFamily;

/** Stochastic dual dynamic integer programming: forward pass, backward pass, bounds, stop. */
public final class Decomposition {
  private final Run run;
  private final ResultDraft draft;
  private final Context context;
  private final Linkage linkage;
  private final PlanSearch plans;
  private final Escalation escalation;
  private final Stopping stopping;

  private Decomposition(
      Run run, Knowledge knowledge, Executor executor, Predicate<List<Progress>> handOver) {
    this.run = run;
    draft = run.draft();
    context =
        new Context(
            run,
            knowledge,
            new Dispatcher(run, knowledge, executor),
            new Levels(run.problem()),
            new CutLedger(run, knowledge));
    linkage = new Linkage(run.problem());
    plans = new PlanSearch(context, linkage);
    escalation = new Escalation(run.options());
    stopping = new Stopping(context, handOver);
  }

  /**
   * Solves into the run's draft, and returns what was learned.
   *
   * @param handOver asked after each integer iteration, with those so far, whether another method
   *     should take over
   */
  public static Knowledge solve(
      Run run, Executor.Factory executors, Predicate<List<Progress>> handOver) {
    Knowledge knowledge = recall(run);
    Checkpoints checkpoints = new Checkpoints(run, knowledge);
    try (checkpoints;
        Executor executor = executors.open(knowledge)) {
      new Decomposition(run, knowledge, executor, handOver).solve();
    }
    return knowledge;
  }

  /**
   * Offers another method's run a first plan and a first bound, unless it has a plan or wants none.
   */
  public static void open(Run run, Executor.Factory executors) {
    if (run.draft().plan != null
        || !run.options().settings().phases().start().plan()
        || !Lattice.isWorthTrying(run.problem())) {
      return;
    }
    Knowledge knowledge = new Knowledge(Setup.of(run.problem(), run.options(), run.solvers()));
    try (Executor executor = executors.open(knowledge)) {
      new Decomposition(run, knowledge, executor, history -> false)
          .open(run.options().settings().phases().start().cuts() ? new BendersCuts() : null);
    }
  }

  /** Returns what is known at the start, and puts a resumed policy's bounds into the draft. */
  public static Knowledge recall(Run run) {
    Knowledge knowledge = new Knowledge(Setup.of(run.problem(), run.options(), run.solvers()));
    Policy resumed = run.options().resume();
    if (resumed != null) {
      if (!Fingerprint.same(resumed.problem(), run.problem())) {
        throw new InputException(
            "The policy to resume was made for another problem or risk measure, so its bounds do not hold here. Solve afresh.");
      }
      Policies.updates(resumed.data(), knowledge.setup().unit()).forEach(knowledge::apply);
      run.draft().lowerBound = resumed.data().lowerBound();
      run.draft().iterations = resumed.data().iterations();
      Optional.ofNullable(resumed.data().plan()).ifPresent(run.draft()::offer);
    }
    return knowledge;
  }

  /** Returns the policy as it stands. */
  public static Policy policy(Run run, Knowledge knowledge) {
    return Policies.snapshot(knowledge, run.draft());
  }

  private void solve() {
    CutFamily cheap = context.levels().count() > 1 ? escalation.relaxed() : null;
    Optional<Opening> opening =
        stopping.isOver()
            ? Optional.empty()
            : open(context.settings().start().cuts() ? cheap : null);
    if (opening.isPresent()
        && (!opening.get().lacksFloors() || run.during("bounding", new Bounding(context)::run))) {
      iterate(
          cheap != null && context.settings().relaxed().passes()
              ? new RelaxedPasses(context, cheap, opening.get().guides())
              : null);
      draft.cuts.addAll(context.ledger().trace(context.dispatcher()));
    }
    stopping.conclude();
    if (draft.plan == null && draft.status != Status.INFEASIBLE) {
      makeDoWithoutPlan();
    }
  }

  private void makeDoWithoutPlan() {
    String estimate =
        context.problem().risk().isExpectation()
            ? "A bound on the policy's value can only be an estimate from a sample."
            : "A sample cannot bound a nested risk measure.";
    draft.notes.add(
        plans.wasComplete()
            ? "The solve ended before a plan for every scenario was found, so the policy has no exact value."
            : "The states do not recombine and could not be steered together, so there is no exact plan. "
                + estimate);
    Branching root = context.problem().root();
    List<Decision> first =
        run.inOvertime(
            () -> context.askFirstStage(PlanSearch.PATIENCE_BY_ENTRY * context.largestStage()));
    List<Plan.Step> steps = new ArrayList<>();
    for (int k = 0; k < root.size(); k++) {
      double[] values = first.get(k).values();
      if (values != null) {
        Node node = context.problem().node(root.nodes()[k]);
        steps.add(
            new Plan.Step(
                node.index(),
                root.probabilities()[k],
                values,
                node.model().cost(values),
                Plan.END));
      }
    }
    draft.firstSteps = steps.size() == root.size() ? List.copyOf(steps) : List.of();
  }

  /** Returns nothing if the solve cannot go on. */
  private Optional<Opening> open(@Nullable CutFamily cuts) {
    Opening opening = new Opening(context);
    if (!run.during("floors", opening::deriveFloors)) {
      return Optional.empty();
    }
    Optional.ofNullable(draft.plan)
        .map(known -> PlanPricing.adopt(linkage, known))
        .ifPresent(plans::adopt);
    boolean plan =
        context.settings().start().plan()
            && context.settings().bound().plan()
            && draft.plan == null;
    if (plan || cuts != null) {
      run.during(
              "first plan", () -> opening.seed(linkage, draft.iterations == 0 ? cuts : null, plan))
          .ifPresent(plans::adopt);
      run.report(draft.plan == null ? "first cuts" : "first plan");
    }
    return Optional.of(opening);
  }

  private void iterate(@Nullable RelaxedPasses relaxed) {
    IntegerIterations integer = new IntegerIterations(context, plans, escalation, stopping);
    Pacing pacing = new Pacing(context);
    while (stopping.goesOn()) {
      if (relaxed != null && pacing.isRelaxedDue()) {
        pacing.relaxed(() -> run.during("relaxed", relaxed::run));
        stopping.endIteration("relaxed");
      } else {
        pacing.integer(integer::run);
      }
    }
    integer.finish();
  }
}
