package org.sddip.internal.schedule;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sddip.Component;
import org.sddip.internal.verify.CutVerifier;

/**
 * The one loop. Each of its two sides runs the first of its components that is due, for a bounded
 * piece of work, until none is due or the solve ends. {@link Sides} says how they take turns.
 */
public final class Loop {
  private final Context context;
  private final Sides sides;
  private final Map<Component, Step> steps;
  private final Map<Step.Side, Component> running = new EnumMap<>(Step.Side.class);
  private final @Nullable CutVerifier verifier;
  private BooleanSupplier goOn = () -> true;

  /** Takes the components that apply, in the order of {@link Component}. */
  public Loop(Context context, Map<Component, Step> steps) {
    this.context = context;
    this.steps = steps;
    sides = context.sides;
    verifier = context.options.verifyCuts() ? new CutVerifier(context.store, context.run) : null;
  }

  public void run() {
    try (verifier) {
      advance(() -> true);
      // An estimate is of use only where the others leave a wide gap.
      steps.keySet().stream()
          .sorted(Comparator.comparing(Component.ESTIMATE::equals))
          .forEach(this::finish);
      verify();
    } finally {
      close();
    }
  }

  /** Starts components for as long as a condition holds. Returns false once none is due. */
  public boolean advance(BooleanSupplier condition) {
    goOn = condition;
    assign();
    sides.runBoth(this::serve);
    return !condition.getAsBoolean();
  }

  /** Frees the components' solvers. */
  public void close() {
    steps.values().forEach(Step::close);
  }

  /** Runs on the side's own thread, and returns whether it had a component to run. */
  private boolean serve(Step.Side side) {
    Component component = running.get(side);
    if (component == null) {
      return false;
    }
    sides.cores.guard(
        () -> {
          sides.attempt(step(component)::run);
          sides.account(1);
          verify();
          context.cutLog.dominance.retire();
        });
    running.remove(side);
    sides.rest(side);
    sides.cores.guard(this::assign);
    return true;
  }

  /** Gives each idle side its first component that is due. One that starts may make another due. */
  private void assign() {
    for (Component component : steps.keySet()) {
      Step step = step(component);
      boolean runs = running.containsValue(component);
      boolean free = !runs && !context.run.isOver() && !sides.cores.hasFailed();
      free = free && goOn.getAsBoolean();
      boolean due = free && (context.stopping.allowsMore() || step.opening) && step.isDue();
      if (due && running.putIfAbsent(step.side, component) == null) {
        sides.begin(component, step);
        assign();
        return;
      }
      if ((runs || due) && step.exclusive) {
        return;
      }
    }
  }

  private void finish(Component component) {
    sides.beginAlone(component, step(component));
    step(component).finish();
    sides.account(0);
  }

  private void verify() {
    if (verifier != null) {
      context.run.during("verify", verifier::catchUp);
      sides.resetClock();
    }
  }

  private Step step(Component component) {
    return Objects.requireNonNull(steps.get(component));
  }
}
