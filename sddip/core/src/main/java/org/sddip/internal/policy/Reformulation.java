package org.sddip.internal.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.plan.Linkage;
import org.sddip.internal.plan.PlanEvaluation;
import org.sddip.internal.run.Decisions;
import org.sddip.internal.simplex.Solvers;
import org.sddip.internal.store.Update;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.StageModel;
import org.sddip.model.State;
import org.sddip.spi.Cut;

/**
 * Carries a policy over, by names, to another formulation of the same source. Its cuts and its
 * lower bound are proved again before they are trusted.
 */
final class Reformulation {
  private static final double SECONDS_FOR_A_STEP = 60;

  private final Origin origin;
  private final Problem problem;

  /** For each stored state, its index now; -1 where it is gone. */
  private final int[] states;

  Reformulation(Origin origin, Problem problem) {
    this.origin = origin;
    this.problem = problem;
    List<String> names = problem.states().stream().map(State::name).toList();
    this.states = origin.states().stream().mapToInt(names::indexOf).toArray();
  }

  PolicyData carry(PolicyData old) {
    boolean sameGraph = origin.variables().size() == problem.nodes().size();
    boolean cutsHold = sameGraph && Arrays.stream(states).allMatch(index -> index >= 0);
    List<Update> kept = new ArrayList<>();
    if (cutsHold) {
      kept.addAll(old.all(Update.Bound.class));
      old.cuts().stream().filter(this::readsDeclaredStates).map(this::cut).forEach(kept::add);
    }
    Plan plan = sameGraph && old.plan() != null ? plan(old.plan()) : null;
    double none = Double.POSITIVE_INFINITY;
    return new PolicyData(kept, plan, null, -none, none, old.iterations(), false, null);
  }

  /** Added states stand for variables of the old formulation, so their cuts are left behind. */
  private boolean readsDeclaredStates(Update.NewCut old) {
    return old.cut().isAffine()
        && Arrays.stream(old.cut().slopes().indices()).allMatch(s -> s < states.length);
  }

  private Update cut(Update.NewCut old) {
    Cut cut = old.cut();
    Cut moved = new Cut(cut.constant(), Programs.moved(cut.slopes(), states), cut.feasibility());
    return new Update.NewCut(old.target(), moved, old.family());
  }

  private @Nullable Plan plan(Plan old) {
    return PlanEvaluation.price(new Linkage(problem), old, this::complete)
        .map(priced -> priced.plan)
        .orElse(null);
  }

  /** Solves the stage problem with its stored variables fixed, for the new ones. */
  private double @Nullable [] complete(Problem own, Node node, double[] state, double[] stored) {
    List<String> names = origin.variables().get(node.index());
    Map<String, Double> known = new HashMap<>();
    IntStream.range(0, names.size()).forEach(j -> known.put(names.get(j), stored[j]));
    StageModel model = node.model();
    Program program = Programs.columnsOf(model, 1);
    model.variables().stream()
        .filter(each -> known.containsKey(each.name()))
        .forEach(each -> program.fix(each.index(), known.getOrDefault(each.name(), 0.0)));
    Programs.fixIncoming(program, model, state);
    model.rows().forEach(program::addRow);
    try (Solver solver = Solvers.SIMPLEX.create().with(program)) {
      Solution found = solver.solveMip(MipSettings.stage(0), () -> SECONDS_FOR_A_STEP);
      return found.hasPoint() ? Decisions.settle(own, node, state, found.values()) : null;
    }
  }
}
