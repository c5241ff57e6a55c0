package org.sddip.internal.task;

import java.util.function.DoubleSupplier;
import org.sddip.internal.stage.Findings;
import org.sddip.internal.knowledge.Knowledge;
import org.sddip.model.Node;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.stage.StageSolver;
/**
 * What a task runs with. A lane keeps a warm copy of its node's subproblem, from the first task
 * that needs one. Its answers depend only on the tasks that it has run, and so not on the threads.
 */
public final class Lane implements AutoCloseable {
  private final Knowledge knowledge;
  private final Node node;
  private DoubleSupplier clock = () -> 0;
  private @Nullable StageSolver stage;
  private @Nullable Solver spare;
  private boolean stageIsInUse;

  Lane(Knowledge knowledge, Node node) {
    this.knowledge = knowledge;
    this.node = node;
  }

  public Knowledge knowledge() {
    return knowledge;
  }

  public double secondsLeft() {
    return clock.getAsDouble();
  }

  /** Returns the node's subproblem, with all that is known. */
  public StageSolver stage() {
    if (stage == null) {
      stage = new StageSolver(knowledge, node, knowledge.setup().boxes().get(node.index()));
    }
    if (!stageIsInUse) {
      stageIsInUse = true;
      stage.begin(clock);
    }
    return stage;
  }

  /** Returns a solver for a program of the task's own. */
  public Solver solver() {
    if (spare == null) {
      spare = knowledge.setup().solvers().create();
    }
    return spare;
  }

  void begin(DoubleSupplier secondsLeft) {
    clock = secondsLeft;
  }

  /** Ends a bundle, and returns what its tasks found on the side. */
  Findings end() {
    Findings findings = stage != null && stageIsInUse ? stage.end() : Findings.NONE;
    stageIsInUse = false;
    if (spare != null) {
      findings = findings.plus(spare);
      spare.close();
      spare = null;
    }
    return findings;
  }

  @Override
  public void close() {
    if (stage != null) {
      stage.close();
    }
  }
}
