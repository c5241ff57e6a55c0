package org.sddip.uc.internal.formulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.model.Node;
import org.sddip.model.Pricing;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.SparseVector;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Stage;

/**
 * An instance as a problem. Its states and variables depend on the units, the network, the reserves
 * and the stages' lengths, and never on a load or on what renewables can give.
 *
 * @param layouts one for each stage
 */
public record Formulation(Problem problem, List<StageLayout> layouts) {
  private record Repricing(List<List<Rule>> rulesByStage, List<List<PricedState>> pricedByStage)
      implements Pricing {
    @Override
    public int[] pricedStates(Node node, double[] values) {
      return pricedByStage.get(node.stage()).stream()
          .filter(priced -> priced.when().value(values) > 0)
          .mapToInt(PricedState::state)
          .toArray();
    }

    @Override
    public void settle(Node node, double[] values) {
      rulesByStage.get(node.stage()).forEach(rule -> rule.apply(node.model(), values));
    }
  }

  public static Formulation of(Instance instance) {
    ProblemBuilder problem = Problem.builder(instance.name()).risk(instance.risk());
    List<StageTemplate> templates = templates(instance, problem);
    int[] previous = {};
    for (int s = 0; s < templates.size(); s++) {
      int[] nodes = addNodes(problem, instance, s, templates.get(s));
      link(problem, previous, nodes, instance.stages().get(s));
      previous = nodes;
    }
    problem.pricing(
        new Repricing(
            templates.stream().map(StageTemplate::rules).toList(),
            templates.stream().map(StageTemplate::pricedStates).toList()));
    return new Formulation(problem.build(), templates.stream().map(StageTemplate::layout).toList());
  }

  private static List<StageTemplate> templates(Instance instance, ProblemBuilder problem) {
    Border.Factory borders = new Border.Factory(problem, instance.reserves());
    List<Unit> units =
        instance.generators().stream()
            .map(generator -> new Unit(generator, instance.switching(), instance.periods()))
            .toList();
    Grid grid = Grid.of(instance, problem);
    AheadCommitment ahead =
        instance.commitsAhead() ? AheadCommitment.of(units, problem) : AheadCommitment.NONE;
    List<StageTemplate> templates = new ArrayList<>();
    List<Border> in = Collections.nCopies(units.size(), Border.NONE);
    int first = 0;
    for (Stage stage : instance.stages()) {
      int end = first + stage.periods();
      List<Border> out = units.stream().map(unit -> borders.before(end, unit)).toList();
      templates.add(new StageTemplate(grid, templates.size(), units, in, out, ahead));
      in = out;
      first = end;
    }
    return templates;
  }

  private static int[] addNodes(
      ProblemBuilder problem, Instance instance, int s, StageTemplate template) {
    return IntStream.range(0, instance.stages().get(s).outcomes().size())
        .map(
            k ->
                problem.node(
                    "stage " + (s + 1) + ", outcome " + k, k, stage -> template.define(stage, k)))
        .toArray();
  }

  private static void link(ProblemBuilder problem, int[] previous, int[] nodes, Stage stage) {
    for (int from = 0; from < Math.max(1, previous.length); from++) {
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
