package org.sddip.internal.node;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.TreeSearch;
import org.sddip.model.SparseVector;
import org.sddip.model.State;
import org.sddip.spi.Kink;

/** The columns in which kinks of a node's incoming states, or of its outgoing ones, are linear. */
final class KinkColumns {
  private static final double NO_SHORTFALL = 1e-9;

  private final Map<Integer, Breakpoints> byState = new TreeMap<>();

  /** Adds to a program what some kinks need, given the column of each state. */
  KinkColumns(Program program, List<State> states, int[] columns, Collection<Kink> kinks) {
    Map<Integer, NavigableSet<Double>> thresholds = new TreeMap<>();
    kinks.forEach(
        kink ->
            thresholds
                .computeIfAbsent(kink.state(), unused -> new TreeSet<>())
                .add(kink.threshold()));
    thresholds.forEach(
        (s, own) -> byState.put(s, new Breakpoints(program, columns[s], states.get(s), own)));
  }

  Collection<Breakpoints> all() {
    return byState.values();
  }

  boolean has(Kink kink) {
    Breakpoints own = byState.get(kink.state());
    return own != null && own.has(kink.threshold());
  }

  /** Adds a multiple of a cut's kinks to an expression. */
  SparseVector.Builder addTo(SparseVector.Builder terms, List<Kink> kinks, double factor) {
    kinks.stream()
        .collect(Collectors.groupingBy(Kink::state))
        .forEach((s, own) -> Objects.requireNonNull(byState.get(s)).addTo(terms, own, factor));
    return terms;
  }

  /** Returns what a solution takes each kink to be. */
  ToDoubleFunction<Kink> at(double[] values) {
    Map<Integer, Breakpoints.Mixture> mixtures = mixtures(values);
    return kink -> Objects.requireNonNull(mixtures.get(kink.state())).of(kink);
  }

  /**
   * Returns the fork on the state in which a solution falls most short of some kinks, or null if it
   * does in none.
   */
  TreeSearch.@Nullable Fork fork(List<Kink> kinks, double[] values, Box box) {
    Map<Integer, Breakpoints.Mixture> mixtures = mixtures(values);
    Map<Integer, Double> shortfalls = new TreeMap<>();
    for (Kink kink : kinks) {
      double own = Objects.requireNonNull(mixtures.get(kink.state())).shortfall(kink);
      shortfalls.merge(kink.state(), own, Double::sum);
    }
    return shortfalls.entrySet().stream()
        .filter(each -> each.getValue() > NO_SHORTFALL)
        .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
        .map(each -> Objects.requireNonNull(mixtures.get(each.getKey())).fork(box))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private Map<Integer, Breakpoints.Mixture> mixtures(double[] values) {
    Map<Integer, Breakpoints.Mixture> mixtures = new HashMap<>();
    byState.forEach((s, own) -> mixtures.put(s, own.mixture(values)));
    return mixtures;
  }
}
