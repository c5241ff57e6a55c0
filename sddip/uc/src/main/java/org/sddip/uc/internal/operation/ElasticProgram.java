package org.sddip.uc.internal.operation;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.sddip.internal.lp.Solution;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Variable;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Penalties;

/**
 * Stage problems in a row, whose load, reserve and line limits can be missed at a prohibitive
 * price.
 */
final class ElasticProgram {
  private static final double LEAST_PRICE = 1e4;
  private static final double GAP = 1e-7;

  private final StageChain chain;
  private final Instance instance;
  private final double price;
  private final Node first;
  private Node last;

  /** Starts with a stage and the state in which it begins. */
  ElasticProgram(Instance instance, Node first, double[] state) {
    this.instance = instance;
    this.price = prohibitivePrice(instance);
    this.chain = new StageChain(price);
    this.first = first;
    this.last = first;
    append(first);
    int[] incoming = first.model().incoming();
    for (int s = 0; s < state.length; s++) {
      if (incoming[s] >= 0) {
        chain.fix(incoming[s], state[s]);
      }
    }
  }

  /** Adds the next stage. */
  void append(Node node) {
    // The load rows are the first demands. Reserve is given up before load is.
    Map<Integer, Double> prices = new HashMap<>();
    int periods = instance.stages().get(node.stage()).periods();
    node.model()
        .demands()
        .forEach(demand -> prices.put(demand.row(), prices.size() < periods ? price : price / 4));
    chain.append(node.model(), prices);
    last = node;
  }

  /** Fixes the latest stage's status, starts and stops as in another solution of that stage. */
  void commitAs(double[] values) {
    for (int column : last.model().hereAndNow()) {
      chain.fix(column, values[column]);
    }
  }

  /** Returns the first stage's best decision, priced by the problem that it is part of. */
  double[] solve(Problem problem) {
    Solution solution = chain.solveMip(GAP);
    if (!solution.hasPoint()) {
      throw new IllegalStateException(
          "No decision was found for stage "
              + (first.stage() + 1)
              + ", even with load left unserved.");
    }
    double[] values =
        first.model().variables().stream()
            .mapToDouble(each -> clean(each, solution.values()[each.index()]))
            .toArray();
    problem.pricing().settle(first, values);
    return values;
  }

  private static double clean(Variable variable, double value) {
    return Math.max(
            variable.lower(),
            Math.min(variable.upper(), variable.integer() ? Math.rint(value) : value))
        + 0.0;
  }

  /** Returns a price for a MWh well above any that the instance sets, and a unit's dearest hour. */
  private static double prohibitivePrice(Instance instance) {
    Penalties prices = instance.penalties();
    DoubleStream hours =
        instance.generators().stream()
            .mapToDouble(unit -> unit.startupCosts().coldest() + unit.curve().at(unit.maxOutput()));
    DoubleStream overloads =
        instance.network().lines().stream().mapToDouble(line -> line.overloadCost().most());
    DoubleStream set =
        DoubleStream.of(
            LEAST_PRICE, prices.shedding(), prices.surplus(), prices.reserveShortfall());
    return 10
        * DoubleStream.concat(DoubleStream.concat(hours, overloads), set)
            .filter(Double::isFinite)
            .max()
            .orElseThrow();
  }
}
