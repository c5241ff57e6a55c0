package org.sddip.internal.policy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.State;
import org.sddip.model.Variable;

/**
 * The problem that a policy was made for. The source and the names let a later release, which may
 * formulate the same source with other rows and columns, still use the policy.
 *
 * @param source the text that it was built from; empty for none
 * @param states the names of its states
 * @param variables for each node, the names of its variables
 */
public record Origin(
    String name,
    String fingerprint,
    StoredRisk risk,
    String source,
    List<String> states,
    List<List<String>> variables) {

  static Origin of(Problem problem, String source) {
    Map<List<String>, List<String>> shared = new HashMap<>();
    List<List<String>> variables = new ArrayList<>();
    for (Node node : problem.nodes()) {
      List<String> names = node.model().variables().stream().map(Variable::name).toList();
      variables.add(shared.computeIfAbsent(names, unused -> names));
    }
    List<String> states = problem.states().stream().map(State::name).toList();
    StoredRisk risk = StoredRisk.of(problem.risk());
    return new Origin(problem.name(), Fingerprint.of(problem), risk, source, states, variables);
  }

  void write(Encoder out) {
    out.text(name).text(fingerprint).text(risk.name());
    out.list(risk.parameters().entrySet(), each -> out.text(each.getKey()).number(each.getValue()));
    out.text(source).list(states, out::text).integer(variables.size());
    for (int n = 0; n < variables.size(); n++) {
      boolean asBefore = n > 0 && variables.get(n).equals(variables.get(n - 1));
      out.flag(asBefore);
      if (!asBefore) {
        out.list(variables.get(n), out::text);
      }
    }
  }

  static Origin read(Decoder in) {
    String name = in.text();
    String fingerprint = in.text();
    String riskName = in.text();
    Map<String, Double> parameters = new TreeMap<>();
    for (int left = in.count(); left > 0; left--) {
      parameters.put(in.text(), in.number());
    }
    String source = in.text();
    List<String> states = in.list(in::text);
    List<List<String>> variables = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      variables.add(in.flag() ? variables.get(variables.size() - 1) : in.list(in::text));
    }
    return new Origin(
        name, fingerprint, new StoredRisk(riskName, parameters), source, states, variables);
  }
}
