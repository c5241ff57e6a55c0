package org.sddip.internal.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.CutSum;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.State;
import org.sddip.spi.Cut;

/**
 * The outer and the inner approximation of every cost-to-go, as far as they are built. Tasks read a
 * replica of it without locks, which changes only between their batches. A cut's target is a node's
 * index or, for a single cut on a whole cost-to-go, the number of nodes plus the branching's index.
 * A lifted state is a state followed by the added ones.
 */
public final class Store {
  public final Setup setup;
  private final List<CutPool> optimality;
  private final List<CutPool> feasibility;
  private final Set<Update> distinctInequalities = new HashSet<>();
  private final Map<Integer, NavigableMap<Integer, Row>> inequalities = new ConcurrentHashMap<>();
  private final Map<Integer, Partition> partitions = new ConcurrentHashMap<>();
  private final List<InnerApproximation> inner;
  private final Map<Integer, Update.Fixing> fixings = new ConcurrentHashMap<>();
  private volatile Map<Integer, Boolean> unbounded = new ConcurrentHashMap<>();
  private final Map<Integer, List<CutPool>> restrictions = new ConcurrentHashMap<>();
  private final List<Update.Split> splits = new ArrayList<>();
  private final BitSet refined = new BitSet();
  private final List<Update> log = new ArrayList<>();
  private int kinkedCuts;

  public Store(Setup setup) {
    this.setup = setup;
    int nodes = setup.problem.nodes().size();
    int branchings = setup.problem.branchings().size();
    optimality = Stream.generate(CutPool::new).limit((long) nodes + branchings).toList();
    inner = Stream.generate(InnerApproximation::new).limit(branchings).toList();
    feasibility = Stream.generate(CutPool::new).limit(nodes).toList();
  }

  public synchronized void apply(Update update) {
    if (update instanceof Update.Bound bound) {
      optimality.get(bound.target()).raiseBound(bound.value());
      unbounded = new ConcurrentHashMap<>();
    } else if (update instanceof Update.NewCut made) {
      List<CutPool> pools = made.cut().feasibility() ? feasibility : optimality;
      pools.get(made.target()).add(made.cut(), log.size());
      kinkedCuts += made.cut().isAffine() ? 0 : 1;
      if (made.cut().feasibility() && feasibility(made.target()).size() == 1) {
        restrictions.clear();
      }
    } else if (update instanceof Update.Retirement retirement) {
      optimality.get(retirement.target()).remove(retirement.numbers());
      for (int number : retirement.numbers()) {
        if (distinctInequalities.remove(log.set(number, Update.Retired.CUT))) {
          inequalities(retirement.target()).remove(number);
        }
      }
    } else if (update instanceof Update.Split split) {
      splits.add(split);
      refined.set(setup.siblings.first(split.node()));
    } else if (update instanceof Update.LocalCut made) {
      partition(made.branching()).add(made.cell(), made.cut());
    } else if (update instanceof Update.Division division) {
      partition(division.branching())
          .divide(division.cell(), division.state(), division.threshold());
    } else if (update instanceof Update.Valuation valuation) {
      inner.get(valuation.branching()).set(valuation.index(), valuation.point());
    } else if (update instanceof Update.Fixing fixing) {
      fixings.put(fixing.node(), fixing);
    } else if (update instanceof Update.Rays rays) {
      inner.get(rays.branching()).setRays(rays.rays());
    } else if (update instanceof Update.Inequality && !distinctInequalities.add(update)) {
      return;
    } else if (update instanceof Update.Inequality found) {
      inequalities(found.node()).put(log.size(), found.row());
    }
    log.add(update);
  }

  /** Returns the number of updates applied. */
  public synchronized int version() {
    return log.size();
  }

  /** Returns the updates that bring a copy from its version to this one's. */
  public synchronized List<Update> updatesSince(int version) {
    return List.copyOf(log.subList(version, log.size()));
  }

  /** Returns the number of cuts so far that have kinks. */
  public int kinkedCuts() {
    return kinkedCuts;
  }

  public Problem problem() {
    return setup.problem;
  }

  public CutPool optimality(int target) {
    return optimality.get(target);
  }

  /** Returns the feasibility cuts of those of a branching's outcomes that have any. */
  public List<CutPool> feasibility(Branching children) {
    Stream<CutPool> all = Arrays.stream(children.nodes()).mapToObj(this::feasibility);
    return restrictions.computeIfAbsent(
        children.index(), unused -> all.filter(pool -> pool.size() > 0).toList());
  }

  /** Returns whether a feasibility cut keeps a branching from starting at a lifted state. */
  public boolean rulesOut(Branching children, double[] state) {
    return feasibility(children).stream().anyMatch(pool -> pool.highest(state).value() > 1e-6);
  }

  public CutPool feasibility(int node) {
    return feasibility.get(node);
  }

  public Partition partition(Branching children) {
    return partition(children.index());
  }

  private Partition partition(int branching) {
    return partitions.computeIfAbsent(branching, unused -> new Partition(problem().states()));
  }

  public InnerApproximation inner(Branching children) {
    return inner.get(children.index());
  }

  /** Returns whether the points of a branching's inner approximation can be mixed. */
  public boolean mixesPoints(Branching children) {
    return setup.isConvex(children) || !fixings.isEmpty();
  }

  /** Narrows a box of a node's variables to what the inner approximation's policy may decide. */
  public Box withFixings(int node, Box box) {
    Update.Fixing own = fixings.get(node);
    return own == null ? box : box.fix(own.variables(), own.values(), own.values().length);
  }

  /** Returns a node's inequalities, by their places in the log. */
  public NavigableMap<Integer, Row> inequalities(int node) {
    return inequalities.computeIfAbsent(node, unused -> new TreeMap<>());
  }

  public List<Update.Split> splits() {
    return Collections.unmodifiableList(splits);
  }

  /** Returns the bound that each valued point gives at a state, by way of the rays alone. */
  public double[] innerBounds(Branching branching, double[] state) {
    double[] penalties = new double[problem().states().size()];
    setup.readBy(branching).stream().forEach(s -> penalties[s] = Double.POSITIVE_INFINITY);
    return inner(branching).boundsAt(state, penalties);
  }

  /** Returns a target's name, for a trace or a message. */
  public String targetName(int target) {
    int branching = target - problem().nodes().size();
    return branching < 0
        ? problem().node(target).name()
        : "the outcomes beside "
            + problem().node(problem().branchings().get(branching).nodes()[0]).name();
  }

  /** Returns the risk-adjusted probabilities, mixed with a share of the plain ones. */
  public double[] weights(Branching branching, double[] values, double plain) {
    double[] mixed = weights(branching, values).clone();
    Arrays.setAll(mixed, k -> plain * branching.probabilities()[k] + (1 - plain) * mixed[k]);
    return mixed;
  }

  /** Returns the name of a coordinate of a lifted state. */
  public String stateName(int s) {
    List<State> declared = problem().states();
    return s < declared.size()
        ? declared.get(s).name()
        : "added state " + (s - declared.size() + 1);
  }

  /** Returns whether a node shares its program. An added state is one node's own. */
  public boolean sharesProgram(int node) {
    return !refined.get(setup.siblings.first(node));
  }

  /** Returns the length of a lifted state. */
  public int dimension() {
    return problem().states().size() + splits.size();
  }

  /** Returns the target of a branching's single cuts. */
  public int target(Branching branching) {
    return problem().nodes().size() + branching.index();
  }

  /** Returns the targets that stand for a cost-to-go in the stage problems before it. */
  public int[] targets(Branching branching) {
    return setup.hasSingleCuts(branching) ? new int[] {target(branching)} : branching.nodes();
  }

  /** Returns the cuts' value for each of some targets at a lifted state. */
  public double[] estimates(int[] targets, double[] state) {
    return Vectors.of(targets, target -> optimality(target).highest(state).value());
  }

  /** Returns the constant bound of each outcome. */
  public double[] bounds(Branching branching) {
    return Arrays.stream(branching.nodes()).mapToDouble(node -> optimality(node).bound()).toArray();
  }

  /** Returns the cost-to-go that the cuts give at a lifted state. */
  public double costToGo(Branching branching, double[] state) {
    return combine(branching, estimates(targets(branching), state));
  }

  /** Returns the cost-to-go, given an estimate for each of the branching's targets. */
  public double combine(Branching branching, double[] estimates) {
    if (branching.isEnd()) {
      return 0;
    }
    double value = setup.hasSingleCuts(branching) ? estimates[0] : risk(branching, estimates);
    return needsGivenBound(branching) ? Math.max(value, setup.givenBound) : value;
  }

  /** Returns the risk of a value for each outcome, any of which may be infinite. */
  public double risk(Branching branching, double[] values) {
    double least = Arrays.stream(values).min().orElse(0);
    return least == Double.NEGATIVE_INFINITY
        ? least
        : problem().risk().value(branching.probabilities(), values);
  }

  /** Returns the risk-adjusted probabilities, or the plain ones while a value is unknown. */
  public double[] weights(Branching branching, double[] values) {
    return !branching.isEnd() && Arrays.stream(values).allMatch(Double::isFinite)
        ? problem().risk().weights(branching.probabilities(), values)
        : branching.probabilities();
  }

  /** Joins one cut for each outcome, with their risk-adjusted weights at a state. */
  public Cut join(Branching branching, List<Cut> cuts, double[] state) {
    double[] weights =
        weights(branching, cuts.stream().mapToDouble(cut -> cut.at(state)).toArray());
    CutSum sum = new CutSum(dimension());
    for (int k = 0; k < weights.length; k++) {
      sum.add(weights[k], cuts.get(k));
    }
    return sum.build();
  }

  /** Returns whether no bound could be derived on a cost-to-go, so that the user's counts. */
  public boolean needsGivenBound(Branching branching) {
    return unbounded.computeIfAbsent(
        branching.index(),
        unused ->
            Arrays.stream(bounds(branching)).anyMatch(least -> least == Double.NEGATIVE_INFINITY));
  }

  /** Returns whether each part of a cost-to-go has a constant bound or a cut. */
  public boolean isBounded(Branching children) {
    return Arrays.stream(targets(children))
        .mapToObj(this::optimality)
        .allMatch(pool -> pool.size() > 0 || Double.isFinite(pool.bound()));
  }

  /** Returns a lifted state with 0 for whatever this node does not read. */
  public double[] seenBy(Node node, double[] state) {
    int[] incoming = node.model().incoming();
    double[] seen = new double[dimension()];
    for (int s = 0; s < state.length; s++) {
      boolean read =
          s < incoming.length
              ? incoming[s] >= 0
              : splits.get(s - incoming.length).node() == node.index();
      seen[s] = read ? state[s] + 0.0 : 0;
    }
    return seen;
  }
}
