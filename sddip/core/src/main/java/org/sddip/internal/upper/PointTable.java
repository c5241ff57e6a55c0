package org.sddip.internal.upper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.node.InnerDecision;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.store.InnerApproximation;
import org.sddip.internal.store.StateKey;
import org.sddip.internal.store.Store;
import org.sddip.internal.store.Update;
import org.sddip.model.Branching;
import org.sddip.model.SparseVector;

/** The driver's side of one branching's inner approximation: its points, and what each rests on. */
final class PointTable {

  /**
   * A point. Its value rests, for each outcome, on a cost and a mixture of the next points. As
   * those grow cheaper so does this one, with no solve.
   */
  static final class Entry {
    final double[] state;
    double value = Double.POSITIVE_INFINITY;
    double weight;
    private double[] costs = {};

    /** The mixtures one after another, and where each ends. */
    private SparseVector shares = SparseVector.ZERO;

    private int[] ends = {};

    /** The value that the store has. */
    private double published = Double.NaN;

    Entry(double[] state) {
      this.state = state;
    }

    void restOn(List<InnerDecision> decisions) {
      costs = decisions.stream().mapToDouble(InnerDecision::cost).toArray();
      ends = decisions.stream().mapToInt(each -> each.mixture().size()).toArray();
      Arrays.parallelPrefix(ends, Integer::sum);
      shares = Programs.concatenated(decisions.stream().map(InnerDecision::mixture).toList());
    }

    private int start(int outcome) {
      return outcome == 0 ? 0 : ends[outcome - 1];
    }

    /** Returns for each outcome its one point, or -1 where it has several or none. */
    private int[] successors() {
      return IntStream.range(0, ends.length)
          .map(k -> ends[k] - start(k) == 1 ? shares.indices()[start(k)] : -1)
          .toArray();
    }
  }

  final Branching branching;
  final List<Entry> points = new ArrayList<>();

  /** The states that are yet to be valued. */
  final List<TrialPoint> pending = new ArrayList<>();

  private final Store store;
  private final List<PointTable> tables;
  private final int[] nextTables;
  private final Map<StateKey, Entry> byState = new HashMap<>();

  /** Takes over the store's points, and the list that will hold all branchings' tables. */
  PointTable(Store store, Branching branching, List<PointTable> tables) {
    this.store = store;
    this.branching = branching;
    this.tables = tables;
    nextTables =
        Arrays.stream(branching.nodes()).map(n -> store.problem().node(n).next().index()).toArray();
    InnerApproximation known = store.inner(branching);
    for (int p = 0; p < known.size(); p++) {
      Entry entry = append(known.get(p).state());
      entry.value = known.get(p).value();
      entry.published = entry.value;
      entry.weight = 1.0 / known.size();
    }
  }

  @Nullable Entry find(double[] state) {
    return byState.get(new StateKey(state));
  }

  /** Returns the point at a state, which is new if there was none. */
  Entry at(double[] state) {
    return Objects.requireNonNullElseGet(find(state), () -> append(state));
  }

  /** Returns the new states, and for each some old points on which most of the bound rests. */
  List<TrialPoint> takeDue(double revalued) {
    points.stream()
        .filter(point -> point.weight > 0)
        .sorted(Comparator.comparingDouble(point -> -point.weight))
        .limit((long) (revalued * Math.max(16, pending.size())))
        .forEach(point -> pending.add(TrialPoint.of(branching, point.state)));
    List<TrialPoint> due = TrialPoint.distinct(pending);
    pending.clear();
    return due;
  }

  /** Keeps the outcomes' decisions at a state, if they give a better bound than is known there. */
  void offer(double[] state, List<InnerDecision> decisions) {
    double[] values = new double[decisions.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = decisions.get(k).value(store.inner(tables.get(nextTables[k]).branching));
    }
    double value = store.risk(branching, values);
    if (value < Double.POSITIVE_INFINITY && value <= at(state).value) {
      at(state).value = value;
      at(state).restOn(decisions);
    }
  }

  /** Lowers each value to what it rests on now, and returns the largest fall. */
  double refresh() {
    double most = 0;
    for (Entry entry : points) {
      double value = entry.costs.length == 0 ? entry.value : backedValue(entry);
      if (value < entry.value) {
        most = Math.max(most, entry.value - value);
        entry.value = value;
      }
    }
    return most;
  }

  /** Hands each point's weight on to those that it rests on, by its outcomes' weights. */
  void spreadWeights(double least) {
    for (Entry entry : points) {
      double[] weights =
          entry.costs.length == 0 ? entry.costs : store.weights(branching, outcomeValues(entry));
      for (int k = 0; k < weights.length; k++) {
        for (int at = entry.start(k); at < entry.ends[k]; at++) {
          next(entry, k, at).weight +=
              Math.min(1, entry.weight + least) * weights[k] * entry.shares.values()[at];
        }
      }
    }
  }

  /** Enters what has changed into the store. */
  void publish() {
    boolean convex = store.mixesPoints(branching);
    for (int p = 0; p < points.size(); p++) {
      Entry entry = points.get(p);
      if (entry.value != entry.published) {
        entry.published = entry.value;
        int[] successors = convex ? new int[0] : entry.successors();
        InnerApproximation.Point point =
            new InnerApproximation.Point(entry.state, entry.value, successors);
        store.apply(new Update.Valuation(branching.index(), p, point));
      }
    }
  }

  double backedValue(Entry entry) {
    return store.risk(branching, outcomeValues(entry));
  }

  private double[] outcomeValues(Entry entry) {
    double[] values = entry.costs.clone();
    for (int k = 0; k < values.length; k++) {
      for (int at = entry.start(k); at < entry.ends[k]; at++) {
        values[k] += entry.shares.values()[at] * next(entry, k, at).value;
      }
    }
    return values;
  }

  private Entry next(Entry entry, int outcome, int at) {
    return tables.get(nextTables[outcome]).points.get(entry.shares.indices()[at]);
  }

  private Entry append(double[] state) {
    Entry entry = new Entry(state);
    byState.put(new StateKey(state), entry);
    points.add(entry);
    return entry;
  }
}
