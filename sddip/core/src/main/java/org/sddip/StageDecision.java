package org.sddip;

import java.util.List;
import org.sddip.io.Spelling;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.State;
import org.sddip.model.Variable;

/** The values of one node's variables. */
public final class StageDecision {
  private final Problem problem;
  private final Node node;
  private final double[] values;

  StageDecision(Problem problem, Node node, double[] values) {
    this.problem = problem;
    this.node = node;
    this.values = values;
  }

  /** Reads a step of a plan for this problem. */
  public static StageDecision of(Problem problem, Plan.Step step) {
    return new StageDecision(problem, problem.node(step.node()), step.values());
  }

  /** Returns the stage and outcome that it is for. */
  public Node node() {
    return node;
  }

  /**
   * Returns this stage's part of the objective: a cost, or a reward where the problem maximises.
   */
  public double objective() {
    double cost = node.model().cost(values);
    return problem.maximize() ? 0 - cost : cost;
  }

  /** Returns the state that it hands on, by {@link State#index}, with 0 for any that it leaves. */
  public double[] outgoingState() {
    return node.model().outgoingState(values);
  }

  /**
   * Returns a variable's value. One kept from another node stands for its namesake here.
   *
   * @throws InputException if this node has no such variable
   */
  public double value(Variable variable) {
    List<Variable> own = node.model().variables();
    int index = variable.index();
    return index < own.size() && own.get(index).name().equals(variable.name())
        ? values[index]
        : value(variable.name());
  }

  /**
   * Returns the value of the variable with this name.
   *
   * @throws InputException if this node has none, or several
   */
  public double value(String name) {
    List<Variable> own = node.model().variables();
    List<Variable> named = own.stream().filter(each -> each.name().equals(name)).toList();
    if (named.isEmpty()) {
      String advice = Spelling.advice(name, own.stream().map(Variable::name).toList());
      throw InputException.of("%s has no variable '%s'. %s", node.name(), name, advice);
    }
    if (named.size() > 1) {
      throw InputException.of(
          "%s has several variables named '%s'. Ask by the variable itself.", node.name(), name);
    }
    return values[named.get(0).index()];
  }

  /**
   * Returns the value with which a state is handed on.
   *
   * @throws InputException if this node does not hand it on
   */
  public double value(State state) {
    int column = problem.states().contains(state) ? node.model().outgoing()[state.index()] : -1;
    if (column < 0) {
      throw new InputException(
          node.name() + " does not hand on state '" + state.name() + "'. Ask for a variable.");
    }
    return values[column];
  }
}
