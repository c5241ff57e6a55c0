package org.sddip.internal.engine;

import org.sddip.internal.plan.PathRelaxation;
import org.sddip.internal.simplex.SimplexSolver;
import java.util.Arrays;
import org.sddip.internal.plan.Continuation;
import org.sddip.internal.plan.Linkage;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.sddip.Bounds;
import org.sddip.InputException;
import org.sddip.Policy;
import org.sddip.Progress;
import org.sddip.Status;
import org.sddip.internal.knowledge.Knowledge;
import org.sddip.internal.knowledge.Setup;
import org.sddip.internal.policy.Fingerprint;
import org.sddip.internal.run.ResultDraft;
import org.sddip.internal.run.Run;
import org.sddip.internal.strategy.Stall;
import org.sddip.internal.task.Executor;
import org.sddip.internal.task.Task;
import org.sddip.spi.CutFamily;

/** Stochastic dual dynamic integer programming. */
public final class Decomposition {
  private static final int RELAXED_PATHS = 4;

  /** The relaxed passes end once this many of them gain less than {@link #RELAXED_GAIN}. */
  private static final int RELAXED_WINDOW = 5;

  private static final double RELAXED_GAIN = 5e-5;
  private static final int MOST_RELAXED_PASSES = 300;

  private static final int LEAST_STALL = 50;

  private final Run run;
  private final ResultDraft draft;
  private final Context context;

  private final Escalation escalation;
  private final Predicate<List<Progress>> handOver;
  private final List<Progress> history = new ArrayList<>();
  private int iterationsLeft;
 RelaxedPasses pass;

  private Decomposition(
      Run run, Knowledge knowledge, Executor executor, Predicate<List<Progress>> handOver) {
    this.run = run;
    this.handOver = handOver;
    draft = run.draft();
    Levels levels = new Levels(run.problem());
    context =
        new Context(
            run,
            knowledge,
            new Dispatcher(run, knowledge, executor),
            levels,
            new CutLedger(run, knowledge));

    escalation = new Escalation(run.options());
    iterationsLeft = run.options().iterations();
  }

  /**
   * Solves into the run's draft, and returns what was learned.
   *
   * @param handOver asked after each iteration, with those so far, whether another method should
   *     take over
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

    Opening opening = new Opening(context);
    if (!isOver() && opening.deriveFloors()) {
      run.report("floors");
      Linkage linkage = new Linkage(run.problem());
      Continuation first = opening.seed(linkage, !Boolean.getBoolean("noseed"), !Boolean.getBoolean("relax"));
      if (first != null) draft.offer(first.plan());
      run.report("lattice");
      if (Boolean.getBoolean("first")) return;
      relax(opening.guides);
      if (Boolean.getBoolean("relax")) return;
      ForwardPass forward = new ForwardPass(context, linkage, first);
      iterate(forward);
      forward.conclude();
      traceCuts();
    }
    run.conclude(iterationsLeft == 0 ? Status.ITERATION_LIMIT : Status.STALLED);
    if (draft.lowerBound == Double.POSITIVE_INFINITY && draft.plan == null) {
      draft.status = Status.INFEASIBLE;
    }
  }

  /** Cheap cuts first: relaxed passes, for as long as they raise their bound. */
  private void relax(List<PathRelaxation> guides) {
    CutFamily family = escalation.relaxed();
    if (family == null || context.levels().count() == 1) {
      return;
    }
    pass = new RelaxedPasses(context, family, guides);
    List<Double> bounds = new ArrayList<>();
    // Under a time limit, the rest is kept for finding a plan.
    while (!isOver()
        && iterationsLeft > 0
        && history.size() < MOST_RELAXED_PASSES
        && history.size() < Integer.getInteger("passes", 300)) {
      int feasibilityCuts = context.ledger().feasibilityCuts();
      double bound = pass.run(RELAXED_PATHS);
      // While states are being cut off the bound may stand still, and yet be far from its end.
      if (context.ledger().feasibilityCuts() == feasibilityCuts) {
        bounds.add(bound);
      }
      boolean stop = endIteration("relaxed"); if (Boolean.getBoolean("dbg")) System.err.printf("pass %d %.0f work %d lps %d piv %s%n", history.size(), bound * context.unit(), context.dispatcher().work() / 1000000, draft.statistics.lpSolves(), SimplexSolver.PIVOTS);
      int last = bounds.size() - 1;
      if (stop
          || (last >= RELAXED_WINDOW
              && bounds.get(last) - bounds.get(last - RELAXED_WINDOW)
                  <= RELAXED_GAIN * Math.abs(bounds.get(last)))) {
        return;
      }
    }
  }

  private void iterate(ForwardPass forward) {
    CutFamily relaxed = escalation.relaxed();

    for (int sweeps = 1; !isOver(); sweeps++) {
      Bounds before = draft.proved();
      int version = context.knowledge().version();
      boolean strongest = !escalation.isSparing();
      List<List<Visit>> visits = forward.run(iterationsLeft == 0);
      run.report("forward");
      if (isOver() || iterationsLeft == 0) {
        return;
      }
      long w0 = context.dispatcher().work(); if (!Boolean.getBoolean("noback")) escalation.note(new BackwardPass(context, escalation.integral(sweeps - 1)).run(visits));
      if (Boolean.getBoolean("dbg")) System.err.printf("sweep   back %d lb %.0f t %.1f%n", (context.dispatcher().work() - w0) / 1000000, draft.lowerBound, run.seconds());
 boolean idle =
          strongest && version == context.knowledge().version() && before.equals(draft.proved());
      if (relaxed != null) {
        pass.run(RELAXED_PATHS);
      }
      if (endIteration("backward")
          || handOver.test(history)
          || (idle && sweeps > run.options().cutCycle().size())
          || new Stall(Math.max(LEAST_STALL, history.size() / 2), 0.01).shouldStop(history)) {
        return;
      }
    }
  }

  /** Returns whether one of the user's rules says to stop. */
  private boolean endIteration(String phase) {
    draft.iterations++;
    iterationsLeft--;
    history.add(run.report(phase));
    return run.options().stoppingRules().stream()
        .anyMatch(rule -> rule.shouldStop(Collections.unmodifiableList(history)));
  }

  private boolean isOver() {
    return run.gapReached() || run.mustStop() || draft.lowerBound == Double.POSITIVE_INFINITY;
  }

  private void traceCuts() {
    Map<Integer, BitSet> active = new HashMap<>();
    List<Task.ListActive> tasks =
        run.problem().nodes().stream()
            .filter(node -> !node.next().isEnd())
            .map(node -> new Task.ListActive(node.index(), run.problem().initialState()))
            .toList();
    context
        .dispatcher()
        .run(tasks)
        .forEach(
            answer ->
                answer.forEach(
                    (target, cuts) ->
                        active.computeIfAbsent(target, unused -> new BitSet()).or(cuts)));
    draft.cuts.addAll(context.ledger().trace(active));
  }
}
