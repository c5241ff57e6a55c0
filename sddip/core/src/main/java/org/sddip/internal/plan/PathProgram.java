package org.sddip.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.sddip.internal.approximation.Setup;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/** The linear program of one scenario, whose stages are mixtures of sibling nodes. */
public final class PathProgram {
  private final Program program = new Program();
  private final List<StageModel> models = new ArrayList<>();
  private final List<int[]> columns = new ArrayList<>();

  /** By row: its stage, and its terms there. */
  private final List<Map.Entry<Integer, SparseVector>> origins = new ArrayList<>();

  private final Setup setup;

  private PathProgram(Setup setup) {
    this.setup = setup;
  }

  /** Solves it, given for each stage the shares of some siblings, by their indexes. */
  public static PathRelaxation relax(
      Setup setup, List<SparseVector> mixtures, Solver solver, DoubleSupplier secondsLeft) {
    if (secondsLeft.getAsDouble() <= 0) {
      return PathRelaxation.FAILED;
    }
    PathProgram path = new PathProgram(setup);
    mixtures.forEach(path::addStage);
    solver.load(path.program);
    Solution solution = Programs.solveLazily(solver, path::violated, secondsLeft);
    return solution.isOptimal() ? path.read(solution) : PathRelaxation.FAILED;
  }

  private void addStage(SparseVector mixture) {
    List<StageModel> mixed =
        Arrays.stream(mixture.indices()).mapToObj(n -> setup.problem().node(n).model()).toList();
    ToDoubleFunction<ToDoubleFunction<StageModel>> mean =
        number -> mean(mixed, mixture.values(), number);
    StageModel model = mixed.get(mixed.size() / 2);
    int stage = models.size();
    int[] own = new int[model.variables().size()];
    Arrays.fill(own, -1);
    double[] initial = stage == 0 ? setup.problem().initialState() : new double[0];
    for (int s = 0; s < model.incoming().length; s++) {
      if (model.incoming()[s] >= 0) {
        own[model.incoming()[s]] =
            stage == 0
                ? program.addColumn(initial[s], initial[s])
                : columns.get(stage - 1)[models.get(stage - 1).outgoing()[s]];
      }
    }
    for (Variable variable : model.variables()) {
      int j = variable.index();
      if (own[j] < 0) {
        own[j] =
            program.addColumn(
                mean.applyAsDouble(one -> one.variables().get(j).lower()),
                mean.applyAsDouble(one -> one.variables().get(j).upper()),
                0,
                variable.integer());
      }
      program.setCost(own[j], program.cost(own[j]) + model.costs()[j] / setup.unit());
    }
    models.add(model);
    columns.add(own);
    for (int i = 0; i < model.rows().size(); i++) {
      int row = i;
      program.addRow(
          place(
              stage,
              new Row(
                  model.rows().get(i).terms(),
                  mean.applyAsDouble(one -> one.rows().get(row).lower()),
                  mean.applyAsDouble(one -> one.rows().get(row).upper()))));
      origins.add(Map.entry(stage, model.rows().get(i).terms()));
    }
  }

  private static double mean(
      List<StageModel> models, double[] shares, ToDoubleFunction<StageModel> number) {
    double first = number.applyAsDouble(models.get(0));
    double sum = 0;
    boolean same = true;
    for (int k = 0; k < shares.length; k++) {
      double own = number.applyAsDouble(models.get(k));
      sum += shares[k] * own;
      same &= own == first;
    }
    return same ? first : sum;
  }

  private Row place(int stage, Row row) {
    SparseVector.Builder terms = SparseVector.builder();
    for (int k = 0; k < row.terms().size(); k++) {
      terms.add(columns.get(stage)[row.terms().indices()[k]], row.terms().values()[k]);
    }
    return new Row(terms.build(), row.lower(), row.upper());
  }

  private List<Row> violated(double[] point) {
    List<Row> violated = new ArrayList<>();
    for (int t = 0; t < models.size(); t++) {
      int stage = t;
      Programs.violated(models.get(t), pick(point, columns.get(t)))
          .forEach(row -> violated.add(place(stage, row)));
    }
    return violated;
  }

  private PathRelaxation read(Solution solution) {
    List<double[]> worth =
        models.stream()
            .map(model -> Arrays.stream(model.costs()).map(cost -> cost / setup.unit()).toArray())
            .toList();
    for (int i = 0; i < origins.size(); i++) {
      SparseVector terms = origins.get(i).getValue();
      for (int k = 0; k < terms.size(); k++) {
        worth.get(origins.get(i).getKey())[terms.indices()[k]] -=
            solution.rowDuals()[i] * terms.values()[k];
      }
    }
    double[][] states = new double[models.size()][];
    double[][] slopes = new double[models.size()][];
    double[][] hereAndNow = new double[models.size()][];
    for (int t = models.size() - 1; t >= 0; t--) {
      StageModel model = models.get(t);
      // A state that is passed through is worth what it is worth to the next stage too.
      for (int s = 0; t + 1 < slopes.length && s < model.outgoing().length; s++) {
        if (model.outgoing()[s] >= 0) {
          worth.get(t)[model.outgoing()[s]] += slopes[t + 1][s];
        }
      }
      double[] values = pick(solution.values(), columns.get(t));
      states[t] = pick(values, model.incoming());
      slopes[t] =
          Arrays.stream(pick(worth.get(t), model.incoming()))
              .map(slope -> Math.abs(slope) < 1e-9 ? 0 : slope)
              .toArray();
      hereAndNow[t] = pick(values, model.hereAndNow());
    }
    return new PathRelaxation(List.of(states), List.of(slopes), List.of(hereAndNow));
  }

  private static double[] pick(double[] values, int[] positions) {
    return Arrays.stream(positions).mapToDouble(at -> at < 0 ? 0 : values[at]).toArray();
  }
}
