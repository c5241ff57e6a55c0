package org.sddip.internal.scaling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sddip.internal.lp.DisjointSets;
import org.sddip.internal.lp.Programs;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.StageModel;
import org.sddip.model.State;
import org.sddip.model.Variable;

/** Chooses the amount of each continuous quantity that counts as 1. Each is a power of two. */
final class Units {
  private final Problem problem;
  private final Quantities quantities;
  private final DisjointSets linked;
  private final Map<Integer, Amounts> amounts = new HashMap<>();
  private final double[] largestBounds;
  private final double[] relative;

  private Units(Problem problem) {
    this.problem = problem;
    quantities = new Quantities(problem);
    linked = new DisjointSets(quantities.count);
    largestBounds = new double[quantities.count];
    List<RelativeSizes.Terms> rows = distinctRows();
    for (RelativeSizes.Terms row : rows) {
      Arrays.stream(row.quantities()).forEach(each -> linked.join(each, row.quantities()[0]));
    }
    relative = RelativeSizes.solve(quantities.count, rows);
    for (State state : problem.states()) {
      int quantity = quantities.ofState[state.index()];
      if (quantity != Quantities.WHOLE) {
        note(quantity, relative[quantity], Amounts.Kind.REQUIRED, state.initial());
      }
    }
    problem.nodes().forEach(this::note);
  }

  /** Returns the conversion from the solver's units to the user's. */
  static Conversion of(Problem problem) {
    return problem.nodes().stream().allMatch(node -> isOrdinary(node.model()))
            && Arrays.stream(problem.initialState()).allMatch(Units::isOrdinary)
        ? Conversion.NONE
        : new Units(problem).conversion();
  }

  /** Spares most problems the least squares. */
  private static boolean isOrdinary(StageModel model) {
    return Programs.boundsOf(model).allMatch(Units::isOrdinary)
        && model.rows().stream()
            .allMatch(row -> Arrays.stream(row.terms().values()).allMatch(Units::isOrdinary));
  }

  private static boolean isOrdinary(double number) {
    int log = Math.getExponent(number);
    return number == 0
        || Double.isInfinite(number)
        || (log >= Amounts.LEAST_ORDINARY && log < Amounts.LARGEST_ORDINARY);
  }

  private Conversion conversion() {
    Map<Integer, Amounts.Level> levels = new HashMap<>();
    amounts.forEach((group, own) -> levels.put(group, own.level()));
    double[] units = new double[quantities.count];
    for (int q = 0; q < units.length; q++) {
      double bounded =
          largestBounds[q] > 0 ? RelativeSizes.log2(largestBounds[q]) : Double.POSITIVE_INFINITY;
      units[q] =
          levels.getOrDefault(linked.find(q), new Amounts().level()).unit(relative[q], bounded);
    }
    if (Arrays.stream(units).allMatch(unit -> unit == 1)) {
      return Conversion.NONE;
    }
    Function<int[], double[]> pick =
        some ->
            Arrays.stream(some).mapToDouble(q -> q == Quantities.WHOLE ? 1 : units[q]).toArray();
    IdentityHashMap<int[], double[]> shared = new IdentityHashMap<>();
    return new Conversion(
        pick.apply(quantities.ofState),
        problem.nodes().stream()
            .map(node -> shared.computeIfAbsent(quantities.ofVariables(node.index()), pick))
            .toList());
  }

  /** Leaves out the rows that an outcome shares with the one before. */
  private List<RelativeSizes.Terms> distinctRows() {
    List<RelativeSizes.Terms> rows = new ArrayList<>();
    for (int n = 0; n < problem.nodes().size(); n++) {
      List<Row> own = problem.node(n).model().rows();
      List<Row> before =
          n > 0 && Arrays.equals(quantities.ofVariables(n), quantities.ofVariables(n - 1))
              ? problem.node(n - 1).model().rows()
              : List.of();
      for (int i = 0; i < own.size(); i++) {
        if (i >= before.size() || !before.get(i).terms().equals(own.get(i).terms())) {
          rows.add(RelativeSizes.Terms.of(own.get(i).terms(), quantities.ofVariables(n)));
        }
      }
    }
    return rows;
  }

  private void note(Node node) {
    int[] own = quantities.ofVariables(node.index());
    for (Variable variable : node.model().variables()) {
      int quantity = own[variable.index()];
      if (quantity != Quantities.WHOLE) {
        noteBounds(quantity, relative[quantity], variable.lower(), variable.upper());
        double largest = Math.max(Math.abs(variable.lower()), Math.abs(variable.upper()));
        largestBounds[quantity] = Math.max(largestBounds[quantity], largest);
      }
    }
    for (Row row : node.model().rows()) {
      RelativeSizes.Terms terms = RelativeSizes.Terms.of(row.terms(), own);
      if (terms.logs().length > 0) {
        double level = terms.level(relative);
        noteBounds(terms.quantities()[0], level, row.lower(), row.upper());
        for (int k = 0; k < row.terms().size(); k++) {
          if (own[row.terms().indices()[k]] == Quantities.WHOLE) {
            note(terms.quantities()[0], level, Amounts.Kind.STEP, row.terms().values()[k]);
          }
        }
      }
    }
  }

  private void noteBounds(int quantity, double level, double lower, double upper) {
    Amounts.Kind usual = lower == upper ? Amounts.Kind.REQUIRED : Amounts.Kind.LIMIT;
    note(quantity, level, lower > 0 ? Amounts.Kind.REQUIRED : usual, lower);
    note(quantity, level, upper < 0 ? Amounts.Kind.REQUIRED : usual, upper);
  }

  /** Takes an amount of something whose relative size has this logarithm. */
  private void note(int quantity, double level, Amounts.Kind kind, double amount) {
    if (amount != 0 && Double.isFinite(amount)) {
      amounts
          .computeIfAbsent(linked.find(quantity), unused -> new Amounts())
          .add(kind, RelativeSizes.log2(amount) - level);
    }
  }
}
