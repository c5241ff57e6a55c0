package org.sddip.uc.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sddip.internal.highs.HighsSolver;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.run.Decisions;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;
import org.sddip.uc.Dispatch;
import org.sddip.uc.UnitCommitment;

/**
 * Drives one unit along random paths that touch its limits, stage by stage. The formulation must
 * accept exactly the paths that the plain rules accept, at the same cost, and every state on the
 * way must satisfy the declared domain rows.
 */
class UnitPathsTest {
  private static final int UNITS = Integer.getInteger("sddip.seeds", 250);
  private static final int PATHS = 6;

  @Test
  void acceptsAndPricesPathsAsThePlainRulesDo() {
    int[] feasibleAndNot = new int[2];
    try (Solver solver = HighsSolver.factory(false).create()) {
      for (int seed = 0; seed < UNITS; seed++) {
        String json = RandomInstances.loneUnit(seed);
        PlainInstance plain = PlainInstance.parse(json);
        UnitCommitment model = Cases.parse(json);
        SplittableRandom random = new SplittableRandom(seed);
        for (int k = 0; k < PATHS; k++) {
          List<UnitPast> path = new ArrayList<>();
          double expected = walk(plain, random, k % 3 == 0, path);
          assertThat(follow(model, path, solver))
              .as("%s along %s", json, path)
              .isCloseTo(expected, within(1e-6));
          feasibleAndNot[Double.isFinite(expected) ? 0 : 1]++;
        }
      }
    }
    assertThat(Arrays.stream(feasibleAndNot).min().orElseThrow()).isGreaterThan(UNITS);
  }

  /** Draws a path, which may take one step without regard to the rules, and returns its cost. */
  private static double walk(
      PlainInstance plain, SplittableRandom random, boolean careless, List<UnitPast> path) {
    PlainUnit unit = plain.units().get(0);
    int periods = plain.json().get("load").size();
    int unchecked = careless ? random.nextInt(periods) : -1;
    UnitPast past = UnitPast.initial(unit);
    double cost = 0;
    for (int t = 0; t < periods; t++) {
      UnitPast next = step(unit, past, random);
      for (int tries = 0;
          tries < 40
              && Double.isFinite(past.costOf(next, unit, plain.published())) == (t == unchecked);
          tries++) {
        next = step(unit, past, random);
      }
      cost += past.costOf(next, unit, plain.published());
      path.add(next);
      past = next;
    }
    return cost;
  }

  private static UnitPast step(PlainUnit unit, UnitPast past, SplittableRandom random) {
    if (random.nextDouble() < 0.4) {
      return past.then(false, 0, 0);
    }
    double up = past.output() + unit.ramp("rampUp");
    double down = past.output() - unit.ramp("rampDown");
    double[] outputs = {
      unit.min(),
      unit.max(),
      unit.startupRamp(),
      unit.shutdownRamp(),
      past.output(),
      up,
      down,
      up + unit.startupRamp(),
      down - unit.shutdownRamp()
    };
    double output =
        outputs[random.nextInt(outputs.length)]
            + (random.nextDouble() < 0.2 ? random.nextInt(-1, 2) : 0);
    return past.then(true, Math.max(unit.min(), Math.min(unit.max(), output)), 0);
  }

  private static double follow(UnitCommitment model, List<UnitPast> path, Solver solver) {
    Problem problem = model.problem();
    double[] state = problem.initialState();
    double cost = 0;
    for (Node node : problem.nodes()) {
      solver.load(pinned(node.model(), state, path));
      Solution solution = solver.solveMip(MipSettings.stage(1e-9), () -> 60);
      if (!solution.hasPoint()) {
        return Double.POSITIVE_INFINITY;
      }
      double[] values = Decisions.settle(problem, node, state, solution.values());
      Dispatch dispatch = model.dispatch(node, values);
      // A status that the data settle has no variable to fix.
      if (IntStream.range(0, dispatch.periods())
          .anyMatch(k -> dispatch.isOn(k, 0) != path.get(dispatch.firstPeriod() + k).on())) {
        return Double.POSITIVE_INFINITY;
      }
      assertThat(node.model().cost(values))
          .as("priced anew")
          .isCloseTo(solution.objective(), within(1e-3));
      assertThat(node.model().domainRows()).allMatch(row -> row.violation(values) < 1e-9);
      cost += node.model().cost(values);
      state = node.model().outgoingState(values);
    }
    return cost;
  }

  /** Returns a stage with its state and the path's decisions fixed. */
  private static Program pinned(StageModel model, double[] state, List<UnitPast> path) {
    Program program = new Program();
    Map<String, Variable> byName =
        model.variables().stream().collect(Collectors.toMap(Variable::name, variable -> variable));
    model
        .variables()
        .forEach(
            column ->
                program.addColumn(
                    column.lower(),
                    column.upper(),
                    model.costs()[column.index()],
                    column.integer()));
    model.rows().forEach(program::addRow);
    program.addConstant(model.constant());
    IntStream.range(0, state.length)
        .filter(s -> model.incoming()[s] >= 0)
        .forEach(s -> program.setBounds(model.incoming()[s], state[s], state[s]));
    for (int t = 0; t < path.size(); t++) {
      Variable output = byName.get("output[g0," + (t + 1) + "]");
      Variable on = byName.get("on[g0," + (t + 1) + "]");
      UnitPast wanted = path.get(t);
      if (output == null) {
        continue;
      }
      if (on != null) {
        program.setBounds(on.index(), wanted.on() ? 1 : 0, wanted.on() ? 1 : 0);
      }
      program.addRow(
          new Row(
              SparseVector.builder().add(output.index(), 1).build(),
              wanted.output(),
              wanted.output()));
    }
    return program;
  }
}
