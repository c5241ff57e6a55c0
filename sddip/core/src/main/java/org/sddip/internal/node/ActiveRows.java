package org.sddip.internal.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.store.CutPool;
import org.sddip.internal.store.Store;
import org.sddip.model.LazyConstraints;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.spi.Cut;
import org.sddip.spi.Kink;

/**
 * The cuts and inequalities that are in a subproblem at present. A row enters when a solution
 * violates it and leaves when the selector says so, so the LP stays small and its value the same.
 */
public final class ActiveRows {
  private static final double FEASIBILITY_SLACK = 1e-7;
  private static final double INEQUALITY_SLACK = 1e-2;
  private static final int INEQUALITIES_AT_ONCE = 12;
  private static final int OWN_ROW_IDLE = 5;

  /** Deleting rows costs a factorisation, so a few idle ones are left. */
  private static final int LEAST_DELETED = 8;

  private static final class Entry {
    final Object source;
    final Row row;
    final boolean own;
    final int entered;
    int binding;

    Entry(Object source, Row row, boolean own, int now) {
      this.own = own;
      this.source = source;
      this.row = row;
      entered = now;
      binding = now;
    }
  }

  private final Store store;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<Object> present = Collections.newSetFromMap(new IdentityHashMap<>());
  private final InequalityPool inequalities;
  private final List<Row> absent;
  private final LazyConstraints constraints;
  private final BitSet listed = new BitSet();
  private final Set<Cut> local = new HashSet<>();
  private int now;

  public ActiveRows(Store store, InequalityPool inequalities, StageProgram layout) {
    absent = new ArrayList<>(layout.optionalRows);
    constraints = layout.node().model().lazy();
    this.store = store;
    this.inequalities = inequalities;
  }

  List<Row> rows() {
    return entries.stream().map(entry -> entry.row).toList();
  }

  int[] cutNumbers(StageProgram layout) {
    IntStream.Builder numbers = IntStream.builder();
    for (int target : layout.targets) {
      CutPool pool = store.optimality(target);
      IntStream.range(0, pool.size())
          .filter(c -> present.contains(pool.get(c)))
          .forEach(c -> numbers.add(pool.number(c)));
    }
    return numbers.build().toArray();
  }

  /** Notes which rows are binding, given the duals of all rows, of which these are the last. */
  void markBinding(double[] rowDuals) {
    int first = rowDuals.length - entries.size();
    for (int i = 0; i < entries.size(); i++) {
      if (rowDuals[first + i] != 0) {
        entries.get(i).binding = now;
      }
    }
  }

  /** Counts one more solve, and returns the positions among these rows of those that leave. */
  int[] age() {
    now++;
    int[] leaving =
        IntStream.range(0, entries.size()).filter(i -> !stays(entries.get(i))).toArray();
    return leaving.length < LEAST_DELETED ? new int[0] : remove(leaving);
  }

  /** Enters and returns a cut on the cost-to-go that holds in one cell, unless it is in. */
  List<Row> enterLocal(KinkedProgram program, Cut cut) {
    List<Row> entering = new ArrayList<>();
    if (local.add(cut)) {
      enter(
          cut, row(program, cut, SparseVector.builder().add(program.layout.costToGo, 1)), entering);
    }
    return entering;
  }

  /** Lets those cuts leave, and returns their positions. */
  int[] dropLocal() {
    int[] leaving =
        Vectors.where(
            local.isEmpty() ? 0 : entries.size(),
            i -> entries.get(i).source instanceof Cut cut && local.contains(cut));
    local.clear();
    return remove(leaving);
  }

  /** Lets the cuts with kinks leave, once their columns have changed. */
  void dropKinked() {
    remove(
        Vectors.where(
            entries.size(), i -> entries.get(i).source instanceof Cut cut && !cut.isAffine()));
  }

  private int[] remove(int[] leaving) {
    for (int i = leaving.length - 1; i >= 0; i--) {
      Entry entry = entries.remove(leaving[i]);
      present.remove(entry.source);
      if (entry.own) {
        absent.add(entry.row);
      }
    }
    return leaving;
  }

  private boolean stays(Entry entry) {
    int idle = now - entry.binding;
    if (!entry.own && entry.source instanceof Row) {
      idle /= inequalities.patience;
    }
    return entry.own ? idle <= OWN_ROW_IDLE : store.setup.selector.keep(now - entry.entered, idle);
  }

  /** Enters and returns those of the node's own rows that are absent and pass a test. */
  List<Row> enterOwn(Predicate<Row> needed) {
    List<Row> entering = new ArrayList<>();
    absent.removeIf(row -> needed.test(row) && entering.add(row));
    entering.forEach(row -> entries.add(new Entry(row, row, true, now)));
    return entering;
  }

  /** Enters and returns violated lazy constraints, which count as own rows from then on. */
  List<Row> enterLazy(double[] values) {
    list(Arrays.stream(constraints.violated(values, Programs.LAZY_TOLERANCE)));
    return enterOwn(row -> row.violation(values) > FEASIBILITY_SLACK);
  }

  /** Enters and returns every absent lazy constraint and own row. */
  List<Row> enterAllLazy() {
    list(IntStream.range(0, constraints.size()));
    return enterOwn(row -> true);
  }

  private void list(IntStream numbers) {
    for (int number : numbers.filter(each -> !listed.get(each)).toArray()) {
      listed.set(number);
      absent.add(constraints.row(number));
    }
  }

  /** Enters and returns the most violated known rows; a cut counts if violated beyond the slack. */
  List<Row> enterViolated(KinkedProgram program, double[] values, double slack) {
    StageProgram layout = program.layout;
    ToDoubleFunction<Kink> kinks = program.handedOn.at(values);
    List<Row> entering = enterOwn(row -> row.violation(values) > FEASIBILITY_SLACK);
    double[] state = layout.handedOn(values);
    forEachPool(
        layout,
        (pool, estimate) -> {
          CutPool.Highest highest = pool.highest(state, 0, kinks);
          if (highest.index() >= 0
              && highest.value() > (estimate < 0 ? FEASIBILITY_SLACK : values[estimate] + slack)) {
            enterCut(program, pool.get(highest.index()), estimate, entering);
          }
        });
    for (Row row : inequalities.mostViolated(values, INEQUALITY_SLACK, INEQUALITIES_AT_ONCE)) {
      enter(row, row, entering);
    }
    return entering.isEmpty() && constraints.size() > 0 ? enterLazy(values) : entering;
  }

  /** Enters and returns every absent cut: an unbounded LP has no solution to test them on. */
  List<Row> enterAllCuts(KinkedProgram program) {
    List<Row> entering = new ArrayList<>();
    forEachPool(
        program.layout,
        (pool, estimate) ->
            IntStream.range(0, pool.size())
                .forEach(c -> enterCut(program, pool.get(c), estimate, entering)));
    return entering;
  }

  /** Gives each pool with the column that it bounds, which is -1 for feasibility cuts. */
  private void forEachPool(StageProgram layout, ObjIntConsumer<CutPool> action) {
    for (int t = 0; t < layout.targets.length; t++) {
      action.accept(store.optimality(layout.targets[t]), layout.estimates[t]);
    }
    store.feasibility(layout.node().next()).forEach(pool -> action.accept(pool, -1));
  }

  /** Enters and returns new inequalities that cut off this solution. */
  List<Row> enterSeparated(double[] values) {
    List<Row> entering = new ArrayList<>();
    inequalities.separate(values).forEach(row -> enter(row, row, entering));
    return entering;
  }

  private void enterCut(KinkedProgram program, Cut cut, int estimate, List<Row> entering) {
    SparseVector.Builder terms = SparseVector.builder();
    enter(cut, row(program, cut, estimate < 0 ? terms : terms.add(estimate, 1)), entering);
  }

  /** Returns the row that holds some terms above a cut. */
  private static Row row(KinkedProgram program, Cut cut, SparseVector.Builder terms) {
    terms.add(Programs.moved(cut.slopes(), program.layout.outgoing), -1);
    return Row.atLeast(program.handedOn.addTo(terms, cut.kinks(), -1).build(), cut.constant());
  }

  private void enter(Object source, Row row, List<Row> entering) {
    if (present.add(source)) {
      entries.add(new Entry(source, row, false, now));
      entering.add(row);
    }
  }
}
