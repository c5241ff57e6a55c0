package org.sddip.benchmarks.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.model.Affine;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageBuilder;
import org.sddip.model.StageModel;
import org.sddip.model.State;
import org.sddip.model.Variable;

/**
 * A copy of a one-bus unit commitment problem, with the changes that no instance file can state.
 */
final class RestatedProblem {
  private RestatedProblem() {}

  /**
   * Copies a problem.
   *
   * @param adapting whether the two-stage model fixes the statuses alone
   * @param excluded solutions of the first node, whose statuses it may not have
   */
  static Problem of(Problem problem, boolean adapting, List<double[]> excluded) {
    ProblemBuilder builder =
        Problem.builder(problem.name()).risk(problem.risk()).pricing(problem.pricing());
    List<State> states =
        problem.states().stream()
            .map(
                state ->
                    state.integer()
                        ? builder.integerState(
                            state.name(), state.lower(), state.upper(), state.initial())
                        : builder.continuousState(
                            state.name(), state.lower(), state.upper(), state.initial()))
            .toList();
    List<Integer> copies = new ArrayList<>();
    for (Node node : problem.nodes()) {
      copies.add(
          builder.node(
              node.name(),
              node.outcome(),
              stage -> {
                List<Variable> variables = copy(node.model(), states, stage);
                List<Variable> fixed =
                    Arrays.stream(node.model().hereAndNow()).mapToObj(variables::get).toList();
                List<Variable> statuses =
                    fixed.stream().filter(variable -> variable.name().startsWith("on")).toList();
                (adapting ? statuses : fixed).forEach(stage::hereAndNow);
                if (node.stage() == 0) {
                  excluded.forEach(
                      values ->
                          stage.atLeast(
                              Affine.sum(
                                  statuses,
                                  on ->
                                      values[on.index()] > 0.5
                                          ? Affine.of(1).minus(on)
                                          : Affine.of(on)),
                              1));
                }
              }));
    }
    for (Node node : problem.nodes()) {
      for (int k = 0; k < node.next().size(); k++) {
        builder.edge(
            copies.get(node.index()),
            copies.get(node.next().nodes()[k]),
            node.next().probabilities()[k]);
      }
    }
    return builder.start(copies.get(0), 1).build();
  }

  private static List<Variable> copy(StageModel model, List<State> states, StageBuilder stage) {
    List<Integer> incoming = Arrays.stream(model.incoming()).boxed().toList();
    List<Variable> variables = new ArrayList<>();
    for (Variable own : model.variables()) {
      int state = incoming.indexOf(own.index());
      variables.add(
          state >= 0
              ? stage.incoming(states.get(state))
              : own.integer()
                  ? stage.integer(own.name(), own.lower(), own.upper())
                  : stage.continuous(own.name(), own.lower(), own.upper()));
    }
    states.stream()
        .filter(state -> model.outgoing()[state.index()] >= 0)
        .forEach(state -> stage.outgoing(state, variables.get(model.outgoing()[state.index()])));
    List<Integer> demands = model.demands().stream().map(StageModel.Demand::row).toList();
    for (int i = 0; i < model.rows().size(); i++) {
      Row row = model.rows().get(i);
      if (demands.contains(i)) {
        stage.demand("load", sum(row.terms(), variables), row.lower(), row.upper());
      } else {
        stage.between(sum(row.terms(), variables), row.lower(), row.upper());
      }
    }
    stage.objective(sum(SparseVector.of(model.costs()), variables).plus(model.constant()));
    return variables;
  }

  private static Affine sum(SparseVector terms, List<Variable> variables) {
    return Affine.sum(
        IntStream.range(0, terms.size()).boxed().toList(),
        k -> Affine.of(terms.values()[k], variables.get(terms.indices()[k])));
  }
}
