package org.sddip.cli.internal.simulate;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sddip.InputException;
import org.sddip.StageDecision;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.State;
import org.sddip.model.Variable;

/**
 * A quantity to record.
 *
 * @param byNode the variable that holds it in each node that has one
 */
record Column(String name, Map<Integer, Variable> byNode) {
  private static final int NAMES_SHOWN = 12;

  /** Returns the states, as they are handed on. */
  static List<Column> states(Problem problem) {
    return problem.states().stream()
        .map(state -> of(problem, state))
        .filter(column -> !column.byNode.isEmpty())
        .toList();
  }

  /** Returns the variables, or else the states, that each pattern names. A star is any text. */
  static List<Column> matching(Problem problem, List<String> patterns) {
    Map<String, Column> known = new LinkedHashMap<>();
    for (Node node : problem.nodes()) {
      node.model().variables().forEach(each -> known.computeIfAbsent(each.name(), Column::empty));
    }
    states(problem).forEach(state -> known.putIfAbsent(state.name, state));
    Map<String, Column> chosen = new LinkedHashMap<>();
    for (String pattern : patterns) {
      matches(pattern, known.values()).forEach(column -> chosen.putIfAbsent(column.name, column));
    }
    for (Node node : problem.nodes()) {
      for (Variable variable : node.model().variables()) {
        Column column = chosen.get(variable.name());
        if (column != null && column.byNode.put(node.index(), variable) != null) {
          throw new InputException(
              "--variables: %s has several variables named '%s'. Rename one, or leave it out."
                  .formatted(node.name(), variable.name()));
        }
      }
    }
    return List.copyOf(chosen.values());
  }

  /** Returns its value in a decision; not a number where the node has no such variable. */
  double in(StageDecision decision) {
    Variable variable = byNode.get(decision.node().index());
    return variable == null ? Double.NaN : decision.value(variable);
  }

  private static Column empty(String name) {
    return new Column(name, new HashMap<>());
  }

  private static Column of(Problem problem, State state) {
    Column column = empty(state.name());
    for (Node node : problem.nodes()) {
      int index = node.model().outgoing()[state.index()];
      if (index >= 0) {
        column.byNode.put(node.index(), node.model().variables().get(index));
      }
    }
    return column;
  }

  private static List<Column> matches(String pattern, Collection<Column> known) {
    String regex =
        Arrays.stream(pattern.split("\\*+", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    Pattern wanted = Pattern.compile(regex, Pattern.DOTALL);
    List<Column> found =
        known.stream().filter(each -> wanted.matcher(each.name).matches()).toList();
    if (found.isEmpty()) {
      throw new InputException(
          "--variables: no variable or state is named '%s'. Use names such as %s, with * for any text."
              .formatted(
                  pattern,
                  known.stream()
                      .map(Column::name)
                      .limit(NAMES_SHOWN)
                      .collect(Collectors.joining(", "))));
    }
    return found;
  }
}
