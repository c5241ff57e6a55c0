package org.sddip.internal.plan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.run.Decisions;
import org.sddip.internal.store.Setup;
import org.sddip.internal.task.Question;
import org.sddip.model.Node;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;

/**
 * Makes a decision end in a region whose cost-to-go is planned, so that it needs no plan of its
 * own. It tries the targets nearest to a wanted state, until it has reached some, and takes the
 * best.
 */
public record Recombination(
    int node, double[] state, double[] wanted, List<Target> targets, int tries)
    implements Question.Cold<Recombination.Result> {
  private static final int SOLVES = 12;

  /** The search ends after this many regions for each that it should reach. */
  private static final int TRIES_BY_TARGET = 4;

  /** A region, and the cost from there on. */
  public record Target(Region region, double value) implements Serializable {}

  /** A settled decision, and the position of the target that it reaches, or -1. */
  public record Result(int target, double[] values, double cost) implements Serializable {
    static final Result NONE = new Result(-1, new double[0], Double.POSITIVE_INFINITY);
  }

  @Override
  public Result run(Setup setup, Solver solver, DoubleSupplier secondsLeft) {
    if (secondsLeft.getAsDouble() <= 0) {
      return Result.NONE;
    }
    Node own = setup.problem.node(node);
    StageModel model = own.model();
    Program columns = Programs.columnsOf(model, 1);
    Programs.fixIncoming(columns, model, state);
    List<Row> rows = Presolve.simplify(columns, model.rows(), false);
    double[] distances =
        targets.stream().mapToDouble(each -> distance(model, columns, each.region)).toArray();
    int[] nearest = Vectors.ascending(distances.length, t -> distances[t]);
    Result best = Result.NONE;
    double least = Double.POSITIVE_INFINITY;
    int most = Math.min(nearest.length, TRIES_BY_TARGET * tries);
    for (int i = 0, reached = 0; i < most && reached < tries; i++) {
      if (Double.isInfinite(distances[nearest[i]]) || secondsLeft.getAsDouble() <= 0) {
        break;
      }
      Target target = targets.get(nearest[i]);
      Program program = into(model, columns, rows, target.region);
      Function<double[], List<Row>> lazy = point -> Programs.violated(model, point);
      Solution found =
          new Dive(program, () -> Switches.of(model), lazy, solver, secondsLeft).best(SOLVES);
      double[] values =
          found.hasPoint() ? Decisions.settle(setup.problem, own, state, found.values()) : null;
      if (values != null && target.region.contains(model.outgoingState(values))) {
        reached++;
        double cost = model.cost(values);
        best = cost + target.value < least ? new Result(nearest[i], values, cost) : best;
        least = Math.min(least, cost + target.value);
      }
    }
    return best;
  }

  private static Program into(StageModel model, Program columns, List<Row> rows, Region region) {
    List<Row> all = new ArrayList<>();
    for (int i = 0; i < region.forms().length; i++) {
      all.add(new Row(onColumns(model, region, i), region.lower()[i], region.upper()[i]));
    }
    all.addAll(rows);
    Program program = columns.copy();
    Presolve.simplify(program, all, model.lazy().size() == 0).forEach(program::addRow);
    return program;
  }

  private static SparseVector onColumns(StageModel model, Region region, int position) {
    return Programs.moved(region.forms()[position].terms(), model.outgoing());
  }

  /** Sums, in ranges, how far the wanted state is beyond each bound; infinite if out of reach. */
  private double distance(StageModel model, Program columns, Region region) {
    double sum = 0;
    for (int i = 0; i < region.forms().length; i++) {
      double excess = region.excess(i, wanted);
      if (excess > 0) {
        SparseVector terms = onColumns(model, region, i);
        double least = columns.least(terms);
        double most = columns.most(terms);
        if (least > region.upper()[i] + 1e-6 || most < region.lower()[i] - 1e-6) {
          return Double.POSITIVE_INFINITY;
        }
        sum += Double.isFinite(most - least) ? excess / Math.max(excess, most - least) : excess;
      }
    }
    return sum;
  }
}
