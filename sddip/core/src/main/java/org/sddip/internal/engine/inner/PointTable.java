package org.sddip.internal.engine.inner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.approximation.Approximation;
import org.sddip.internal.approximation.InnerApproximation;
import org.sddip.internal.approximation.StateKey;
import org.sddip.internal.approximation.Update;
import org.sddip.model.Branching;

/** The driver's side of one future's inner approximation: its points, and what each rests on. */
final class PointTable {
  private static final class Entry {
    final double[] state;
    double value = Double.POSITIVE_INFINITY;
    @Nullable Backup backup;
    double weight;

    /** The value that the approximation has. */
    double published = Double.NaN;

    Entry(double[] state) {
      this.state = state;
    }
  }

  private final Approximation approximation;
  private final Branching branching;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<StateKey, Integer> indexes = new HashMap<>();
  private PointTable[] futures = new PointTable[0];

  /** Takes over the points that the approximation has. */
  PointTable(Approximation approximation, Branching branching) {
    this.approximation = approximation;
    this.branching = branching;
    InnerApproximation known = approximation.inner(branching);
    for (int p = 0; p < known.size(); p++) {
      Entry entry = entries.get(append(known.get(p).state()));
      entry.value = known.get(p).value();
      entry.published = entry.value;
      entry.weight = 1.0 / known.size();
    }
  }

  /** Takes the tables of all branchings. */
  void link(List<PointTable> tables) {
    futures =
        Arrays.stream(branching.nodes())
            .mapToObj(node -> tables.get(approximation.problem().node(node).next().index()))
            .toArray(PointTable[]::new);
  }

  Branching branching() {
    return branching;
  }

  int size() {
    return entries.size();
  }

  double[] state(int point) {
    return entries.get(point).state;
  }

  double value(int point) {
    return entries.get(point).value;
  }

  double weight(int point) {
    return entries.get(point).weight;
  }

  /** Returns the point at a state, or -1. */
  int find(double[] state) {
    return indexes.getOrDefault(new StateKey(state), -1);
  }

  /** Keeps a backup for a state, if it gives a better bound than is known there. */
  void offer(double[] state, Backup backup) {
    double value = valueOf(backup);
    int point = find(state);
    if (value < Double.POSITIVE_INFINITY && (point < 0 || value <= value(point))) {
      Entry entry = entries.get(point < 0 ? append(state) : point);
      entry.value = value;
      entry.backup = backup;
    }
  }

  /** Gives a state a value that nothing proves yet, and returns its point. */
  int assume(double[] state, double value) {
    int point = find(state) < 0 ? append(state) : find(state);
    entries.get(point).value = value;
    return point;
  }

  /** Sets a point's backup, and returns by how much it exceeds the assumed value. */
  double test(int point, Backup backup) {
    entries.get(point).backup = backup;
    return valueOf(backup) - value(point);
  }

  /** Lowers each value to what its backup gives now, and returns the largest fall. */
  double refresh() {
    double most = 0;
    for (Entry entry : entries) {
      double value = entry.backup == null ? entry.value : valueOf(entry.backup);
      if (value < entry.value) {
        most = Math.max(most, entry.value - value);
        entry.value = value;
      }
    }
    return most;
  }

  void clearWeights() {
    entries.forEach(entry -> entry.weight = 0);
  }

  void addWeight(int point, double weight) {
    entries.get(point).weight += weight;
  }

  /** Hands each point's weight on to those that it rests on. */
  void spreadWeights(double least) {
    for (Entry entry : entries) {
      Backup backup = entry.backup;
      if (backup != null && entry.weight + least > 0) {
        backup.spread(
            Math.min(1, entry.weight + least),
            approximation.weights(branching, backup.values(futures)),
            futures);
      }
    }
  }

  /** Enters what has changed into the approximation. */
  void publish() {
    boolean convex = approximation.setup().isConvex(branching);
    for (int p = 0; p < entries.size(); p++) {
      Entry entry = entries.get(p);
      if (entry.value != entry.published) {
        entry.published = entry.value;
        int[] successors = convex || entry.backup == null ? new int[0] : entry.backup.successors();
        approximation.apply(
            new Update.Valuation(
                branching.index(),
                p,
                new InnerApproximation.Point(entry.state, entry.value, successors)));
      }
    }
  }

  private double valueOf(Backup backup) {
    return approximation.risk(branching, backup.values(futures));
  }

  private int append(double[] state) {
    indexes.put(new StateKey(state), entries.size());
    entries.add(new Entry(state));
    return entries.size() - 1;
  }
}
