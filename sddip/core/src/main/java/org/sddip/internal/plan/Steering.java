package org.sddip.internal.plan;

import java.util.ArrayList;
import java.util.Comparator;
import org.sddip.internal.run.Decisions;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.List;
import org.sddip.model.Node;
import org.jspecify.annotations.Nullable;
import org.sddip.model.Problem;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.model.Row;
import java.io.Serializable;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
/** Makes a decision end in a region whose future is planned, so that it needs no plan of its own. */
public final class Steering {
  private static final int SOLVES = 12;

  /** The search ends after this many regions for each that it should reach. */
  private static final int PATIENCE = 4;

  /** A region, and the cost from there on. */
  public record Target(Region region, double value) implements Serializable {}

  /**
   * A settled decision, and the target that it reaches.
   *
   * @param target its position; -1 for none
   */
  public record Result(int target, double[] values, double cost) implements Serializable {
    static final Result NONE = new Result(-1, new double[0], Double.POSITIVE_INFINITY);
  }

  private final Problem problem;
  private final Node node;
  private final double[] state;
  private final Solver solver;
  private final DoubleSupplier secondsLeft;
  private final Program columns;
  private final List<Row> rows;

  public Steering(Problem problem, int node, double[] state, Solver solver, DoubleSupplier secondsLeft) {
    this.problem = problem;
    this.node = problem.node(node);
    this.state = state;
    this.solver = solver;
    this.secondsLeft = secondsLeft;
    columns = Programs.columnsOf(this.node.model(), 1);
    Programs.fixIncoming(columns, this.node.model(), state);
    rows = Presolve.simplify(columns, this.node.model().rows(), false);
  }

  /** Tries the targets nearest to a wanted state, until it has reached some, and returns the best. */
  public Result best(double[] wanted, List<Target> targets, int tries) {
    double[] distances = targets.stream().mapToDouble(target -> distance(target.region, wanted)).toArray();
    List<Integer> nearestFirst = IntStream.range(0, targets.size()).filter(t -> distances[t] < Double.POSITIVE_INFINITY).boxed().sorted(Comparator.comparingDouble(t -> distances[t])).limit((long) PATIENCE * tries).toList();
    Result best = Result.NONE;
    double least = Double.POSITIVE_INFINITY;
    int reached = 0;
    for (int i = 0; i < nearestFirst.size() && reached < tries && secondsLeft.getAsDouble() > 0; i++) {
      Target target = targets.get(nearestFirst.get(i));
      double[] values = into(target.region);
      if (values != null) {
        reached++;
        double cost = node.model().cost(values);
        if (cost + target.value < least) {
          least = cost + target.value;
          best = new Result(nearestFirst.get(i), values, cost);
        }
      }
    }
    return best;
  }

  private double @Nullable [] into(Region region) {
    StageModel model = node.model();
    List<Row> all = new ArrayList<>();
    for (int i = 0; i < region.forms().length; i++) {
      all.add(new Row(onColumns(region.forms()[i].terms()), region.lower()[i], region.upper()[i]));
    }
    all.addAll(rows);
    Program program = columns.copy();
    Presolve.simplify(program, all, model.lazy().size() == 0).forEach(program::addRow);
    Solution solution = new Dive(program, () -> Switches.of(model), values -> Programs.violated(model, values), solver, secondsLeft).below(Double.POSITIVE_INFINITY, 0, SOLVES);
    double[] values = solution.hasPoint() ? Decisions.settle(problem, node, state, solution.values()) : null;
    return values != null && region.contains(model.outgoingState(values)) ? values : null;
  }

  private SparseVector onColumns(SparseVector form) {
    SparseVector.Builder terms = SparseVector.builder();
    for (int k = 0; k < form.size(); k++) {
      terms.add(node.model().outgoing()[form.indices()[k]], form.values()[k]);
    }
    return terms.build();
  }

  /** Sums how far a state is beyond each bound, in ranges; infinite if no decision can mend one. */
  private double distance(Region region, double[] wanted) {
    double sum = 0;
    for (int i = 0; i < region.forms().length; i++) {
      double excess = region.excess(i, wanted);
      if (excess > 0) {
        SparseVector terms = onColumns(region.forms()[i].terms());
        double least = columns.least(terms);
        double most = columns.most(terms);
        if (least > region.upper()[i] + 1e-6 || most < region.lower()[i] - 1e-6) {
          return Double.POSITIVE_INFINITY;
        }
        sum += most - least < Double.POSITIVE_INFINITY ? excess / Math.max(excess, most - least) : excess;
      }
    }
    return sum;
  }
}
