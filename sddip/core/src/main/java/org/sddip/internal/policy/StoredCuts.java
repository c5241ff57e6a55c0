package org.sddip.internal.policy;

import java.util.List;
import java.util.Optional;
import org.sddip.SolveOptions;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.run.Run;
import org.sddip.internal.simplex.Solvers;
import org.sddip.internal.store.Setup;
import org.sddip.internal.store.Update;
import org.sddip.internal.verify.Checker;
import org.sddip.internal.verify.Verdict;
import org.sddip.model.Problem;
import org.sddip.spi.Cut;

/**
 * Proves again the cuts of a policy that cannot be taken on trust. They are replayed in the order
 * in which they were made, and each is lowered to what those before it prove.
 */
public final class StoredCuts {
  /** Of the allowance before a cut counts as wrong. */
  private static final double ROUNDING = 0.01;

  private final Run run;
  private final Checker checker;
  private int count;
  private int lowered;
  private int dropped;

  private StoredCuts(Run run, Checker checker) {
    this.run = run;
    this.checker = checker;
  }

  /** Returns the policy with its cuts proved, however long that takes. */
  public static PolicyData proved(Problem problem, PolicyData data) {
    return data.proved()
        ? data
        : proved(new Run(problem, SolveOptions.builder().build(), Solvers.SIMPLEX), data);
  }

  /** Returns the policy with its cuts proved, or as it was if time runs out, and notes which. */
  public static PolicyData proved(Run run, PolicyData data) {
    if (data.proved()) {
      return data;
    }
    Setup setup = new Setup(run.scaling(), run.options, run.solvers);
    setup.withSingleCuts(data.singleCuts(run.problem(), 0));
    try (Checker checker = new Checker(setup, run::secondsLeft)) {
      return run.during("proving cuts", () -> new StoredCuts(run, checker).replay(data));
    }
  }

  private PolicyData replay(PolicyData data) {
    List<Update> updates = data.restated(checker.known.setup);
    updates.stream().filter(Update.Split.class::isInstance).forEach(checker::accept);
    replayBounds(updates.stream().filter(Update.Bound.class::isInstance).toList());
    updates.stream().takeWhile(unused -> !run.mustStop()).forEach(this::replay);
    double bound = lowerBound();
    bound = Double.isFinite(data.lowerBound()) ? Math.min(bound, data.lowerBound()) : bound;
    if (run.mustStop()) {
      run.note(
          "The solve ended while the cuts of the policy were being proved again, so it has no lower bound and the policy is unchanged. Allow more time.");
      return data;
    }
    note(data.lowerBound(), bound);
    List<Update> proved = PolicyData.learned(checker.known, data.innerBound());
    return new PolicyData(
        proved,
        data.plan(),
        data.blocks(),
        bound,
        data.innerBound(),
        data.iterations(),
        true,
        data.estimate());
  }

  /** InitialBounds may rest on each other in a cycle, so they are kept only if all of them hold. */
  private void replayBounds(List<Update> bounds) {
    try (Checker trial = new Checker(checker.known.setup, run::secondsLeft)) {
      bounds.forEach(trial::accept);
      for (Update bound : bounds) {
        if (run.mustStop() || !holds(Checker.claim(bound), trial.check(bound))) {
          return;
        }
      }
      bounds.forEach(checker::accept);
    }
  }

  private void replay(Update update) {
    if (update instanceof Update.NewCut made) {
      proved(made.cut(), checker.check(made))
          .ifPresent(cut -> checker.accept(new Update.NewCut(made.target(), cut, made.family())));
    } else if (update instanceof Update.LocalCut made) {
      proved(made.cut(), checker.check(made))
          .ifPresent(
              cut -> checker.accept(new Update.LocalCut(made.branching(), made.cell(), cut)));
    } else if (update instanceof Update.Inequality found) {
      count++;
      if (checker.check(found).proved()) {
        checker.accept(found);
      } else {
        dropped++;
      }
    } else if (update instanceof Update.Local) {
      checker.accept(update);
    }
  }

  private Optional<Cut> proved(Cut cut, Verdict verdict) {
    count++;
    if (verdict.constant() == Double.NEGATIVE_INFINITY) {
      dropped++;
      return Optional.empty();
    }
    lowered += holds(cut, verdict) ? 0 : 1;
    return Optional.of(cut.withConstant(Math.min(cut.constant(), verdict.constant())));
  }

  private static boolean holds(Cut cut, Verdict verdict) {
    return verdict.constant() >= cut.constant() - ROUNDING * Verdict.allowance(cut, cut.constant());
  }

  private double lowerBound() {
    Problem problem = run.problem();
    double[] bounds =
        Vectors.of(problem.root().nodes(), node -> checker.boundAt(node, problem.initialState()));
    return checker.known.setup.unit * checker.known.risk(problem.root(), bounds);
  }

  private void note(double stored, double proved) {
    double sign = run.problem().maximize() ? -1 : 1;
    String cuts =
        lowered + dropped == 0
            ? "all " + count + " hold"
            : lowered + " corrected and " + dropped + " dropped, of " + count;
    String side = sign > 0 ? "lower" : "upper";
    String bound =
        stored - proved > 1e-7 * run.draft.size(stored)
            ? " Its %s bound is corrected from %.8g to %.8g."
            : "";
    String note =
        "The policy comes from an earlier release, whose cuts on such a problem could be wrong, so they were proved again: %s.";
    run.note(note + bound, cuts, side, sign * stored, sign * proved);
  }
}
