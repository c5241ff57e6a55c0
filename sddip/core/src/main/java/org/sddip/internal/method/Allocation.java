package org.sddip.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.Component;
import org.sddip.Plan;
import org.sddip.internal.node.Decision;
import org.sddip.internal.partition.Partition;
import org.sddip.internal.partition.PlanChoice;
import org.sddip.internal.partition.Shares;
import org.sddip.internal.run.ResultDraft;
import org.sddip.internal.run.Setting;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.Step;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.schedule.Walk;
import org.sddip.internal.store.Siblings;
import org.sddip.internal.strategy.MonteCarloSampler;
import org.sddip.internal.task.Executor;
import org.sddip.internal.task.Question;
import org.sddip.model.Problem;

/**
 * Resource-directive decomposition. Each block gets a share of the joining rows and is solved
 * alone, in which its few states recombine. Further rounds solve it with more and with less, and
 * the best plans that fit together are the policy.
 */
final class Allocation extends Step {
  /** Shares cost some of the worth of pooling, so they can mend only a gap wider than this. */
  private static final double LEAST_GAP = 0.05;

  /** A pass counts only with about half a second of work, within which small problems close. */
  private static final double WORK_BY_PASS = 3e8;

  private static final double[] SHIFTS = {0, 0.12, -0.12, 0.25, -0.25, 0.06, -0.06, 0.5, -0.5};
  private static final int PATHS = 30;

  /** A block's bound is of no use, so its solve ends once some turns have gained this little. */
  private static final double LEAST_GAIN = 0.002;

  private static final int PATIENCE = 3;

  private final Partition partition;
  private final Executor.Factory executors;
  private final PlanChoice choice;
  private @Nullable Shares shares;
  private int solved;
  private boolean ended;

  Allocation(Context context, Partition partition, Executor.Factory executors) {
    super(context, Side.UPPER);
    this.partition = partition;
    this.executors = executors;
    choice = new PlanChoice(context.problem, partition);
    exclusive = false;
  }

  @Override
  protected boolean isDue() {
    double after = context.value(Setting.ALLOCATION_AFTER);
    boolean ready =
        shares != null
            || (context.draft.proved().gap() > LEAST_GAP
                && !context.trials.statesMeet
                && context.trials.passes >= after
                && context.totalWork() > after * WORK_BY_PASS
                && context.problem.branchings().stream()
                    .skip(1)
                    .allMatch(context.store::isBounded));
    // The first round gives nothing until it is whole.
    boolean first = solved < partition.blocks();
    return !ended && ready && (first || context.isWithin(0.5, Component.ALLOCATION));
  }

  @Override
  protected void run() {
    Shares own = shares == null ? sample() : shares;
    shares = own;
    int block = solved % partition.blocks();
    double shift = SHIFTS[solved++ / partition.blocks()];
    Optional<Plan> plan =
        solve(partition.problem(context.problem, block, node -> own.rows(node, block, shift)));
    plan.ifPresent(found -> choice.add(block, found));
    ended = (shift == 0 && plan.isEmpty()) || solved == SHIFTS.length * partition.blocks();
    // More for one block fits only once another has a plan with less.
    if (block == partition.blocks() - 1 && shift <= 0) {
      double gap = 1e-4 * context.setup.unit * context.magnitude();
      choice
          .best(context.run.solvers, gap, context.run::secondsLeft)
          .ifPresent(context.draft::offer);
      context.run.report(Component.ALLOCATION.label());
      ended |= context.draft.certifiedBlocks() == null;
    }
  }

  private Optional<Plan> solve(Problem block) {
    try (NestedLoop loop = new NestedLoop(context, block, executors, Set.of())) {
      ResultDraft draft = loop.own.draft;
      boolean more = true;
      for (int idle = 0; more && idle < PATIENCE && draft.proved().gap() > LEAST_GAIN; ) {
        double before = draft.upperBound();
        more = loop.advance();
        idle =
            before - draft.upperBound() > LEAST_GAIN * draft.size(draft.upperBound())
                ? 0
                : idle + 1;
      }
      return Optional.ofNullable(draft.plan);
    }
  }

  /** Follows the cuts, and shares out by what the blocks take on the way. */
  private Shares sample() {
    Siblings siblings = Siblings.of(context.problem);
    List<List<double[]>> decisions =
        Stream.<List<double[]>>generate(ArrayList::new)
            .limit(context.problem.nodes().size())
            .toList();
    SplittableRandom random = context.random();
    new Walk() {
      @Override
      public int[] nodes(int path, TrialPoint at) {
        int k = MonteCarloSampler.draw(at.branching().probabilities(), random.nextDouble());
        return new int[] {at.nodes()[k]};
      }

      @Override
      public int choose(int path, TrialPoint at, int[] nodes, List<Decision> answers) {
        Optional.ofNullable(answers.get(0).values())
            .ifPresent(decisions.get(siblings.first(nodes[0]))::add);
        return 0;
      }
    }.follow(context, PATHS, Question.decide(context.tolerance(), context.workLimit()));
    return new Shares(
        context.problem, partition, node -> decisions.get(siblings.first(node.index())));
  }
}
