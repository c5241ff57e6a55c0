package org.sddip.internal.node;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.PseudoCosts;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.TreeSearch;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.run.Decisions;
import org.sddip.internal.store.InnerApproximation;
import org.sddip.internal.store.Store;
import org.sddip.model.Branching;
import org.sddip.model.StageModel;

/**
 * A node's stage problem under the inner approximation of its cost-to-go. Any solution of it bounds
 * the node's value from above, and each is checked against the node's own rows.
 */
public final class InnerStage implements TreeSearch.Relaxation, AutoCloseable {
  private static final int MOST_NODES = 2000;
  private static final int POINTS_TRIED = 3;

  private final NodeSolver solver;
  private final Store store;
  private final SharedModel shared;
  private final Branching next;
  private final InnerApproximation inner;
  private final int[] integers;
  private final PseudoCosts pseudoCosts = new PseudoCosts();
  private InnerProgram program;

  /** The question being answered. */
  private Box box;

  private double slack;
  private double tolerance;
  private InnerDecision best = InnerDecision.NONE;
  private double incumbent;
  private boolean rejected;
  private boolean restsOnRounding;

  InnerStage(NodeSolver solver, SharedModel shared) {
    this.solver = solver;
    this.shared = shared;
    store = solver.store;
    next = solver.node().next();
    inner = store.inner(next);
    StageModel model = shared.template;
    box = Box.of(model);
    program = new InnerProgram(store, model, next);
    integers = Programs.isLinear(model) ? new int[0] : Programs.columnsOf(model, 1).integers();
  }

  /**
   * Bounds the node's value at a state. Where the cost-to-go is not convex, no mixture will do, and
   * it tries the points nearest to where the cuts would lead.
   */
  public InnerDecision bound(double[] state, double allowed) {
    if (store.mixesPoints(next)) {
      return solve(state, -1, allowed, 1);
    }
    Solution guide = solver.solve(state, allowed);
    if (!guide.hasPoint()) {
      return InnerDecision.NONE;
    }
    double[] wanted = solver.node().model().outgoingState(guide.values());
    double[] penalties = new double[wanted.length];
    store.setup.readBy(next).stream()
        .forEach(s -> penalties[s] = (1 + Math.abs(guide.objective())) / (1 + Math.abs(wanted[s])));
    double[] bounds = inner.boundsAt(wanted, penalties);
    InnerDecision cheapest = InnerDecision.NONE;
    for (int tried = 0; tried < POINTS_TRIED; tried++) {
      int point = Vectors.least(bounds);
      if (point < 0 || cheapest.value(inner) <= guide.objective() + allowed) {
        break;
      }
      bounds[point] = Double.POSITIVE_INFINITY;
      cheapest = cheaper(cheapest, solve(state, point, allowed, 1));
    }
    return cheapest;
  }

  /**
   * Returns the settled decision of the policy that attains the proved bound, or none if the
   * approximation does not cover the state. Where the cost-to-go is not convex, it heads for the
   * point that its own bound rests on.
   */
  public InnerDecision decide(double[] state) {
    InnerDecision cheapest = InnerDecision.NONE;
    for (int target : store.mixesPoints(next) ? Set.of(-1) : successors(state)) {
      InnerDecision strict = solve(state, target, 0, 1);
      // A decision proves nothing, and so may bear more rounding.
      boolean sound = strict.exists() && !restsOnRounding;
      InnerDecision lenient = sound ? strict : solve(state, target, 0, Decisions.LENIENCY);
      cheapest = cheaper(cheapest, lenient.exists() ? lenient : strict);
    }
    double[] settled =
        Decisions.settleLeniently(store.problem(), solver.node(), state, cheapest.values());
    return settled == null || !cheapest.exists()
        ? InnerDecision.NONE
        : cheapest.withValues(settled);
  }

  private InnerDecision cheaper(InnerDecision one, InnerDecision other) {
    return other.value(inner) < one.value(inner) ? other : one;
  }

  /** A node may be an outcome of several branchings, each with a best point for the state. */
  private Set<Integer> successors(double[] state) {
    Set<Integer> targets = new LinkedHashSet<>();
    for (Branching branching : store.problem().branchings()) {
      int outcome =
          Arrays.stream(branching.nodes()).boxed().toList().indexOf(solver.node().index());
      int point = outcome < 0 ? -1 : Vectors.least(store.innerBounds(branching, state));
      if (point >= 0) {
        targets.add(store.inner(branching).get(point).successors()[outcome]);
      }
    }
    return targets;
  }

  /**
   * Finds the cheapest decision at a state.
   *
   * @param target the point to end at, but for the rays; -1 for any mixture
   * @param allowed how much dearer it may be; 0 to search until it is the cheapest
   */
  private InnerDecision solve(double[] state, int target, double allowed, double leniency) {
    long start = System.nanoTime();
    if (!program.isCurrent()) {
      report();
      program.close();
      program = new InnerProgram(store, shared.template, next);
    }
    StageModel model = solver.node().model();
    tolerance = allowed;
    slack = target < 0 ? allowed : Double.POSITIVE_INFINITY;
    best = InnerDecision.NONE;
    incumbent = Double.POSITIVE_INFINITY;
    box = shared.box(solver.node(), store.withFixings(solver.node().index(), Box.of(model)));
    box.fix(model.incoming(), state, model.incoming().length);
    rejected = false;
    restsOnRounding = false;
    search(target, leniency);
    if (rejected && !best.exists()) {
      program.restart();
      search(target, leniency);
    }
    solver.session.findings.tally.count(integers.length > 0, start);
    return best;
  }

  private void search(int target, double leniency) {
    program.setCosts(solver.node().model().costs(), store.setup.unit);
    program.aimAt(target);
    program.setLeniency(leniency);
    TreeSearch tree = new TreeSearch(this, integers, pseudoCosts, box);
    tree.run(() -> !solver.session.isLate() && (tolerance == 0 || tree.explored() < MOST_NODES));
  }

  @Override
  public Solution solveBelow(Box within, double cutoff) {
    Solution solution = program.solve(within, slack, solver.session.clock);
    restsOnRounding |= program.restsOnRounding(solution);
    return solution;
  }

  @Override
  public void offer(double[] solution) {
    StageModel model = solver.node().model();
    double[] values = Programs.rounded(integers, solution);
    for (int j = 0; j < box.lower().length; j++) {
      values[j] = Math.max(box.lower()[j], Math.min(box.upper()[j], values[j]));
    }
    double constant = model.constant() / store.setup.unit;
    double[] own = Arrays.copyOf(values, model.variables().size());
    InnerDecision found =
        new InnerDecision(program.cost(values) + constant, program.mixture(values), own);
    boolean valid = program.isValid(model, values, found.mixture());
    rejected |= !valid;
    if (valid && found.value(inner) - constant < incumbent) {
      best = found;
      incumbent = found.value(inner) - constant;
    }
  }

  @Override
  public double incumbent() {
    return incumbent;
  }

  @Override
  public double goal() {
    return incumbent - tolerance;
  }

  void report() {
    program.report(solver.session.findings);
  }

  @Override
  public void close() {
    program.close();
  }
}
