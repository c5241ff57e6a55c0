package org.sddip.uc.internal.formulation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.sddip.model.StageBuilder;
import org.sddip.model.StageModel;
import org.sddip.model.State;
import org.sddip.model.Variable;
import org.sddip.uc.internal.instance.Penalties;

/**
 * The part of a stage that is the same under every outcome, recorded once and copied into each
 * node. Rows that the variables' bounds imply are left out.
 */
final class StageDraft {
  private final List<Variable> variables = new ArrayList<>();
  private final List<Consumer<StageBuilder>> steps = new ArrayList<>();
  private final List<Linear> costs = new ArrayList<>();
  private final List<Rule> rules = new ArrayList<>();
  private final Map<Integer, State> statesByVariable = new HashMap<>();
  private final List<PricedState> pricedStates = new ArrayList<>();
  private boolean commits;
  private int variablesBefore;
  private int costsBefore;

  Linear continuous(String name, double lower, double upper) {
    steps.add(stage -> stage.continuous(name, lower, upper));
    return add(name, lower, upper, false);
  }

  Linear binary(String name) {
    steps.add(stage -> stage.binary(name));
    return add(name, 0, 1, true);
  }

  /** Adds a binary that the two-stage model fixes in advance. */
  Linear commitment(String name) {
    Linear decision = binary(name);
    steps.add(stage -> stage.hereAndNow(stage.variable(decision.index())));
    commits = true;
    return decision;
  }

  /** Shows that the problem has a two-stage model, even where the data settle every status. */
  void requireCommitment() {
    if (!commits) {
      steps.add(stage -> stage.hereAndNow(stage.integer("nothingToCommit", 0, 0)));
      add("nothingToCommit", 0, 0, true);
    }
  }

  /** Reads a state, which must be done at most once. */
  Linear incoming(State state) {
    steps.add(stage -> stage.incoming(state));
    statesByVariable.put(variables.size(), state);
    return add(state.name() + "_in", state.lower(), state.upper(), state.integer());
  }

  /** Hands on a variable, or a sum of binaries of which at most one is 1. */
  void outgoing(State state, Linear value) {
    Linear handed = value.isVariable() ? value : binary(state.name() + "_out");
    if (!value.isVariable()) {
      equal(handed, value);
      rule(Rule.largest(handed, List.of(value)));
    }
    steps.add(stage -> stage.outgoing(state, stage.variable(handed.index())));
  }

  void atMost(Linear left, Linear right) {
    Linear excess = left.minus(right);
    if (Double.isFinite(excess.constant()) && largest(excess) > 0) {
      steps.add(stage -> stage.atMost(excess.in(stage), 0));
    }
  }

  void equal(Linear left, Linear right) {
    Linear difference = left.minus(right);
    if (!difference.isZero()) {
      steps.add(stage -> stage.equal(difference.in(stage), 0));
    }
  }

  /** States that every incoming state has {@code left <= right}. */
  void domain(Linear left, Linear right) {
    Linear excess = left.minus(right);
    if (excess.terms().size() > 0 && largest(excess) > 0) {
      steps.add(stage -> stage.domain(excess.in(stage), Double.NEGATIVE_INFINITY, 0));
    }
  }

  void pay(double price, Linear amount) {
    costs.add(amount.times(price));
  }

  /** Adds variables and rows whose costs are paid elsewhere. */
  void withoutCosts(Runnable additions) {
    int paid = costs.size();
    additions.run();
    costs.subList(paid, costs.size()).clear();
  }

  /** How far a solution misses a requirement; 0 or less where it meets it. */
  interface Miss extends Serializable {
    double of(StageModel model, double[] values);
  }

  /** Adds a variable that pays for a miss, with its pricing, unless the miss is forbidden. */
  Linear slack(String name, double price, Miss miss) {
    if (price == Penalties.FORBIDDEN) {
      return Linear.ZERO;
    }
    Linear slack = continuous(name, 0, Double.POSITIVE_INFINITY);
    int column = slack.index();
    pay(price, slack);
    rule((model, values) -> values[column] = Math.max(0, miss.of(model, values)));
    return slack;
  }

  /** Appends a step of the pricing, which runs after those added before it. */
  void rule(Rule rule) {
    rules.add(rule);
  }

  /**
   * Notes that wherever one form is positive, pricing depends on the incoming states in another.
   */
  void pricedBy(Linear when, Linear form) {
    Arrays.stream(form.terms().indices())
        .mapToObj(statesByVariable::get)
        .filter(Objects::nonNull)
        .forEach(state -> pricedStates.add(new PricedState(state.index(), when)));
  }

  List<PricedState> pricedStates() {
    return List.copyOf(pricedStates);
  }

  /** Returns what has been added since the last call. */
  StageLayout.Part endPart() {
    double fixed =
        costs.subList(costsBefore, costs.size()).stream().mapToDouble(Linear::constant).sum();
    StageLayout.Part part = new StageLayout.Part(variablesBefore, variables.size(), fixed);
    variablesBefore = variables.size();
    costsBefore = costs.size();
    return part;
  }

  List<Rule> rules() {
    return List.copyOf(rules);
  }

  /** Returns what writes the draft into a node that is still empty. */
  Consumer<StageBuilder> finish() {
    Linear objective = Linear.sum(costs);
    return stage -> {
      steps.forEach(step -> step.accept(stage));
      stage.objective(objective.in(stage));
    };
  }

  private Linear add(String name, double lower, double upper, boolean integer) {
    variables.add(new Variable(variables.size(), name, lower, upper, integer));
    return Linear.column(variables.size() - 1);
  }

  private double largest(Linear form) {
    double largest = form.constant();
    for (int k = 0; k < form.terms().size(); k++) {
      Variable variable = variables.get(form.terms().indices()[k]);
      double coefficient = form.terms().values()[k];
      largest += coefficient * (coefficient > 0 ? variable.upper() : variable.lower());
    }
    return largest;
  }
}
