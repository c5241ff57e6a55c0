package org.sddip.smps.internal.write;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.StageModel;
import org.sddip.model.State;
import org.sddip.model.Variable;
import org.sddip.smps.internal.core.Element;

/**
 * The columns and rows of one period: enough for each of its nodes. Numbers that a node leaves out
 * are 0, so a column that it lacks is fixed at 0, and a row that it lacks is empty.
 */
final class PeriodLayout {
  /** What makes a column the same in two nodes. */
  private record Key(String name, int occurrence, boolean integer) {}

  /** A state's column, and the row that ties it to another column. */
  private record Link(int column, int row) {}

  private static final int NONE = -1;

  final int firstColumn;
  final int firstRow;

  private final int period;
  private final Problem problem;
  private final Skeleton skeleton;
  private final Map<Key, Integer> columns = new HashMap<>();

  /**
   * By a node's row, the core's: one equation, or one for each side, since no type can be random.
   */
  private final List<List<Integer>> rows = new ArrayList<>();

  /** By state: the column of the period before, and the row that copies it. */
  private final Map<Integer, Link> received = new TreeMap<>();

  /** By state: the column that hands it on, and a row only where nodes use different columns. */
  private final Map<Integer, Link> handedOn = new TreeMap<>();

  private final int constantColumn;
  private final int outcomeColumn;

  PeriodLayout(
      int period,
      List<Node> nodes,
      Problem problem,
      Skeleton skeleton,
      @Nullable PeriodLayout before) {
    this.period = period;
    this.problem = problem;
    this.skeleton = skeleton;
    firstColumn = skeleton.names.size();
    firstRow = skeleton.rowTypes.size();
    List<int[]> places = nodes.stream().map(node -> columns(node.model())).toList();
    boolean constants = nodes.stream().anyMatch(node -> node.model().constant() != 0);
    constantColumn = constants || columns.isEmpty() ? addColumn("constant", false) : NONE;
    // Readers take first nodes with the same data for one, whatever follows them.
    outcomeColumn = period == 0 && nodes.size() > 1 ? addColumn("outcome", false) : NONE;
    addRows(nodes);
    for (State state : problem.states()) {
      int s = state.index();
      if (nodes.stream().anyMatch(node -> node.model().incoming()[s] >= 0)) {
        int column =
            before == null ? NONE : Objects.requireNonNull(before.handedOn.get(s)).column();
        received.put(s, new Link(column, skeleton.addRow('E')));
      }
      int[] handing =
          IntStream.range(0, nodes.size())
              .filter(n -> nodes.get(n).model().outgoing()[s] >= 0)
              .map(n -> places.get(n)[nodes.get(n).model().outgoing()[s]])
              .distinct()
              .toArray();
      if (handing.length == 1) {
        handedOn.put(s, new Link(handing[0], NONE));
      } else if (handing.length > 1) {
        handedOn.put(s, new Link(addColumn(state.name(), false), skeleton.addRow('E')));
      }
    }
    if (skeleton.rowTypes.size() == firstRow) {
      // The time file names each period's first row.
      skeleton.addRow('E');
    }
  }

  /** Returns a node's numbers that are not 0, with its costs as they are minimised. */
  Map<Element, Double> numbers(Node node) {
    StageModel model = node.model();
    Map<Element, Double> numbers = new LinkedHashMap<>();
    int[] place = columns(model);
    for (Variable variable : model.variables()) {
      int j = variable.index();
      putColumn(numbers, place[j], variable.lower(), variable.upper(), model.costs()[j]);
    }
    putColumn(numbers, constantColumn, 1, 1, model.constant());
    putColumn(numbers, outcomeColumn, node.index(), node.index(), 0);
    List<Row> own = rows(model);
    for (int i = 0; i < own.size(); i++) {
      Row row = own.get(i);
      for (int target : rows.get(i)) {
        for (int k = 0; k < row.terms().size(); k++) {
          numbers.put(
              Element.coefficient(place[row.terms().indices()[k]], target),
              row.terms().values()[k]);
        }
        numbers.put(
            Element.rhs(target), skeleton.rowTypes.get(target) == 'L' ? row.upper() : row.lower());
      }
    }
    received.forEach((s, link) -> putLink(numbers, s, link, model.incoming()[s], place));
    handedOn.forEach(
        (s, link) -> {
          if (link.row() != NONE) {
            State state = problem.states().get(s);
            putColumn(numbers, link.column(), state.lower(), state.upper(), 0);
            putLink(numbers, s, link, model.outgoing()[s], place);
          }
        });
    numbers.values().removeIf(value -> value == 0);
    return numbers;
  }

  /** Makes a variable, if the node has it, equal to the link's column or else the initial state. */
  private void putLink(
      Map<Element, Double> numbers, int state, Link link, int variable, int[] place) {
    if (variable >= 0) {
      numbers.put(Element.coefficient(place[variable], link.row()), 1.0);
      if (link.column() == NONE) {
        numbers.put(Element.rhs(link.row()), problem.states().get(state).initial());
      } else {
        numbers.put(Element.coefficient(link.column(), link.row()), -1.0);
      }
    }
  }

  private static void putColumn(
      Map<Element, Double> numbers, int column, double lower, double upper, double cost) {
    if (column != NONE) {
      numbers.put(Element.lower(column), lower);
      numbers.put(Element.upper(column), upper);
      numbers.put(Element.coefficient(column, Skeleton.OBJECTIVE), cost);
    }
  }

  /** Returns the core's column for each variable, and adds those that are new. */
  private int[] columns(StageModel model) {
    Map<String, Integer> seen = new HashMap<>();
    return model.variables().stream()
        .map(v -> new Key(v.name(), seen.merge(v.name(), 1, Integer::sum), v.integer()))
        .mapToInt(
            key -> columns.computeIfAbsent(key, unused -> addColumn(key.name(), key.integer())))
        .toArray();
  }

  private int addColumn(String name, boolean integer) {
    return skeleton.addColumn(name + "@" + (period + 1), integer);
  }

  private void addRows(List<Node> nodes) {
    BitSet unequal = new BitSet();
    BitSet lower = new BitSet();
    BitSet upper = new BitSet();
    int count = 0;
    for (Node node : nodes) {
      List<Row> own = rows(node.model());
      count = Math.max(count, own.size());
      for (int i = 0; i < own.size(); i++) {
        Row row = own.get(i);
        unequal.set(i, unequal.get(i) || row.lower() != row.upper());
        lower.set(i, lower.get(i) || row.lower() > Double.NEGATIVE_INFINITY);
        upper.set(i, upper.get(i) || row.upper() < Double.POSITIVE_INFINITY);
      }
    }
    for (int i = 0; i < count; i++) {
      String types = !unequal.get(i) ? "E" : (lower.get(i) ? "G" : "") + (upper.get(i) ? "L" : "");
      rows.add(types.chars().mapToObj(type -> skeleton.addRow((char) type)).toList());
    }
  }

  private static List<Row> rows(StageModel model) {
    return Stream.concat(model.rows().stream(), model.lazy().all().stream()).toList();
  }
}
