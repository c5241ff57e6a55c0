package org.sddip.internal.method;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.sddip.Component;
import org.sddip.Plan;
import org.sddip.SolveOptions;
import org.sddip.Statistics;
import org.sddip.internal.node.Findings;
import org.sddip.internal.run.Run;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.HandOver;
import org.sddip.internal.schedule.Loop;
import org.sddip.internal.store.Setup;
import org.sddip.internal.store.Store;
import org.sddip.internal.task.Executor;
import org.sddip.model.Problem;

/** The loop at work on a smaller problem, for its plans. Its work counts as the whole's. */
final class NestedLoop implements AutoCloseable {
  final Context own;
  private final Context whole;
  private final Loop loop;
  private long workCounted;

  /** Takes a problem in the whole's units, and the components that it can do without. */
  NestedLoop(Context whole, Problem problem, Executor.Factory executors, Set<Component> spared) {
    this.whole = whole;
    Set<Component> without = EnumSet.of(Component.ESTIMATE, Component.PATHS, Component.ALLOCATION);
    without.addAll(spared);
    without.addAll(whole.options.without());
    SolveOptions options =
        whole.options.toBuilder()
            .without(without)
            .gap(0)
            .iterations(Integer.MAX_VALUE)
            .timeLimit(Double.POSITIVE_INFINITY)
            .cancelled(whole::mustStop)
            .listener(progress -> {})
            .stoppingRules(List.of())
            .upperBound(null)
            .verifyCuts(false)
            .build();
    Run run = whole.run.within(problem, options);
    own =
        new Context(
            run,
            new Store(new Setup(run.scaling(), options, run.solvers)),
            executors,
            HandOver.NEVER);
    loop = new Loop(own, new Components(own, executors).all());
  }

  /** Goes on to the next plan or the end of an iteration. Returns false once it can do no more. */
  boolean advance() {
    Plan before = own.draft.plan;
    int iterations = own.stopping.integerIterations();
    boolean more =
        loop.advance(
            () -> own.draft.plan == before && own.stopping.integerIterations() == iterations);
    Findings findings = new Findings();
    findings.work = own.totalWork() - workCounted;
    workCounted += findings.work;
    whole.absorb(findings);
    whole.draft.count(own.draft.statistics, 0);
    own.draft.statistics = Statistics.ZERO;
    return more;
  }

  @Override
  public void close() {
    loop.close();
    own.close();
  }
}
