package org.sddip.internal.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sddip.internal.cuts.BendersCuts;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.node.Decision;
import org.sddip.internal.node.InnerDecision;
import org.sddip.internal.run.Setting;
import org.sddip.internal.schedule.Batch;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.strategy.MonteCarloSampler;
import org.sddip.internal.strategy.RiskAdjustedSampler;
import org.sddip.internal.task.Question;
import org.sddip.model.Branching;
import org.sddip.spi.CutFamily;
import org.sddip.spi.TrialSelector;

/**
 * Textbook SDDP: sample a path forward, and cut backward along it. Several paths are under way at
 * once, some stages apart, so that no stage waits for another and yet each path sees the cuts of
 * those ahead of it.
 */
final class SampledPaths {
  private static final int LONGEST = 5000;

  /** Paths between two approximations are many and cheap, so more are under way. */
  private static final int EXACT_BREADTH = 3;

  private static final class Path {
    final Deque<TrialPoint> stops = new ArrayDeque<>();
    boolean returning;
  }

  /** Whether the forward steps see the integers and the cells, and whether the cuts do. */
  boolean exactSteps;

  boolean exactCuts;

  /** Whether a path that ends is cut along. */
  boolean cutting = true;

  /**
   * The outcomes drawn at each step. Among several, those are preferred at which the two
   * approximations differ most (Baucke, Downward and Zakeri, 2017).
   */
  int candidates = 1;

  /** The part of the work that went into the forward steps. */
  double forwardWork;

  /** The cuts so far that have lifted the approximation by more than the tolerance. */
  long lifts;

  private final Context context;
  private final CutFamily family;
  private final Consumer<TrialPoint> arrival;
  private final SplittableRandom random;
  private final List<Path> paths = new ArrayList<>();

  /** By branching: the risk-adjusted probabilities at the state where it was last solved. */
  private final double[][] weights;

  private double due;

  /** Takes what is told of each state that a path reaches, and may move it. */
  SampledPaths(Context context, Consumer<TrialPoint> arrival) {
    this.context = context;
    this.arrival = arrival;
    family = Objects.requireNonNullElseGet(context.families.relaxed(), BendersCuts::new);
    random = context.random();
    List<Branching> all = context.problem.branchings();
    weights = all.stream().map(Branching::probabilities).toArray(double[][]::new);
  }

  /** Goes on until some more paths are complete. */
  void complete(long count) {
    Branching root = context.problem.root();
    for (long complete = 0; complete < count && !context.mustStop(); ) {
      double steps = (cutting ? 2 : 1) * context.stages.toCome(root);
      due += (exactSteps ? EXACT_BREADTH : 1) * context.value(Setting.RELAXED_UNDER_WAY) / steps;
      for (; due >= 1 || paths.isEmpty(); due = Math.max(0, due - 1)) {
        paths.add(new Path());
        paths.get(paths.size() - 1).stops.push(context.start());
      }
      advance();
      complete += paths.size();
      paths.removeIf(path -> path.returning && (path.stops.size() == 1 || !cutting));
      complete -= paths.size();
    }
  }

  /** Solves the first stage, and returns the bound that it gives in the subproblems' unit. */
  double raiseLowerBound() {
    double[] bounds = Decision.bounds(context.solveFirstStage(step()));
    weights[0] = context.store.weights(context.problem.root(), bounds);
    return context.store.risk(context.problem.root(), bounds);
  }

  /** Moves every path by one stage, in one batch. */
  private void advance() {
    long start = context.work();
    double tolerance = context.tolerance() / 4;
    Batch batch = new Batch();
    Stream<Path> returning = paths.stream().filter(path -> path.returning);
    List<TrialPoint> back =
        select(TrialPoint.distinct(returning.map(path -> path.stops.pop()).toList()));
    Question<Decision> cut =
        exactCuts ? Question.cutExactly(family, tolerance) : Question.cut(family, tolerance, false);
    List<List<Decision>> answers =
        back.stream().map(at -> batch.add(at.nodes(), at.state(), cut)).toList();
    int backward = batch.size();
    List<Runnable> moves =
        paths.stream().filter(path -> !path.returning).map(path -> forward(path, batch)).toList();
    context.solve(batch);
    forwardWork += (context.work() - start) * (1 - backward / Math.max(1.0, batch.size()));
    List<TrialPoint> local = new ArrayList<>();
    for (int b = 0; b < back.size(); b++) {
      TrialPoint at = back.get(b);
      List<Decision> own = answers.get(b);
      lifts += own.stream().filter(each -> each.lift() > 4 * tolerance).count();
      weights[at.branching().index()] = context.store.weights(at.branching(), Decision.bounds(own));
      if (exactCuts && !context.setup.isConvex(at.branching())) {
        double[] declared = context.trimmed(at.branching(), at.state()).state();
        local.add(new TrialPoint(at.branching(), declared, at.weights(), own));
      } else {
        context.cutLog.enter(at, own, !exactSteps, tolerance / 4);
      }
    }
    new CellCuts(context).cutAt(local);
    moves.forEach(Runnable::run);
  }

  /** All outcomes of a state are solved together, so a selector chooses among whole states. */
  private List<TrialPoint> select(List<TrialPoint> points) {
    TrialSelector selector = context.options.trialSelector();
    if (selector == null || points.isEmpty() || !exactSteps) {
      return points;
    }
    double[] even = Vectors.filled(points.size(), 1.0 / points.size());
    int[] chosen = selector.select(even, points.stream().mapToDouble(this::gap).toArray());
    return Arrays.stream(chosen).mapToObj(points::get).toList();
  }

  private double gap(TrialPoint at) {
    double[] above = context.store.innerBounds(at.branching(), at.state());
    return Arrays.stream(above).min().orElse(Double.POSITIVE_INFINITY)
        - context.store.costToGo(at.branching(), at.state());
  }

  /** Asks for a path's next step, and returns what takes it. A last stage needs no solve. */
  private Runnable forward(Path path, Batch batch) {
    TrialPoint at = path.stops.element();
    Map<Integer, Integer> drawn = new TreeMap<>();
    for (int d = 0; d < candidates && (d == 0 || !drawn.isEmpty()); d++) {
      double[] adjusted = weights[at.branching().index()];
      int node =
          at.nodes()[context.draw(new RiskAdjustedSampler(), at.branching(), adjusted, random)];
      if (!context.node(node).next().isEnd()) {
        drawn.merge(node, 1, Integer::sum);
      }
    }
    int[] nodes = drawn.keySet().stream().mapToInt(node -> node).toArray();
    List<Decision> below = batch.add(nodes, at.state(), step());
    int[] compared = nodes.length > 1 ? nodes : new int[0];
    List<InnerDecision> above =
        batch.add(compared, at.state(), Question.above(context.tolerance() / 4));
    return () -> {
      int k = choose(drawn, below, above);
      path.returning = k >= nodes.length || !below.get(k).isSolved();
      path.returning |= path.stops.size() > Math.max(LONGEST, context.problem.stageCount());
      if (!path.returning) {
        path.stops.push(TrialPoint.of(context.node(nodes[k]).next(), below.get(k).outgoing()));
        arrival.accept(path.stops.element());
        path.returning =
            Arrays.stream(path.stops.element().nodes())
                .allMatch(n -> context.node(n).next().isEnd());
      }
    };
  }

  private int choose(Map<Integer, Integer> drawn, List<Decision> below, List<InnerDecision> above) {
    double[] stakes = new double[above.size()];
    double least = context.tolerance();
    Iterator<Map.Entry<Integer, Integer>> each = drawn.entrySet().iterator();
    for (int k = 0; k < stakes.length; k++) {
      Map.Entry<Integer, Integer> node = each.next();
      double upper = above.get(k).value(context.store.inner(context.node(node.getKey()).next()));
      double gap = Math.max(least, Math.min(1e100, upper - below.get(k).value()));
      stakes[k] = below.get(k).isSolved() ? node.getValue() * gap : 0;
    }
    return MonteCarloSampler.draw(stakes, random.nextDouble() * Arrays.stream(stakes).sum());
  }

  private Question<Decision> step() {
    double tolerance = context.tolerance() / 4;
    return exactSteps ? Question.solve(tolerance) : Question.relax(tolerance);
  }
}
