package org.sddip.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.internal.lp.Plans;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Tolerance;
import org.sddip.internal.store.Siblings;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.State;

/** How the stage problems of one problem depend on their incoming states. For one thread. */
public final class Linkage {
  /** An expression of a stage, as {@code scale * form(incoming state) + own * variables}. */
  record Parts(Region.@Nullable Form form, double scale, SparseVector own) {}

  /** A row that names an incoming state. */
  record Link(int row, Parts parts) {}

  /** What nodes that differ only in their bounds have in common. */
  final class Stage {
    final List<Link> links = new ArrayList<>();
    final Parts cost;
    final BitSet switches;
    private final int[] outgoing;
    private final int[] stateOfVariable;
    private @Nullable Parts[] handedOn = new Parts[0];

    private Stage(StageModel model) {
      outgoing = model.outgoing();
      stateOfVariable = new int[model.variables().size()];
      Arrays.fill(stateOfVariable, -1);
      for (int s = 0; s < model.incoming().length; s++) {
        if (model.incoming()[s] >= 0) {
          stateOfVariable[model.incoming()[s]] = s;
        }
      }
      for (int i = 0; i < model.rows().size(); i++) {
        SparseVector terms = model.rows().get(i).terms();
        if (Arrays.stream(terms.indices()).anyMatch(this::isIncoming)) {
          links.add(new Link(i, split(terms)));
        }
      }
      cost = split(SparseVector.of(model.costs()));
      switches = Switches.of(model);
    }

    boolean isIncoming(int variable) {
      return stateOfVariable[variable] >= 0;
    }

    /** Returns a form of the outgoing states, some of which may be incoming ones passed through. */
    Parts handedOn(Region.Form form) {
      if (form.id() >= handedOn.length) {
        handedOn = Arrays.copyOf(handedOn, Math.min(forms.size(), 2 * form.id()) + 1);
      }
      Parts parts = handedOn[form.id()];
      if (parts == null) {
        parts = split(Programs.moved(form.terms(), outgoing));
        handedOn[form.id()] = parts;
      }
      return parts;
    }

    private Parts split(SparseVector terms) {
      SparseVector.Builder states = SparseVector.builder();
      SparseVector.Builder own = SparseVector.builder();
      for (int k = 0; k < terms.size(); k++) {
        int variable = terms.indices()[k];
        if (isIncoming(variable)) {
          states.add(stateOfVariable[variable], terms.values()[k]);
        } else {
          own.add(variable, terms.values()[k]);
        }
      }
      SparseVector read = states.build();
      return read.size() == 0
          ? new Parts(null, 0, terms)
          : new Parts(form(read), read.values()[0], own.build());
    }
  }

  public final Problem problem;
  private final Siblings siblings;
  private final Map<Integer, Stage> stages = new HashMap<>();
  private final Map<SparseVector, Region.Form> forms = new HashMap<>();
  private final Region.Builder regions = new Region.Builder();

  public Linkage(Problem problem) {
    this.problem = problem;
    siblings = Siblings.of(problem);
  }

  Stage of(Node node) {
    return stages.computeIfAbsent(siblings.first(node.index()), unused -> new Stage(node.model()));
  }

  /** Joins one choice for each outcome of a branching, and finds the states that they all serve. */
  public Continuation join(Branching branching, List<Continuation.Choice> choices) {
    List<Plan.Step> steps = new ArrayList<>();
    for (int k = 0; k < choices.size(); k++) {
      Continuation.Choice choice = choices.get(k);
      Node node = problem.node(branching.nodes()[k]);
      steps.add(
          Plans.step(node, branching.probabilities()[k], choice.values(), choice.next().plan));
      require(node, choice);
    }
    return new Continuation(Plan.of(problem.risk(), steps), choices, regions.build());
  }

  /** Returns the states from which these decisions are feasible, whatever comes after. */
  public Region serving(Branching branching, List<double[]> decisions) {
    for (int k = 0; k < decisions.size(); k++) {
      Node node = problem.node(branching.nodes()[k]);
      require(
          node,
          new Continuation.Choice(
              decisions.get(k), node.model().cost(decisions.get(k)), Continuation.END));
    }
    return regions.build();
  }

  private void require(Node node, Continuation.Choice choice) {
    Stage stage = of(node);
    StageModel model = node.model();
    double[] values = choice.values();
    for (Link link : stage.links) {
      Row row = model.rows().get(link.row);
      // What the row's tolerance forgave the state that it was solved for stays forgiven.
      double activity = row.terms().dot(values);
      require(link.parts, values, Math.min(row.lower(), activity), Math.max(row.upper(), activity));
    }
    if (stage.cost.form != null) {
      require(
          stage.cost, values, choice.cost() - model.constant(), choice.cost() - model.constant());
    }
    for (int s : problem.pricing().pricedStates(node, values)) {
      double value = values[model.incoming()[s]];
      regions.require(form(SparseVector.unit(s)), value, value);
    }
    Region next = choice.next().region;
    for (int i = 0; i < next.forms().length; i++) {
      require(stage.handedOn(next.forms()[i]), values, next.lower()[i], next.upper()[i]);
    }
  }

  private void require(Parts parts, double[] values, double lower, double upper) {
    if (parts.form != null) {
      double own = parts.own.dot(values);
      double one = (lower - own) / parts.scale;
      double other = (upper - own) / parts.scale;
      regions.require(parts.form, parts.scale > 0 ? one : other, parts.scale > 0 ? other : one);
    }
  }

  private Region.Form form(SparseVector terms) {
    double first = terms.values()[0];
    double[] values = Arrays.stream(terms.values()).map(value -> value / first).toArray();
    return forms.computeIfAbsent(
        new SparseVector(terms.indices(), values),
        own -> new Region.Form(forms.size(), own, size(own)));
  }

  private double size(SparseVector terms) {
    Stream<State> states = Arrays.stream(terms.indices()).mapToObj(problem.states()::get);
    return states.mapToDouble(each -> Tolerance.size(each.lower(), each.upper())).min().orElse(1);
  }
}
