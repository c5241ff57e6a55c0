package org.sddip.internal.method;

import java.util.Optional;
import org.sddip.InputException;
import org.sddip.Method;
import org.sddip.Plan;
import org.sddip.Policy;
import org.sddip.Status;
import org.sddip.internal.engine.Decomposition;
import org.sddip.internal.extensive.ExtensiveForm;
import org.sddip.internal.knowledge.Knowledge;
import org.sddip.internal.run.ResultDraft;
import org.sddip.internal.run.Run;
import org.sddip.internal.strategy.Stall;
import org.sddip.internal.task.Executor;

/** Runs decomposition, which {@code auto} may finish with the extensive form. */
final class Decomposing {
  /** The largest extensive form, in columns and non-zeros, that is a match for decomposition. */
  private static final double SMALL_TREE = 300_000;

  /** How far solvers' tolerances can put a lower bound above a plan's value, relative to it. */
  private static final double CROSSING = 1e-5;

  private Decomposing() {}

  static void solve(Run run, Executor.Factory executors) {
    ResultDraft draft = run.draft();
    boolean mayHandOver =
        run.options().method() == Method.AUTO && ExtensiveForm.size(run.problem()) <= SMALL_TREE;
    draft.method = Method.SDDIP.label();
    Knowledge knowledge =
        Decomposition.solve(
            run, executors, history -> mayHandOver && history.stream().filter(p -> p.phase().equals("backward")).count() >= Integer.getInteger("hand", 1000));
    if (mayHandOver && draft.status == Status.STALLED && run.options().stoppingRules().isEmpty()) {
      draft.method = "sddip+extensive";
      ExtensiveForm.solve(
          run,
          run.problem().nodes().stream()
              .map(node -> knowledge.inequalities(node.index()))
              .toList());
    }
    if (draft.status == Status.INFEASIBLE) {
      return;
    }
    requireOrderedBounds(draft);
    Policy policy = Decomposition.policy(run, knowledge);
    draft.policy = policy;
    Optional.ofNullable(run.options().checkpoint()).ifPresent(consumer -> consumer.accept(policy));
  }

  /** A lower bound above a real plan's value is wrong, and must not pass as a closed gap. */
  private static void requireOrderedBounds(ResultDraft draft) {
    Plan plan = draft.plan;
    if (plan != null
        && draft.lowerBound > plan.value() + CROSSING * Math.max(1, Math.abs(plan.value()))) {
      throw new InputException(
          "The cuts prove "
              + draft.lowerBound
              + ", but a plan costs "
              + plan.value()
              + ", so a cut or a given bound is invalid. Check --bound, and run with --verify-cuts.");
    }
  }
}
