package org.sddip.internal.schedule;

import java.util.List;
import org.sddip.Progress;
import org.sddip.internal.extensive.ExtensiveForm;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.strategy.Stall;
import org.sddip.model.Problem;
import org.sddip.model.State;
import org.sddip.spi.StoppingRule;

/** Says when {@code auto} should leave a small tree to the extensive form. */
public final class HandOver {
  /** The largest extensive form, in columns and non-zeros, that is a match for decomposition. */
  private static final double SMALL_TREE = 300_000;

  /** One this small is settled at once, so decomposition gets just a few iterations. */
  private static final double TINY_TREE = 3000;

  private static final int TINY_ITERATIONS = 6;

  /** Decomposition gets at least this much work for each column and non-zero. */
  private static final double WORK_BY_ENTRY = 200_000;

  private static final StoppingRule STOPPED_CLOSING = new Stall(20, 0.1);

  /** A linear program is that much easier than one with integers. */
  private static final double LINEAR_EASE = 10;

  /** An iteration makes one cut for each outcome, which is too few for this many integer states. */
  private static final long STATES_BY_NODE = 50;

  /** For a solve that no other method is to finish. */
  public static final HandOver NEVER = new HandOver(Double.POSITIVE_INFINITY, false);

  private final double size;
  private final boolean starved;

  private HandOver(double size, boolean starved) {
    this.size = size;
    this.starved = starved;
  }

  public static HandOver of(Problem problem) {
    double size = ExtensiveForm.size(problem);
    boolean linear = problem.nodes().stream().allMatch(node -> Programs.isLinear(node.model()));
    long integers = problem.states().stream().filter(State::integer).count();
    boolean starved =
        problem.stageCount() == 2 && integers > STATES_BY_NODE * problem.nodes().size();
    return new HandOver(linear ? size / LINEAR_EASE : size, starved);
  }

  public boolean isPossible() {
    return size <= SMALL_TREE;
  }

  /** Returns whether decomposition is not worth starting. */
  public boolean isDueAtOnce() {
    return isPossible() && starved;
  }

  /** Takes the progress of each iteration through the integer problems. */
  boolean isDue(List<Progress> history, Pace pace) {
    return isPossible()
        && (STOPPED_CLOSING.shouldStop(history)
            || (size <= TINY_TREE && history.size() >= TINY_ITERATIONS)
            || pace.isTooSlow(WORK_BY_ENTRY * Math.max(size, TINY_TREE)));
  }
}
