package org.sddip.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;

/**
 * Collects the variables, rows and objective of one node. It serves only while the node's
 * definition runs, and refuses the variables of any other node.
 */
public final class StageBuilder {
  private final String node;
  private final Ownership ownership;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Row> domainRows = new ArrayList<>();
  private final List<StageModel.Demand> demands = new ArrayList<>();
  private final Map<Integer, Variable> incoming = new HashMap<>();
  private final Map<Integer, Variable> outgoing = new HashMap<>();
  private final List<Variable> hereAndNow = new ArrayList<>();
  private final Expression objective = new Expression();
  private LazyConstraints lazy = LazyConstraints.NONE;
  private boolean built;

  StageBuilder(String node, Ownership ownership) {
    this.node = node;
    this.ownership = ownership;
  }

  /** Adds a continuous variable. */
  public Variable continuous(String name, double lower, double upper) {
    return variable(name, lower, upper, false);
  }

  /** Adds an integer variable. */
  public Variable integer(String name, double lower, double upper) {
    return variable(name, lower, upper, true);
  }

  /** Adds a variable that is 0 or 1. */
  public Variable binary(String name) {
    return variable(name, 0, 1, true);
  }

  /** Returns the variable that holds a state's value as the stage begins. */
  public Variable incoming(State state) {
    ownership.require(state, node);
    return incoming.computeIfAbsent(state.index(), unused -> copy(state, "_in"));
  }

  /** Returns the variable that holds a state's value as the stage ends. */
  public Variable outgoing(State state) {
    ownership.require(state, node);
    return outgoing.computeIfAbsent(state.index(), unused -> copy(state, "_out"));
  }

  /** Hands on an existing variable, possibly an incoming one, as a state. */
  public void outgoing(State state, Variable variable) {
    ownership.require(state, node);
    requireOwn(variable);
    if (variable.lower() < state.lower()
        || variable.upper() > state.upper()
        || (state.integer() && !variable.integer())) {
      throw new InputException(
          "Variable '"
              + variable.name()
              + "' can take values that state '"
              + state.name()
              + "' cannot. Narrow the variable or widen the state.");
    }
    outgoing.put(state.index(), variable);
  }

  /** Requires {@code expression >= lower}. */
  public void atLeast(Affine expression, double lower) {
    atLeast(expression.toExpression(), lower);
  }

  /** Does the same for a mutable expression. */
  public void atLeast(Expression expression, double lower) {
    between(expression, lower, Double.POSITIVE_INFINITY);
  }

  /** Requires {@code expression <= upper}. */
  public void atMost(Affine expression, double upper) {
    atMost(expression.toExpression(), upper);
  }

  /** Does the same for a mutable expression. */
  public void atMost(Expression expression, double upper) {
    between(expression, Double.NEGATIVE_INFINITY, upper);
  }

  /** Requires {@code expression = value}. */
  public void equal(Affine expression, double value) {
    equal(expression.toExpression(), value);
  }

  /** Does the same for a mutable expression. */
  public void equal(Expression expression, double value) {
    between(expression, value, value);
  }

  /** Requires {@code lower <= expression <= upper}. */
  public void between(Affine expression, double lower, double upper) {
    between(expression.toExpression(), lower, upper);
  }

  /** Does the same for a mutable expression. */
  public void between(Expression expression, double lower, double upper) {
    rows.add(row(expression, lower, upper));
  }

  /**
   * Adds a row that states a requirement to be covered. The solver rounds such rows into valid
   * inequalities, and an infeasible problem is explained by their shortfall.
   */
  public void demand(String label, Affine expression, double lower, double upper) {
    demand(label, expression.toExpression(), lower, upper);
  }

  /** Does the same for a mutable expression. */
  public void demand(String label, Expression expression, double lower, double upper) {
    demands.add(new StageModel.Demand(rows.size(), label));
    between(expression, lower, upper);
  }

  /**
   * Declares a row on incoming states that every state arriving here satisfies. It makes cuts
   * stronger. One that a reachable state violates makes them invalid.
   */
  public void domain(Affine expression, double lower, double upper) {
    domain(expression.toExpression(), lower, upper);
  }

  /** Does the same for a mutable expression. */
  public void domain(Expression expression, double lower, double upper) {
    domainRows.add(row(expression, lower, upper));
  }

  /** Sets the stage's lazy constraints, whose rows name this stage's variables by index. */
  public void lazy(LazyConstraints constraints) {
    requireOpen();
    lazy = constraints;
  }

  /** Adds to the stage's objective: a cost, or a reward where the problem maximises. */
  public void objective(Affine expression) {
    objective(expression.toExpression());
  }

  /** Does the same for a mutable expression. */
  public void objective(Expression expression) {
    requireOpen();
    objective.plus(1, expression);
  }

  /** Marks a decision that the two-stage model takes before any outcome is seen. */
  public void hereAndNow(Variable variable) {
    requireOwn(variable);
    hereAndNow.add(variable);
  }

  /** Builds the model, sharing equal parts with a sibling so that many outcomes cost little. */
  StageModel build(int stateCount, double sign, @Nullable StageModel sibling) {
    Expression cost = new Expression().plus(sign, objective);
    requireValid(cost);
    built = true;
    return new StageModel(
        share(variables, sibling == null ? List.of() : sibling.variables()),
        same(cost.terms().toDense(variables.size()), sibling == null ? null : sibling.costs()),
        cost.constant(),
        shareRows(rows, sibling == null ? List.of() : sibling.rows()),
        share(domainRows, sibling == null ? List.of() : sibling.domainRows()),
        List.copyOf(demands),
        same(columns(incoming, stateCount), sibling == null ? null : sibling.incoming()),
        same(columns(outgoing, stateCount), sibling == null ? null : sibling.outgoing()),
        hereAndNow.stream().mapToInt(Variable::index).toArray(),
        lazy);
  }

  private Variable copy(State state, String suffix) {
    return variable(state.name() + suffix, state.lower(), state.upper(), state.integer());
  }

  private Variable variable(String name, double lower, double upper, boolean integer) {
    requireOpen();
    if (Double.isNaN(lower) || Double.isNaN(upper)) {
      throw new InputException(
          "A bound of variable '" + name + "' is not a number. Use an infinite bound for none.");
    }
    Variable variable =
        new Variable(
            variables.size(),
            ownership.pooled(name),
            asSolved(integer ? Math.ceil(lower - 1e-9) + 0.0 : lower),
            asSolved(integer ? Math.floor(upper + 1e-9) : upper),
            integer);
    variables.add(variable);
    return variable;
  }

  /** Returns a bound as solvers read it: from 1e20 on it is infinite. */
  static double asSolved(double bound) {
    return Math.abs(bound) >= 1e20 ? Math.copySign(Double.POSITIVE_INFINITY, bound) : bound;
  }

  private Row row(Expression expression, double lower, double upper) {
    requireValid(expression);
    if (Double.isNaN(lower) || Double.isNaN(upper)) {
      throw new InputException(
          "A bound of row " + rows.size() + " is not a number. Use an infinite bound for none.");
    }
    return new Row(
        expression.terms(), lower - expression.constant(), upper - expression.constant());
  }

  private void requireOpen() {
    if (built) {
      throw new InputException(
          "The builder of "
              + node
              + " is used after its definition has ended. Use the one that"
              + " each definition is given.");
    }
  }

  private void requireOwn(Variable variable) {
    requireOpen();
    ownership.require(variable, variables, node);
  }

  private void requireValid(Expression expression) {
    requireOpen();
    expression.variables().forEach(this::requireOwn);
    SparseVector terms = expression.terms();
    for (int k = 0; k < terms.size(); k++) {
      if (!Double.isFinite(terms.values()[k])) {
        throw new InputException(
            "The coefficient of '"
                + variables.get(terms.indices()[k]).name()
                + "' is "
                + terms.values()[k]
                + ". Use a finite number.");
      }
    }
    if (!Double.isFinite(expression.constant())) {
      throw new InputException(
          "An expression has the constant " + expression.constant() + ". Use a finite number.");
    }
  }

  private static <T> List<T> share(List<T> own, List<T> sibling) {
    if (own.equals(sibling)) {
      return sibling;
    }
    return IntStream.range(0, own.size())
        .mapToObj(
            i ->
                i < sibling.size() && sibling.get(i).equals(own.get(i))
                    ? sibling.get(i)
                    : own.get(i))
        .toList();
  }

  /** Returns the sibling's array or vector in place of an equal one. */
  private static <A> A same(A own, @Nullable A sibling) {
    return sibling != null && Objects.deepEquals(own, sibling) ? sibling : own;
  }

  /** Rows that differ in their sides alone still share their terms. */
  private static List<Row> shareRows(List<Row> own, List<Row> sibling) {
    List<Row> rows = new ArrayList<>(own);
    for (int i = 0; i < Math.min(own.size(), sibling.size()); i++) {
      Row row = own.get(i);
      rows.set(i, new Row(same(row.terms(), sibling.get(i).terms()), row.lower(), row.upper()));
    }
    return share(rows, sibling);
  }

  private static int[] columns(Map<Integer, Variable> byState, int stateCount) {
    int[] columns = new int[stateCount];
    Arrays.fill(columns, -1);
    byState.forEach((state, variable) -> columns[state] = variable.index());
    return columns;
  }
}
