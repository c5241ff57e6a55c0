package org.sddip.internal.schedule;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.sddip.Component;
import org.sddip.Effort;
import org.sddip.Statistics;
import org.sddip.internal.node.Findings;
import org.sddip.internal.run.ResultDraft;
import org.sddip.internal.run.Run;
import org.sddip.internal.store.Store;
import org.sddip.internal.task.Bundle;
import org.sddip.internal.task.Cores;
import org.sddip.internal.task.Executor;

/**
 * Lets the two sides of the loop work at once, and yet the same in every run. Each has a thread,
 * but only the one that has the turn runs a component's own code; the other waits for a batch of
 * tasks. Each side's time is the work that it has had, by the solvers' counts, and the turn goes to
 * the side whose batch is expected to end first in that time.
 */
final class Sides implements AutoCloseable {
  /** A batch ends with its longest bundle alone. A side of a small share may fill that time. */
  private static final double TAIL = 3;

  private static final class Settled extends RuntimeException {}

  private final class Worker {
    final Cores.Caller caller = cores.new Caller(run::mustStop);
    final Dispatcher dispatcher;
    Component component = Component.INITIAL_BOUNDS;
    double share = 1;
    double time;
    double due = Double.POSITIVE_INFINITY;
    long work;

    Worker(Executor.Factory executors) {
      dispatcher = new Dispatcher(store, executors, caller);
    }
  }

  final Cores cores;
  private final Run run;
  private final Store store;
  private final Worker lower;
  private final Worker upper;
  private final Map<Component, Long> work = new EnumMap<>(Component.class);
  private volatile Worker turn;
  private boolean looping = true;
  private volatile boolean settled;
  private long since = System.nanoTime();

  Sides(Run run, Store store, Executor.Factory executors) {
    this.run = run;
    this.store = store;
    cores = new Cores(run.options.threads());
    lower = new Worker(executors);
    upper = new Worker(executors);
    turn = lower;
  }

  /** Serves each side on a thread of its own, at its turns, until neither has anything to do. */
  void runBoth(Predicate<Step.Side> serve) {
    looping = true;
    passTurn();
    CompletableFuture<Void> other =
        CompletableFuture.runAsync(() -> keepServing(Step.Side.LOWER, serve), cores::start);
    keepServing(Step.Side.UPPER, serve);
    other.join();
    looping = false;
    settled = false;
    cores.rethrow();
  }

  private void keepServing(Step.Side side, Predicate<Step.Side> serve) {
    Worker own = worker(side);
    for (awaitTurn(own); serve.test(side); awaitTurn(own)) {
      passTurn();
    }
    giveTurn(own == lower ? upper : lower);
  }

  /** Starts a component on its side, at the time that the solve has reached. */
  void begin(Component component, Step step) {
    Worker own = worker(step.side);
    own.component = component;
    own.share = step.share;
    own.time = Math.max(own.time, turn.time);
    own.due = own.time;
    run.phase = component.label();
  }

  void beginAlone(Component component, Step step) {
    rest(Step.Side.LOWER);
    rest(Step.Side.UPPER);
    begin(component, step);
    turn = worker(step.side);
  }

  void rest(Step.Side side) {
    worker(side).due = Double.POSITIVE_INFINITY;
  }

  boolean isRunning(Step.Side side) {
    return worker(side).due < Double.POSITIVE_INFINITY;
  }

  /** Runs a component's turn, which ends at its next batch once either side has closed the gap. */
  void attempt(Runnable turnOfWork) {
    try {
      turnOfWork.run();
    } catch (Settled unwanted) {
      resetClock();
    }
  }

  /** Runs a batch for the side that has the turn, and takes its answers in at that side's next. */
  void solve(Batch batch) {
    Worker own = turn;
    List<Bundle> bundles = own.dispatcher.sort(batch, own.component.label());
    // The inner approximation's copies still decide its policy, so chance must not cut them short.
    boolean kept = own == upper && store.setup.hasInnerApproximation;
    DoubleSupplier clock = () -> settled && !kept ? 0 : run.secondsLeft();
    double otherShare = (own == lower ? upper : lower).share;
    double tail = otherShare < Math.min(1, own.share) ? TAIL : 0;
    own.caller.yielding = own.share < otherShare;
    account(0);
    double expected = own.dispatcher.expectedWork(batch) * (1 + tail / Math.max(1, bundles.size()));
    own.due = own.time + expected / own.share;
    passTurn();
    List<Bundle.Reply> replies;
    try {
      if (run.options.threads() == 1) {
        awaitTurn(own);
      }
      replies = bundles.isEmpty() ? List.of() : own.dispatcher.executor.run(bundles, clock);
    } finally {
      awaitTurn(own);
    }
    if (settled) {
      throw new Settled();
    }
    own.dispatcher.answer(batch, bundles, replies);
    replies.forEach(reply -> absorb(reply.findings(), reply.totalSeconds()));
    own.time += tail * replies.stream().mapToLong(reply -> reply.findings().work).max().orElse(0);
    batch.deliver();
  }

  /** Takes in what some solves found on the side. */
  void absorb(Findings findings, double seconds) {
    ResultDraft draft = run.draft;
    findings.inequalities.forEach(store::apply);
    draft.notes.addAll(findings.notes);
    findings.families.forEach((name, effort) -> draft.families.merge(name, effort, Effort::plus));
    draft.count(findings.tally.sum(), seconds);
    run.open(turn.component.label());
    turn.work += findings.work;
    turn.time += findings.work / turn.share;
    work.merge(turn.component, findings.work, Long::sum);
  }

  /** Charges what has happened since the turn came to the component that has it. */
  void account(int steps) {
    run.draft.count(Statistics.ZERO, (System.nanoTime() - since) / 1e9);
    since = System.nanoTime();
    run.charge(turn.component.label(), steps);
  }

  void resetClock() {
    since = System.nanoTime();
  }

  /** Returns the work of the side that has the turn. */
  long work() {
    return turn.work;
  }

  long work(Component... components) {
    return Arrays.stream(components).mapToLong(each -> work.getOrDefault(each, 0L)).sum();
  }

  /** Returns the numbers of the cuts that are in some copy's program. */
  BitSet activeCuts() {
    BitSet active = lower.dispatcher.activeCuts(run::secondsLeft);
    active.or(upper.dispatcher.activeCuts(run::secondsLeft));
    return active;
  }

  private void passTurn() {
    settled = looping && run.isSettled();
    giveTurn(lower.due <= upper.due ? lower : upper);
  }

  private void giveTurn(Worker next) {
    turn = next;
    next.caller.wake();
  }

  private void awaitTurn(Worker own) {
    own.caller.await(() -> turn == own);
    resetClock();
  }

  private Worker worker(Step.Side side) {
    return side == Step.Side.LOWER ? lower : upper;
  }

  @Override
  public void close() {
    cores.close();
    lower.dispatcher.executor.close();
    upper.dispatcher.executor.close();
  }
}
