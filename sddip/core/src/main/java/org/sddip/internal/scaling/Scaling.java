package org.sddip.internal.scaling;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.sddip.internal.lp.Programs;
import org.sddip.model.Node;
import org.sddip.model.Pricing;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.StageModel;
import org.sddip.model.State;
import org.sddip.model.Variable;

/**
 * A problem as given, and the same in the units in which it is solved. Amounts in dollars or cubic
 * metres are brought to the sizes that the solver's tolerances are made for, once, so that no other
 * class has to allow for them. Costs keep their unit, and an ordinary problem stays as it is.
 */
public final class Scaling implements Serializable {
  public final Problem given;
  public final Problem problem;
  public final Conversion toUser;
  public final Conversion toSolver;

  private record ScaledPricing(Problem given, Conversion toUser, Conversion toSolver)
      implements Pricing {
    @Override
    public void settle(Node node, double[] values) {
      double[] own = toUser.values(node.index(), values);
      given.pricing().settle(given.node(node.index()), own);
      System.arraycopy(toSolver.values(node.index(), own), 0, values, 0, values.length);
    }

    @Override
    public int[] pricedStates(Node node, double[] values) {
      return given
          .pricing()
          .pricedStates(given.node(node.index()), toUser.values(node.index(), values));
    }
  }

  private Scaling(Problem given, Conversion toUser) {
    this.given = given;
    this.toUser = toUser;
    toSolver = toUser.inverse();
    problem = toUser.changesNothing() ? given : scaled();
  }

  public static Scaling of(Problem given) {
    return new Scaling(given, Units.of(given));
  }

  public static Scaling none(Problem given) {
    return new Scaling(given, Conversion.NONE);
  }

  /** Returns a row on a node's variables as given, as a row of the problem to solve. */
  public Row row(int node, Row row) {
    return toUser.changesNothing()
        ? row
        : scaler(node).row(row, given.node(node).model().variables());
  }

  /** Returns the amount of one of a node's own rows that counts as 1. */
  public double rowUnit(int node, int row) {
    StageModel model = given.node(node).model();
    return toUser.changesNothing()
        ? 1
        : scaler(node).rowUnit(model.rows().get(row).terms(), model.variables());
  }

  /** Converts a stage problem from outside the tree that stands in for a node's. */
  public StandIn standIn(int node, StageModel model) {
    double[] units = new double[model.variables().size()];
    Map<String, Double> named = new HashMap<>();
    for (Variable each : given.node(node).model().variables()) {
      named.put(each.name(), toUser.ofVariable(node, each.index()));
    }
    for (Variable each : model.variables()) {
      units[each.index()] = each.integer() ? 1 : named.getOrDefault(each.name(), 1.0);
    }
    for (int s = 0; s < model.incoming().length; s++) {
      for (int column : new int[] {model.incoming()[s], model.outgoing()[s]}) {
        if (column >= 0) {
          units[column] = toUser.ofState(s);
        }
      }
    }
    return new StandIn(
        toUser.changesNothing() ? model : new StageScaler(units).model(model), units);
  }

  /** A stage problem to solve, and the units of its variables. */
  public record StandIn(StageModel model, double[] units) {
    public double[] toUser(double[] values) {
      return Conversion.times(values, units);
    }
  }

  private StageScaler scaler(int node) {
    return new StageScaler(toUser.variables().get(node));
  }

  private Problem scaled() {
    IdentityHashMap<double[], StageScaler> scalers = new IdentityHashMap<>();
    List<Node> nodes = new ArrayList<>();
    for (Node node : given.nodes()) {
      StageScaler scaler =
          scalers.computeIfAbsent(toUser.variables().get(node.index()), StageScaler::new);
      nodes.add(Programs.variant(node, scaler.model(node.model()), node.next()));
    }
    List<State> states = given.states().stream().map(this::scaled).toList();
    Pricing pricing = given.pricing();
    pricing = pricing == Pricing.AS_SOLVED ? pricing : new ScaledPricing(given, toUser, toSolver);
    return new Problem(
        given.name(), states, nodes, given.branchings(), given.risk(), pricing, given.maximize());
  }

  private State scaled(State state) {
    double factor = toSolver.ofState(state.index());
    double lower = factor * state.lower();
    double upper = factor * state.upper();
    return new State(
        state.index(), state.name(), lower, upper, state.integer(), factor * state.initial());
  }
}
