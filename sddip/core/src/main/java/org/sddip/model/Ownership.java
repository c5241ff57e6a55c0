package org.sddip.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sddip.InputException;

/**
 * Refuses the variables and states that are not a node's own.
 *
 * <p>Stages are often alike, so another node's variable may equal this node's in every component.
 * So may one made with the record's constructor, which does stand for this node's. The two are told
 * apart by the very string that names them: builders take theirs from a pool. Remembering the
 * variables instead would keep alive every copy that like outcomes share.
 */
@SuppressWarnings("ReferenceEquality")
final class Ownership {
  private final List<State> states;
  private final Map<String, String> names = new HashMap<>();

  Ownership(List<State> states) {
    this.states = states;
  }

  /** Returns the string with which builders give this name to a variable. */
  String pooled(String name) {
    return names.computeIfAbsent(name, text -> new String(text.toCharArray()));
  }

  void require(Variable variable, List<Variable> declared, String node) {
    int index = variable.index();
    if (index < 0 || index >= declared.size() || !standsFor(variable, declared.get(index))) {
      throw new InputException(
          "Variable '"
              + variable.name()
              + "' is used in "
              + node
              + ", but belongs to another stage or outcome. Pass it on as a state: call outgoing()"
              + " where it is decided, and incoming() here.");
    }
  }

  void require(State state, String node) {
    int index = state.index();
    if (index < 0 || index >= states.size() || !states.get(index).equals(state)) {
      throw new InputException(
          "State '"
              + state.name()
              + "' is used in "
              + node
              + ", but belongs to another problem. Declare it with this problem's builder.");
    }
  }

  private static boolean standsFor(Variable variable, Variable own) {
    return variable == own || (variable.name() != own.name() && variable.equals(own));
  }
}
