package org.sddip.internal.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.node.Findings;
import org.sddip.internal.schedule.Batch;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.store.Block;
import org.sddip.internal.store.Branchings;
import org.sddip.internal.store.Siblings;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/**
 * Prices on the rows that join the blocks, for each place of a lattice (Brown and Smith, 2025). Any
 * prices, with any probabilities from the risk measure's envelope, give a lower bound.
 */
public final class LagrangianDual implements AutoCloseable {
  /** A block that has given the same answer this often is solved in complete rounds only. */
  private static final int SETTLED = 5;

  private static final long LEAST_TASK = 2_000_000;
  private static final int MOST_TASKS = 64;

  /** A price of 0 moves as if it were this share of a typical one. */
  private static final double LEAST_PRICE = 0.3;

  /** For this many steps the costs say what is typical, and then the prices do. */
  private static final int STEPS_BY_COSTS = 20;

  /** Prices this far above the costs chase a row that cannot be met, which others will prove. */
  private static final double RUNAWAY = 1e6;

  /** A task takes this many times the work of clearing its memory. */
  private static final int WORK_BY_ENTRY = 12;

  /** Far more than the rounding error of the sums. */
  static final double ROUNDING = 1e-11;

  final List<Block> blocks;
  final int[] looseStates;
  PriceLattice lattice;
  List<Place> places = new ArrayList<>();

  /** By block, its latest. */
  final BlockAnswer[] answers;

  private final Context context;
  private final Problem problem;
  private final List<List<Branching>> before;
  private final List<PricedNode> nodes = new ArrayList<>();
  private final int[] unchanged;
  private final double typicalCost;
  private double typicalPrice;
  private long[] work;
  private int steps;
  private int unanswered;

  public LagrangianDual(Context context) {
    this.context = context;
    problem = context.problem;
    blocks = context.setup.blocks;
    before = Branchings.leadingTo(problem);
    Siblings siblings = Siblings.of(problem);
    Map<List<Object>, StageColumns> shared = new HashMap<>();
    for (Node node : problem.nodes()) {
      int n = node.index();
      List<Object> key =
          List.of(siblings.first(n), blocks.stream().map(block -> block.variables(n)).toList());
      StageColumns columns =
          shared.computeIfAbsent(key, unused -> new StageColumns(context.setup, n));
      nodes.add(new PricedNode(context.setup, node, columns));
    }
    looseStates = Vectors.where(problem.states().size(), this::isLoose);
    typicalCost = typicalCost();
    typicalPrice = typicalCost;
    answers = new BlockAnswer[blocks.size()];
    unchanged = new int[blocks.size()];
    lattice = new PriceLattice(problem, before, 1);
    for (int node : lattice.nodes) {
      places.add(new Place(nodes.get(node), looseStates, new Multipliers(), new Multipliers()));
    }
    work = blocks.stream().mapToLong(block -> block.work(lattice.nodes)).toArray();
  }

  public PriceLattice lattice() {
    return lattice;
  }

  /** Returns the work of a complete round. */
  public long work() {
    return Arrays.stream(work).sum();
  }

  /** Returns about how many numbers a place takes. */
  public double width() {
    return mostStates() + nodes.stream().mapToInt(node -> node.columns.width()).max().orElse(0);
  }

  private int mostStates() {
    return blocks.stream().mapToInt(Block::width).max().orElse(0);
  }

  /** Lets the prices depend on one more of the nodes before. */
  public void remember() {
    PriceLattice coarse = lattice;
    lattice = new PriceLattice(problem, before, coarse.memory + 1);
    places =
        Arrays.stream(lattice.inherit(coarse))
            .mapToObj(places::get)
            .map(old -> new Place(old.node, looseStates, old.rows.fresh(), old.states.fresh()))
            .toList();
    work = blocks.stream().mapToLong(block -> block.work(lattice.nodes)).toArray();
    Arrays.fill(answers, null);
    Arrays.fill(unchanged, 0);
  }

  /**
   * Solves at the present prices. Returns false if time has run out, or there is no finite value.
   *
   * @param complete whether the settled blocks are solved too, which a bound needs
   */
  public boolean solve(boolean complete, boolean ranged, boolean cutting) {
    Findings findings = new Findings();
    for (int p = 0; p < places.size(); p++) {
      places.get(p).price(selling(lattice.next[p]), context.run::secondsLeft);
      findings.work += 4L * places.get(p).costs.length;
    }
    nodes.forEach(node -> node.report(findings));
    context.absorb(findings);
    int[] due = Vectors.where(blocks.size(), b -> complete || unchanged[b] < SETTLED);
    long each = Math.max(LEAST_TASK, Arrays.stream(due).mapToLong(b -> work[b]).sum() / MOST_TASKS);
    each = Math.max(each, (long) WORK_BY_ENTRY * places.size() * mostStates());
    Batch batch = new Batch();
    for (int from = 0, to = 0; from < due.length; from = to) {
      for (long sum = 0; to < due.length && sum < each; to++) {
        sum += work[due[to]];
      }
      int[] some = Arrays.copyOfRange(due, from, to);
      double[][] prices = Arrays.stream(some).mapToObj(this::prices).toArray(double[][]::new);
      batch.add(
          0,
          new double[0],
          new BlockTask(lattice, some, prices, ranged, cutting),
          found -> take(some, found));
    }
    unanswered = due.length;
    context.solve(batch);
    return unanswered == 0
        && places.stream().allMatch(place -> place.largestPrice() < RUNAWAY * typicalCost)
        && Arrays.stream(answers).allMatch(answer -> answer.value() < BlockAnswer.FEASIBLE)
        && places.stream().allMatch(place -> Double.isFinite(place.looseValue));
  }

  /** Returns the bound that the last complete round proves. */
  public double bound() {
    double[] initial = Programs.gather(looseStates, problem.initialState());
    double sum = lattice.mean(0, looseValues()) + Vectors.dot(initial, selling(0));
    double size = Math.abs(sum);
    for (BlockAnswer answer : answers) {
      sum += answer.value();
      size += Math.abs(answer.value());
    }
    return sum - ROUNDING * size;
  }

  /** Returns for each place the value, from there on, of all that is in no block. */
  double[] looseValues() {
    return recursion(place -> place.looseValue);
  }

  private double[] recursion(Function<Place, Double> own) {
    double[] values = new double[places.size()];
    for (int p = values.length - 1; p >= 0; p--) {
      values[p] = own.apply(places.get(p)) + lattice.mean(lattice.next[p], values);
    }
    return values;
  }

  /** Moves the prices by about a share of their size. */
  public void step(double rate, boolean joiningLazyRows) {
    double[][] arriving = new double[places.size()][looseStates.length];
    double[][] byFork = new double[lattice.outcomes.length][looseStates.length];
    byFork[0] = Programs.gather(looseStates, problem.initialState());
    for (int p = -1; p < places.size() && looseStates.length > 0; p++) {
      int fork = p < 0 ? 0 : lattice.next[p];
      if (p >= 0) {
        Vectors.add(byFork[fork], lattice.leaving[p], places.get(p).handedOn());
      }
      int[] outcomes = lattice.outcomes[fork];
      for (int k = 0; (p < 0 || lattice.lastBefore[fork] == p) && k < outcomes.length; k++) {
        Vectors.add(arriving[outcomes[k]], lattice.arriving[fork][k], byFork[fork]);
      }
    }
    for (int p = 0; p < places.size(); p++) {
      places.get(p).step(arriving[p], rate, LEAST_PRICE * typicalPrice);
    }
    places.forEach(place -> place.watchLazyRows(joiningLazyRows));
    if (++steps > STEPS_BY_COSTS && places.stream().anyMatch(place -> place.largestPrice() > 0)) {
      double[] sizes = Vectors.sizes(places.stream().mapToDouble(Place::largestPrice));
      typicalPrice *= Math.pow(sizes[sizes.length / 2] / typicalPrice, 0.2);
    }
  }

  /** Moves the weights a share of the way to those that the places' estimates give. */
  public void reweigh(double share) {
    if (problem.risk().isExpectation()) {
      return;
    }
    double[] values = recursion(place -> place.estimate);
    for (int fork = 0; fork < lattice.outcomes.length; fork++) {
      double[] own = Programs.gather(lattice.outcomes[fork], values);
      double[] wanted =
          own.length == 0
              ? own
              : problem.risk().weights(lattice.branchings.get(fork).probabilities(), own);
      double[] weights = lattice.weights[fork];
      Arrays.setAll(weights, k -> (1 - share) * weights[k] + share * wanted[k]);
    }
    lattice.share();
  }

  /** Does something while all prices are a multiple of what they were. */
  public <T> T atMultiple(double factor, Supplier<T> action) {
    List<double[]> kept = places.stream().map(place -> place.rows.prices).toList();
    places.forEach(
        each -> each.rows.prices = Arrays.stream(each.rows.prices).map(p -> factor * p).toArray());
    T result = action.get();
    IntStream.range(0, places.size()).forEach(p -> places.get(p).rows.prices = kept.get(p));
    return result;
  }

  /** Widens each node's box by the values that the blocks' latest policies give its variables. */
  public void widen(List<Box> taken) {
    for (int n = 0; n < nodes.size(); n++) {
      StageColumns columns = nodes.get(n).columns;
      for (int b = 0; b < answers.length; b++) {
        Box ranges = answers[b].ranges();
        int shift = n * blocks.get(b).stride() - columns.offsets[b];
        for (int c = columns.offsets[b];
            c < columns.offsets[b + 1] && ranges.lower().length > 0;
            c++) {
          if (columns.variables[c] >= 0 && ranges.lower()[shift + c] <= ranges.upper()[shift + c]) {
            taken
                .get(n)
                .include(columns.variables[c], ranges.lower()[shift + c] / columns.multiples[c]);
            taken
                .get(n)
                .include(columns.variables[c], ranges.upper()[shift + c] / columns.multiples[c]);
          }
        }
      }
    }
  }

  private double[] selling(int fork) {
    double[] prices = new double[looseStates.length];
    for (int k = 0; k < lattice.outcomes[fork].length && prices.length > 0; k++) {
      Vectors.add(
          prices, lattice.weights[fork][k], places.get(lattice.outcomes[fork][k]).states.prices);
    }
    return prices;
  }

  private double[] prices(int block) {
    int stride = blocks.get(block).stride();
    double[] prices = new double[places.size() * stride];
    for (int p = 0; p < places.size(); p++) {
      int[] offsets = places.get(p).node.columns.offsets;
      int size = offsets[block + 1] - offsets[block];
      System.arraycopy(places.get(p).costs, offsets[block], prices, p * stride, size);
    }
    return prices;
  }

  private void take(int[] some, BlockAnswer[] found) {
    unanswered -= found.length;
    for (int k = 0; k < found.length; k++) {
      int b = some[k];
      double[] means = found[k].means();
      boolean same = answers[b] != null && isNear(means, answers[b].means());
      unchanged[b] = same ? unchanged[b] + 1 : 0;
      answers[b] = found[k];
      for (int p = 0; p < places.size(); p++) {
        int[] offsets = places.get(p).node.columns.offsets;
        int size = offsets[b + 1] - offsets[b];
        System.arraycopy(means, p * blocks.get(b).stride(), places.get(p).point, offsets[b], size);
      }
    }
  }

  private static boolean isNear(double[] one, double[] other) {
    for (int k = 0; k < one.length; k++) {
      if (Math.abs(one[k] - other[k]) > 1e-4 * Math.abs(one[k])) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether some node reads a state, and no block reads it or hands it on. */
  private boolean isLoose(int state) {
    boolean read = false;
    for (PricedNode node : nodes) {
      for (int variable : new int[] {node.model.incoming()[state], node.model.outgoing()[state]}) {
        if (variable >= 0 && node.columns.looseColumn(variable) < 0) {
          return false;
        }
      }
      read |= node.model.incoming()[state] >= 0;
    }
    return read;
  }

  /** Returns the median cost of the blocks' continuous amounts, or else of any variable. */
  private double typicalCost() {
    PricedNode node = nodes.get(nodes.size() - 1);
    double[] costs =
        Arrays.stream(node.columns.variables)
            .skip(node.columns.loose.length)
            .filter(j -> j >= 0 && !node.model.variables().get(j).integer())
            .mapToDouble(j -> node.model.costs()[j])
            .filter(cost -> cost != 0)
            .toArray();
    double[] sizes = Vectors.sizes(Arrays.stream(costs.length > 0 ? costs : node.model.costs()));
    return sizes[sizes.length / 2];
  }

  @Override
  public void close() {
    nodes.forEach(PricedNode::close);
  }
}
