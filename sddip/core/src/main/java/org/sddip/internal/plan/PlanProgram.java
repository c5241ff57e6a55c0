package org.sddip.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/**
 * One program for the decisions of many cells. A row that names incoming states holds for the worst
 * of the states that can arrive, so its size is linear in the cells, however many paths they serve.
 */
final class PlanProgram {

  /** The sources are told apart by identity, since comparing long lists would cost too much. */
  private final IdentityHashMap<List<PlanNode>, Map<Integer, ColumnSum>> extremes =
      new IdentityHashMap<>();

  private final Map<List<ColumnSum>, ColumnSum> largest = new HashMap<>();
  private final List<Row> rows = new ArrayList<>();
  final Program program = new Program();
  private final List<PlanNode> cells = new ArrayList<>();
  private final Linkage linkage;
  private final double[] initialState;

  PlanProgram(Linkage linkage) {
    this.linkage = linkage;
    initialState = linkage.problem.initialState();
  }

  /** Adds the rows and the weighted costs of a cell whose variables have been placed. */
  void add(PlanNode cell, double weight) {
    cells.add(cell);
    Linkage.Stage stage = linkage.of(cell.node);
    List<Row> own = cell.node.model().rows();

    int link = 0;
    for (int i = 0; i < own.size(); i++) {
      Row row = own.get(i);

      if (link < stage.links.size() && stage.links.get(link).row() == i) {
        require(cell, stage.links.get(link++).parts(), row.lower(), row.upper());
      } else {
        rows.add(cell.place(row));
      }
    }

    ColumnSum cost = extreme(cell, stage.cost, true);
    program.addCosts(cost.terms(), weight);
    program.addConstant(weight * (cost.constant() + cell.node.model().constant()));
    if (stage.cost.form() != null) {
      rows.add(
          cost.plus(-1, extreme(cell, stage.cost, false)).between(Double.NEGATIVE_INFINITY, 0));
    }
  }

  /** Returns the program with its rows, simplified. */
  Program finish() {
    boolean complete = cells.stream().allMatch(cell -> cell.node.model().lazy().size() == 0);
    Presolve.simplify(program, rows, complete).forEach(program::addRow);
    return program;
  }

  /** Returns the integer columns that switch on supply for a demand. */
  BitSet switches() {
    BitSet switches = new BitSet();
    for (PlanNode cell : cells) {
      linkage.of(cell.node).switches.stream()
          .map(j -> cell.columns[j])
          .filter(column -> column >= 0)
          .forEach(switches::set);
    }
    return switches;
  }

  /** Returns the cells' lazy constraints that a point violates. */
  List<Row> violated(double[] point) {
    List<Row> violated = new ArrayList<>();
    for (PlanNode cell : cells) {
      if (cell.node.model().lazy().size() > 0) {
        Programs.violated(cell.node.model(), cell.values(point))
            .forEach(row -> violated.add(cell.place(row)));
      }
    }
    return violated;
  }

  private void require(PlanNode cell, Linkage.Parts parts, double lower, double upper) {
    if (lower > Double.NEGATIVE_INFINITY) {
      rows.add(extreme(cell, parts, false).between(lower, Double.POSITIVE_INFINITY));
    }
    if (upper < Double.POSITIVE_INFINITY) {
      rows.add(extreme(cell, parts, true).between(Double.NEGATIVE_INFINITY, upper));
    }
  }

  /** Returns the highest or the lowest that an expression of a cell is on any path to it. */
  private ColumnSum extreme(PlanNode cell, Linkage.Parts parts, boolean highest) {
    ColumnSum own = cell.place(parts.own());
    Region.Form form = parts.form();
    return form == null
        ? own
        : own.plus(parts.scale(), arriving(cell.sources, form, highest == parts.scale() > 0));
  }

  private ColumnSum arriving(List<PlanNode> sources, Region.Form form, boolean highest) {
    if (sources.isEmpty()) {
      return ColumnSum.constant(form.terms().dot(initialState));
    }
    Map<Integer, ColumnSum> known = extremes.computeIfAbsent(sources, unused -> new HashMap<>());
    int key = 2 * form.id() + (highest ? 1 : 0);
    ColumnSum extreme = known.get(key);
    if (extreme == null) {
      Set<ColumnSum> each = new LinkedHashSet<>();
      for (PlanNode source : sources) {
        each.add(extreme(source, linkage.of(source.node).handedOn(form), highest));
      }
      extreme =
          each.size() == 1
              ? each.iterator().next()
              : extremeOf(List.copyOf(each), highest ? 1 : -1);
      known.put(key, extreme);
    }
    return extreme;
  }

  /** What all have in common stays out of the new rows, which many forms can then share. */
  private ColumnSum extremeOf(List<ColumnSum> each, int sign) {
    SparseVector first = each.get(0).terms();
    SparseVector.Builder shared = SparseVector.builder();
    for (int k = 0; k < first.size(); k++) {
      int column = first.indices()[k];
      double coefficient = first.values()[k];
      if (each.stream().allMatch(other -> has(other.terms(), column, coefficient))) {
        shared.add(column, coefficient);
      }
    }
    ColumnSum common = new ColumnSum(shared.build(), each.get(0).constant());
    List<ColumnSum> rests = each.stream().map(one -> one.plus(-1, common)).toList();
    double[] entries =
        Programs.concatenated(rests.stream().map(ColumnSum::terms).toList()).values();
    double scale = entries.length == 0 ? 1 : Math.abs(entries[0]);
    List<ColumnSum> scaled =
        rests.stream().map(rest -> ColumnSum.constant(0).plus(sign / scale, rest)).toList();
    return common.plus(sign * scale, largest.computeIfAbsent(scaled, this::addLargest));
  }

  private ColumnSum addLargest(List<ColumnSum> each) {
    double least = Double.NEGATIVE_INFINITY;
    double most = least;
    for (ColumnSum one : each) {
      least = Math.max(least, one.constant() + program.least(one.terms()));
      most = Math.max(most, one.constant() + program.most(one.terms()));
    }
    if (least == most) {
      return ColumnSum.constant(most);
    }
    ColumnSum column = ColumnSum.column(program.addColumn(least, most));
    each.forEach(one -> rows.add(column.plus(-1, one).between(0, Double.POSITIVE_INFINITY)));
    return column;
  }

  private static boolean has(SparseVector terms, int column, double coefficient) {
    int at = Arrays.binarySearch(terms.indices(), column);
    return at >= 0 && terms.values()[at] == coefficient;
  }
}
