package org.sddip.internal.node;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.PseudoCosts;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.TreeSearch;
import org.sddip.internal.run.Decisions;
import org.sddip.internal.run.Setting;
import org.sddip.internal.store.StateKey;
import org.sddip.internal.store.Store;

/** Solves a node's mixed-integer subproblems over its warm LP, reusing earlier solves. */
public final class StageMip {
  private static final int LAZY_ROUNDS = 4;
  private static final int WORTH_A_SECOND_SOLVE = 3;
  private static final int SECOND_SOLVE_COSTS = 4;
  private static final int LONGER_WITH_KINKS = 100;

  /** Nodes that take less than this count as that much fewer, since HiGHS is slow to start. */
  private static final long WORK_BY_NODE = 400_000;

  /** A proved lower bound, which is infinite if nothing is feasible, and the best solution. */
  public record Answer(double bound, @Nullable IntegerSolution best) {}

  private final StageLp lp;
  private final SolutionPool points;
  private final PseudoCosts pseudoCosts;
  private final boolean delegating;
  private final int nodeLimit;
  private boolean stale;

  /** Cuts only raise a node's value, so a bound once proved at a state holds for good. */
  private final Map<StateKey, Double> provedBounds = new LinkedHashMap<>();

  StageMip(Store store, StageLp lp, PseudoCosts pseudoCosts) {
    this.lp = lp;
    this.pseudoCosts = pseudoCosts;
    points = new SolutionPool(store, lp.layout());
    delegating = Setting.STAGE_HIGHS.isOn(store.setup.settings);
    nodeLimit = (int) Setting.STAGE_NODES.of(store.setup.settings);
  }

  void noteNewCuts() {
    stale = true;
  }

  /** Returns the known solutions, at their values under the present cuts. */
  public SolutionPool points() {
    if (stale) {
      points.refresh(lp.layout());
      stale = false;
    }
    return points;
  }

  /** Returns the query for a state, with the node's own added states left free. */
  public MipQuery queryAt(double[] state, double tolerance) {
    Box box = lp.layout().boxAt(state, lp.layout().node().model().incoming().length);
    return new MipQuery(box, new double[0], true, tolerance);
  }

  /**
   * Solves at a state, unless the last solution there is still within the tolerance. After some
   * work, any solution will do.
   */
  Answer solveAt(double[] state, double tolerance, long workLimit) {
    MipQuery query = queryAt(state, tolerance);
    StateKey key = new StateKey(state, lp.layout().node().model().incoming().length);
    double proved = Objects.requireNonNullElse(provedBounds.remove(key), Double.NEGATIVE_INFINITY);
    Search search = new Search(query, proved);
    double bound = search.gap() > tolerance ? lp.asOneMip(() -> search.fully(workLimit)) : proved;
    Optional.ofNullable(search.best).ifPresent(points::touch);
    provedBounds.put(key, bound);
    if (provedBounds.size() > points.capacity()) {
      provedBounds.remove(provedBounds.keySet().iterator().next());
    }
    return new Answer(bound, search.best);
  }

  /** Searches up to the node limit, and returns a proved bound. */
  public double bound(MipQuery query) {
    return lp.asOneMip(new Search(query, Double.NEGATIVE_INFINITY)::briefly);
  }

  /** Solves the LP again with the integers fixed, to remove what rounding them left over. */
  Solution polish(double[] state, IntegerSolution point) {
    lp.begin();
    return lp.solveRoot(queryAt(state, 0).box().withRounded(lp.layout().integers, point.values), 0);
  }

  /** The search for one query's optimum. Its solutions go into the pool. */
  private final class Search implements TreeSearch.Relaxation {
    private final MipQuery query;
    private final double slack;
    private @Nullable IntegerSolution best;
    private double incumbent = Double.POSITIVE_INFINITY;
    private double bound;

    Search(MipQuery query, double proved) {
      this.query = query;
      bound = proved;
      slack = query.costly() ? query.tolerance() / 2 : Double.POSITIVE_INFINITY;
      keep(points().best(query));
    }

    double briefly() {
      boolean open = branch(Long.MAX_VALUE, 1) && !lp.hasKinks() && incumbent >= query.goodEnough();
      return delegating && open && gap() > query.tolerance() ? delegate() : bound;
    }

    /** Hands a problem that proves hard to the solver's own branch and cut. */
    double fully(long workLimit) {
      long start = lp.work();
      if (!branch(workLimit, LONGER_WITH_KINKS)) {
        throw ArtificialBounds.unbounded(lp.layout().node());
      }
      boolean affordable = best == null || (lp.work() - start) * SECOND_SOLVE_COSTS < workLimit;
      double allowed = query.tolerance() * (delegating ? 1 : WORTH_A_SECOND_SOLVE);
      // With binaries for the pieces, HiGHS proves false bounds where a piece is short and steep.
      return (delegating || affordable) && !lp.hasKinks() && gap() > allowed ? delegate() : bound;
    }

    /** Returns false if the relaxation is unbounded. */
    private boolean branch(long workLimit, long withKinks) {
      long start = lp.work();
      lp.begin(query.costly(), query.prices(), query.kinks());
      // Where all goes to HiGHS, the root only gathers the rows that it needs.
      long nodes = lp.hasKinks() ? withKinks * nodeLimit : delegating ? 1 : nodeLimit;
      TreeSearch tree = new TreeSearch(this, lp.layout().integers, pseudoCosts, query.box());
      tree.run(
          () ->
              !lp.isOutOfTime()
                  && incumbent >= query.goodEnough()
                  && (tree.explored() < nodes || lp.work() - start < (nodes - 1) * WORK_BY_NODE)
                  && (best == null || lp.work() - start < workLimit));
      bound = Math.max(bound, tree.bound());
      return !tree.isUnbounded();
    }

    /** Goes on in rounds, until the solution violates no known row. */
    private double delegate() {
      // It is asked for little more than what would not have been handed over.
      double asked = query.tolerance() * (delegating ? 1 : WORTH_A_SECOND_SOLVE - 0.2);
      boolean again = true;
      for (int round = 0; again && (delegating || round < LAZY_ROUNDS || best == null); round++) {
        Solution solution = lp.solveMip(query.box(), asked);
        double[] values = solution.values();
        boolean lazy = lp.layout().node().model().lazy().size() > 0;
        boolean incomplete = solution.hasPoint() && lazy && lp.enforceLazyAt(values);
        if (solution.hasPoint() && !incomplete) {
          offer(values);
        }
        bound = Math.min(Math.max(bound, solution.bound()), incumbent);
        again = solution.hasPoint() && gap() > query.tolerance() && !lp.isOutOfTime();
        again = again && (lp.enforceAt(values, slack) || incomplete);
      }
      return bound;
    }

    double gap() {
      return incumbent == bound ? 0 : incumbent - bound;
    }

    @Override
    public Solution solveRoot(Box box) {
      return lp.solveRoot(box, slack);
    }

    @Override
    public Solution solveBelow(Box box, double cutoff) {
      return lp.solveBelow(box, slack, cutoff);
    }

    @Override
    public void offer(double[] values) {
      if (Decisions.bearsRounding(lp.layout().node().model(), lp.layout().integers, values)) {
        keep(points.add(values));
      }
    }

    @Override
    public TreeSearch.@Nullable Fork fork(double[] values, Box within) {
      return lp.fork(values, within);
    }

    @Override
    public double incumbent() {
      return incumbent;
    }

    @Override
    public double goal() {
      return incumbent - query.tolerance();
    }

    private void keep(@Nullable IntegerSolution point) {
      if (point != null && query.objective(point) < incumbent) {
        best = point;
        incumbent = query.objective(point);
      }
    }
  }
}
