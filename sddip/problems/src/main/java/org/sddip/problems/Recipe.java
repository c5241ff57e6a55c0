package org.sddip.problems;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sddip.InputException;
import org.sddip.io.Spelling;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;

/** One instance of a family, checked but not yet built. It gives the same problem everywhere. */
public final class Recipe {
  /** A file states each stage's rows once, so this keeps it small enough to be read. */
  private static final double MOST_COEFFICIENTS_OF_STAGES = 5e5;

  private static final double MOST_COEFFICIENTS_OF_NODES = 1e7;
  private static final double MOST_NODES = 1e5;

  private final ProblemFamily family;
  private final Map<String, Integer> sizes = new LinkedHashMap<>();
  private final long seed;
  private final Model model;

  Recipe(ProblemFamily family, Map<String, Integer> given, long seed) {
    this.family = family;
    this.seed = seed;
    family.dimensions().forEach(dimension -> sizes.put(dimension.name(), dimension.usual()));
    given.forEach(this::resize);
    model = family.model(sizes.values().stream().mapToInt(size -> size).toArray());
    double nodes = 1 + (model.stages() - 1.0) * model.outcomes();
    requireAtMost(MOST_NODES, nodes, "outcomes in all its stages");
    requireAtMost(
        MOST_COEFFICIENTS_OF_STAGES,
        model.coefficients() * model.stages(),
        "coefficients in one outcome of each stage");
    requireAtMost(
        MOST_COEFFICIENTS_OF_NODES, model.coefficients() * nodes, "coefficients in all outcomes");
  }

  /** Returns the family, sizes and seed, such as {@code lots-10-4-20-s1}. */
  public String name() {
    return sizes.values().stream()
        .map(String::valueOf)
        .collect(Collectors.joining("-", family.label() + "-", "-s" + seed));
  }

  /** Draws the numbers and builds the problem. */
  public Problem problem() {
    ProblemBuilder problem = Problem.builder(name());
    model.define(problem, new Draws(seed));
    return problem.build();
  }

  private void resize(String dimension, int size) {
    if (!sizes.containsKey(dimension)) {
      throw InputException.of(
          "'%s' is no dimension of %s. %s",
          dimension, family.label(), Spelling.advice(dimension, List.copyOf(sizes.keySet())));
    }
    if (size < 1) {
      throw InputException.of("--%s is %s. Use 1 or more.", dimension, size);
    }
    sizes.put(dimension, size);
  }

  private void requireAtMost(double limit, double count, String what) {
    if (count > limit) {
      throw InputException.of(
          "%s %s would have about %,.0f %s, and the limit is %,.0f. Use smaller sizes.",
          family.label(),
          sizes.entrySet().stream()
              .map(size -> "--" + size.getKey() + " " + size.getValue())
              .collect(Collectors.joining(" ")),
          count,
          what,
          limit);
    }
  }
}
