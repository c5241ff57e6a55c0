package org.sddip.internal.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.store.Store;
import org.sddip.internal.store.Update;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.spi.Cut;

/**
 * A node's program before any cut: its own variables, then the cost-to-go, then one column for each
 * added state that it reads or chooses. Added states come last, so other columns never move.
 */
public final class StageProgram {
  /** A column that says whether another is at least a threshold. */
  private record Indicator(int column, int of, double threshold) {}

  public final Program program;
  private final List<Indicator> indicators = new ArrayList<>();

  /** The node's inequality rows, which are in the LP only while they matter. */
  public final List<Row> optionalRows = new ArrayList<>();

  public final int[] targets;
  final int[] estimates;

  /** The column that receives each coordinate of a lifted state, or -1. */
  public final int[] incoming;

  public final int[] outgoing;
  public final int[] integers;

  /** The cost-to-go, as it stands in the objective. */
  public final SparseVector costToGo;

  private final double unit;
  private Node node;

  /** Takes the model that a node may share with others, and its own bounds there. */
  StageProgram(Store store, StageModel model, Node node, Box box) {
    this.node = node;
    unit = store.setup.unit;
    program = Programs.columnsOf(model, box, unit);
    select(node, box);
    for (Row row : Stream.concat(model.rows().stream(), model.domainRows().stream()).toList()) {
      if (row.lower() == row.upper()) {
        program.addRow(row);
      } else {
        optionalRows.add(row);
      }
    }

    targets = store.targets(node.next());
    estimates = new int[targets.length];
    for (int t = 0; t < targets.length; t++) {
      double least = store.optimality(targets[t]).bound();
      estimates[t] = program.addColumn(least, Double.POSITIVE_INFINITY);
    }
    costToGo = addCostToGo(store);
    incoming = padded(model.incoming(), store.dimension());
    outgoing = padded(model.outgoing(), store.dimension());
    for (int j = 0; j < store.splits().size(); j++) {
      addSplit(store, store.splits().get(j), model.incoming().length + j);
    }
    integers = program.integers();
  }

  /** Becomes the program of another node that shares the model. */
  void select(Node other, Box box) {
    node = other;
    double[] costs = other.model().costs();
    for (int j = 0; j < box.lower().length; j++) {
      program.setBounds(j, box.lower()[j], box.upper()[j]);
      program.setCost(j, j < costs.length ? costs[j] / unit : 0);
    }
  }

  /** Returns the constant of the objective, which the program leaves out. */
  double constant() {
    return node.model().constant() / unit;
  }

  public Node node() {
    return node;
  }

  public Box box() {
    return program.box();
  }

  /** Returns the box with the first coordinates of the incoming state fixed. */
  public Box boxAt(double[] state, int coordinates) {
    return box().fix(incoming, state, coordinates);
  }

  /** Returns the lifted state that a solution hands on. */
  double[] handedOn(double[] values) {
    return Programs.gather(outgoing, values);
  }

  /** Returns the tangent that a solution at a state gives, on the coordinates that were fixed. */
  public Cut tangent(double[] state, Solution solution) {
    double[] slopes = Programs.gather(incoming, solution.reducedCosts());
    return Cut.through(state, solution.bound(), Arrays.copyOf(slopes, state.length));
  }

  /** Returns the costs, or none, less a price for each unit of incoming state. */
  double[] costs(boolean costly, double[] prices) {
    double[] costs = costly ? program.costs() : new double[program.columns()];
    for (int s = 0; s < prices.length; s++) {
      if (incoming[s] >= 0) {
        costs[incoming[s]] -= prices[s];
      }
    }
    return costs;
  }

  /** Returns how far apart the bounds of a column are; 0 for -1. */
  double range(int column) {
    return column < 0 ? 0 : program.upper(column) - program.lower(column);
  }

  /** Extends a solution from before the latest added states. */
  public double[] extend(double[] values) {
    double[] extended = Arrays.copyOf(values, program.columns());
    for (Indicator indicator : indicators) {
      extended[indicator.column] = extended[indicator.of] >= indicator.threshold ? 1 : 0;
    }
    return extended;
  }

  private SparseVector addCostToGo(Store store) {
    Branching next = node.next();
    if (next.isEnd()) {
      return SparseVector.ZERO;
    }
    SparseVector risk =
        estimates.length == 1
            ? SparseVector.unit(estimates[0])
            : store.problem().risk().linearize(program, next.probabilities(), estimates);
    program.addCosts(risk, 1);
    if (store.needsGivenBound(next)) {
      program.addRow(Row.atLeast(risk, store.setup.givenBound));
    }
    return risk;
  }

  private void addSplit(Store store, Update.Split split, int coordinate) {
    StageModel model = store.problem().node(split.node()).model();
    int variables = model.variables().size();
    Box range = store.setup.boxes.get(split.node());
    boolean integer =
        split.variable() >= variables || model.variables().get(split.variable()).integer();
    if (split.node() == node.index()) {
      if (split.variable() >= variables) {
        incoming[coordinate] = outgoing[model.incoming().length + split.variable() - variables];
      } else {
        boolean binary =
            integer && range.lower()[split.variable()] == 0 && range.upper()[split.variable()] == 1;
        incoming[coordinate] =
            binary ? split.variable() : addIndicator(split.variable(), split, range, integer);
      }
    } else if (Arrays.stream(node.next().nodes()).anyMatch(child -> child == split.node())) {
      int state = Arrays.stream(model.incoming()).boxed().toList().indexOf(split.variable());
      outgoing[coordinate] =
          state < 0
              ? program.addColumn(0, 1, 0, true)
              : addIndicator(outgoing[state], split, range, integer);
    }
  }

  private int addIndicator(int of, Update.Split split, Box range, boolean integer) {
    double lower = range.lower()[split.variable()];
    double upper = range.upper()[split.variable()];
    double below = split.threshold() - (integer ? 1 : 0);
    int column = program.addColumn(0, 1, 0, true);
    DoubleFunction<SparseVector> with =
        step -> SparseVector.builder().add(of, 1).add(column, step).build();
    program.addRow(Row.atLeast(with.apply(lower - split.threshold()), lower));
    program.addRow(Row.atMost(with.apply(below - upper), below));
    indicators.add(new Indicator(column, of, split.threshold()));
    return column;
  }

  private static int[] padded(int[] columns, int length) {
    int[] padded = Arrays.copyOf(columns, length);
    Arrays.fill(padded, columns.length, length, -1);
    return padded;
  }
}
