package org.sddip.uc.internal.formulation;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sddip.model.Node;
import org.sddip.model.Pricing;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.SparseVector;
import org.sddip.model.StateGraph;
import org.sddip.uc.internal.instance.Changes;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Reserve;
import org.sddip.uc.internal.instance.Stage;
import org.sddip.uc.internal.instance.Variants;

/**
 * An instance as a problem. Its states depend on the units, the network, the reserves, the stages'
 * lengths and the outcomes' changes. Neither they nor its variables depend on an outcome's load or
 * on what its renewables can give.
 */
public final class Formulation {
  /** A node's stage and outcome. */
  private record Place(int stage, int outcome) implements Serializable {
    static Place of(Node node) {
      return new Place(node.stage(), node.outcome());
    }
  }

  private record Rules(List<Rule> steps, List<PricedState> priced) implements Serializable {}

  private record Repricing(Map<Place, Rules> byPlace) implements Pricing {
    @Override
    public int[] pricedStates(Node node, double[] values) {
      return rules(node).priced().stream()
          .filter(priced -> priced.when().value(values) > 0)
          .mapToInt(PricedState::state)
          .toArray();
    }

    @Override
    public void settle(Node node, double[] values) {
      rules(node).steps().forEach(rule -> rule.apply(node.model(), values));
    }

    private Rules rules(Node node) {
      return Objects.requireNonNull(byPlace.get(Place.of(node)));
    }
  }

  private record Shared(StageTemplate template, StageLayout layout, Rules rules) {}

  private final Map<Place, StageLayout> layouts = new HashMap<>();
  private final Map<Place, Rules> rules = new HashMap<>();
  private final Problem problem;

  public Formulation(Instance instance) {
    ProblemBuilder builder = Problem.builder(instance.name()).risk(instance.risk());
    List<Instance> variants = instance.variants();
    List<Unit> units = units(variants);
    Grid grid = Grid.of(variants, builder);
    AheadCommitment ahead =
        instance.commitsAhead() ? AheadCommitment.of(units, builder) : AheadCommitment.NONE;
    Border.Factory borders = new Border.Factory(builder);
    Variants<List<Reserve>> reserves = Variants.of(variants, Instance::reserves);
    List<Border> arriving = Collections.nCopies(units.size(), Border.NONE);
    int[] previous = {};
    Map<Integer, List<Border>> byPeriod = new HashMap<>();
    byPeriod.put(0, arriving);
    int end = 0;
    for (int s = 0; s < instance.stages().size(); s++) {
      int index = s;
      Stage stage = instance.stages().get(s);
      end += stage.periods();
      List<Border> in = arriving;
      List<Border> out = borders(borders, end, units, reserves);
      int[] nodes =
          addNodes(
              builder,
              index,
              stage,
              alike -> new StageTemplate(grid, index, alike, units, in, out, ahead));
      link(builder, previous, nodes, stage);
      previous = nodes;
      arriving = out;
      byPeriod.put(end, out);
    }
    Problem plain = builder.pricing(new Repricing(rules)).build();
    problem = instance.commitsAhead() ? plain : plain.withBlocks(graphs(plain, units, byPeriod));
  }

  private List<Supplier<StateGraph>> graphs(
      Problem plain, List<Unit> units, Map<Integer, List<Border>> byPeriod) {
    List<StageLayout> byNode = plain.nodes().stream().map(this::layout).toList();
    IntFunction<Supplier<StateGraph>> graph =
        g ->
            () ->
                UnitGraph.of(
                    units.get(g),
                    g,
                    byNode,
                    period -> Objects.requireNonNull(byPeriod.get(period)).get(g));
    return IntStream.range(0, units.size())
        .filter(g -> units.get(g).hasCorners)
        .mapToObj(graph)
        .toList();
  }

  public Problem problem() {
    return problem;
  }

  public StageLayout layout(Node node) {
    return Objects.requireNonNull(layouts.get(Place.of(node)));
  }

  private static List<Unit> units(List<Instance> variants) {
    Instance base = variants.get(0);
    Set<String> ramping =
        base.reserves().stream()
            .filter(reserve -> reserve.kind() == Reserve.Kind.RAMPING)
            .flatMap(reserve -> reserve.holders().stream().map(Reserve.Holder::unit))
            .collect(Collectors.toSet());
    return IntStream.range(0, base.generators().size())
        .mapToObj(
            g ->
                new Unit(
                    Variants.of(variants, each -> each.generators().get(g)),
                    base.switching(),
                    base.periods(),
                    ramping.contains(base.generators().get(g).name())))
        .toList();
  }

  private static List<Border> borders(
      Border.Factory factory, int period, List<Unit> units, Variants<List<Reserve>> reserves) {
    Set<String> holding =
        reserves.all().stream()
            .filter(products -> period > 0)
            .flatMap(products -> Stake.in(period - 1, products).values().stream())
            .flatMap(List::stream)
            .filter(Stake::needsHeadroom)
            .map(Stake::unit)
            .collect(Collectors.toSet());
    return units.stream()
        .map(unit -> factory.before(period, unit, holding.contains(unit.base.name())))
        .toList();
  }

  /** Outcomes with equal changes share a template, which is made once one of them is reached. */
  private int[] addNodes(
      ProblemBuilder builder,
      int index,
      Stage stage,
      Function<List<Integer>, StageTemplate> template) {
    int[] nodes = new int[stage.outcomes().size()];
    Map<Changes, List<Integer>> alike =
        IntStream.range(0, nodes.length)
            .boxed()
            .collect(Collectors.groupingBy(k -> stage.outcomes().get(k).changes()));
    Map<Changes, Shared> made = new HashMap<>();
    for (int k = 0; k < nodes.length; k++) {
      Place place = new Place(index, k);
      Changes changes = stage.outcomes().get(k).changes();
      List<Integer> group = Objects.requireNonNull(alike.get(changes));
      nodes[k] =
          builder.node(
              "stage " + (index + 1) + ", outcome " + k,
              k,
              node -> {
                Shared shared =
                    made.computeIfAbsent(changes, unused -> share(template.apply(group)));
                shared.template().define(node, place.outcome());
                layouts.put(place, shared.layout());
                rules.put(place, shared.rules());
                if (place.outcome() == group.get(group.size() - 1)) {
                  made.remove(changes);
                }
              });
    }
    return nodes;
  }

  private static Shared share(StageTemplate template) {
    return new Shared(
        template, template.layout(), new Rules(template.rules(), template.pricedStates()));
  }

  private static void link(ProblemBuilder problem, int[] previous, int[] nodes, Stage stage) {
    for (int from = 0; from < Math.max(1, previous.length); from++) {
      if (from > 0 && stage.isIndependent()) {
        problem.shareEdges(previous[from], previous[0]);
        continue;
      }
      SparseVector row = stage.after(from);
      for (int k = 0; k < row.size(); k++) {
        if (previous.length == 0) {
          problem.start(nodes[row.indices()[k]], row.values()[k]);
        } else {
          problem.edge(previous[from], nodes[row.indices()[k]], row.values()[k]);
        }
      }
    }
  }
}
