package org.sddip.uc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sddip.Method;
import org.sddip.Plan;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Variable;
import org.sddip.uc.check.Cases;
import org.sddip.uc.check.Samples;

/** What the formulation leaves out, and what its pricing takes away. */
class FormulationSizeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'minUp': 1 | ``
      'rampUp': 30, 'rampDown': 30 | ``
      'startupCost': 5 | on
      'startupCost': 5, 'mustRun': true | ``
      'shutdownRamp': 10 | on mayStop
      'rampUp': 5, 'shutdownRamp': 10 | on output mayStop
      'rampDown': 20, 'shutdownRamp': 10, 'minUp': 2 | on output mayStop mayStopIn1 started1Ago
      'minUp': 3 | on started1Ago started2Ago
      'minUp': 50, 'minDown': 50 | on started1Ago stopped1Ago
      'minDown': 9, 'initial': {'on': false, 'hours': 1} | ``
      'startupCosts': [{'hoursOff': 1, 'cost': 1}, {'hoursOff': 3, 'cost': 2}] | on stopped1Ago stopped2Ago
      """)
  void keepsOnlyTheStatesThatMatter(String fields, String states) {
    assertThat(problem("exact", fields).states())
        .extracting(state -> state.name().replace("[g]", ""))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(states.split(" ", -1)).filter(name -> !name.isEmpty()).toList());
  }

  @Test
  void limitBeforeAStopCrossesTheBorderWhereFreeBoughtRampLiftsTheRunningOnes() {
    assertThat(problem("published", "'rampDown': 15, 'rampsAboveMinimum': true").states())
        .extracting(state -> state.name())
        .containsExactly("on[g]", "mayStop[g]");
  }

  @Test
  void sellsRampOnlyWhereItCostsSomethingAndCanHelp() {
    assertThat(
            names(
                problem(
                    "published",
                    "'rampUp': 5, 'rampDown': 5, 'startupRamp': 10, 'shutdownRamp': 10, 'startupCost': 1")))
        .anyMatch(name -> name.startsWith("boughtUp"))
        .noneMatch(name -> name.startsWith("boughtDown"));
    assertThat(names(problem("published", "'rampUp': 30, 'startupCost': 1")))
        .noneMatch(name -> name.startsWith("bought"));
  }

  @Test
  void pricingDropsNeedlessSheddingAndBoughtRampAlsoAfterSerialization()
      throws IOException, ClassNotFoundException {
    Problem problem =
        copy(Cases.parse(Samples.edit(Samples.EVERY_FIELD, "/reserves", "[0, 0, 0]")).problem());
    Plan.Step step =
        Sddip.solve(problem, SolveOptions.builder().method(Method.EXTENSIVE).gap(0).build())
            .plan()
            .orElseThrow()
            .steps()
            .get(0);
    Node node = problem.node(step.node());
    double[] wasteful = step.values().clone();
    node.model().variables().stream()
        .filter(variable -> variable.name().matches("(bought|shedding|surplus|excess).*"))
        .forEach(
            variable ->
                wasteful[variable.index()] =
                    1 + (variable.integer() ? 0 : wasteful[variable.index()]));
    assertThat(node.model().cost(wasteful)).isGreaterThan(step.cost() + 1000);

    problem.pricing().settle(node, wasteful);

    assertThat(wasteful).containsExactly(step.values(), within(1e-9));
  }

  private static Problem copy(Problem problem) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(problem);
    }
    return (Problem)
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  private static Stream<String> names(Problem problem) {
    return problem.node(1).model().variables().stream().map(Variable::name);
  }

  private static Problem problem(String switching, String fields) {
    return Cases.parse(
            """
        {'format': 'sddip-uc/1', 'switching': '%s', 'load': [1, 1, 1, 1, 1, 1, 1, 1], 'stages': [{'periods': 4}, {'periods': 4}],
         'generators': [{'name': 'g', 'minOutput': 10, 'maxOutput': 40, %s}]}
        """
                .formatted(switching, fields)
                .replace('\'', '"'))
        .problem();
  }
}
