package org.sddip.problems;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * The families of problems on which papers measure their cuts. Each minimises an expected cost, and
 * is feasible from every state that it can reach.
 *
 * <pre>{@code
 * Problem lots = ProblemFamily.LOTS.recipe(Map.of("products", 3, "stages", 16), 1).problem();
 * }</pre>
 */
public enum ProblemFamily {
  /** Two-stage server location, with a binary state for each server. */
  SERVERS(
      "Two-stage server location with overflow.",
      size -> new ServerLocation(size[0], size[1], size[2]),
      new Dimension("servers", 20, "Sites where a server may be opened."),
      new Dimension("clients", 100, "Clients, of which about half come."),
      Dimension.outcomes(50)),

  /** Facility location with disruptions, with a binary state for each facility. */
  FACILITIES(
      "Facility location with disruptions.",
      size -> new FacilityLocation(size[0], size[1], size[2], size[3]),
      new Dimension("facilities", 16, "Facilities, which may be destroyed and built again."),
      new Dimension("customers", 50, "Customers, who must all be served."),
      Dimension.stages(10),
      Dimension.outcomes(20)),

  /** Lot sizing, with a continuous state for each product. */
  LOTS(
      "Capacitated lot sizing with set-up times.",
      size -> new CapacitatedLots(size[0], size[1], size[2]),
      new Dimension("products", 10, "Products that share the machine."),
      Dimension.stages(4),
      Dimension.outcomes(20)),

  /** Multiple knapsacks, with a binary state for each item. */
  KNAPSACK(
      "Multistage multiple knapsacks with random costs.",
      size -> new MultipleKnapsacks(size[0], size[1], size[2], size[3]),
      new Dimension("items", 30, "Items to choose from in each stage."),
      new Dimension("knapsacks", 10, "Knapsacks to fill in each stage."),
      Dimension.stages(4),
      Dimension.outcomes(10)),

  /** Generation expansion, with an integer state for each technology. */
  EXPANSION(
      "Generation expansion under a growing load.",
      size -> new GenerationExpansion(size[0], size[1], size[2], size[3]),
      new Dimension("technologies", 6, "Kinds of plant."),
      new Dimension("blocks", 3, "Steps of each year's load duration curve."),
      Dimension.stages(10),
      Dimension.outcomes(10)),

  /** Unit commitment, with three binary states and a continuous one for each unit. */
  COMMITMENT(
      "Hourly unit commitment on a small DC network.",
      size -> new NetworkCommitment(size[0], size[1], size[2], size[3]),
      new Dimension("units", 6, "Generators."),
      new Dimension("buses", 30, "Buses, of which two in three have a load."),
      Dimension.stages(12),
      Dimension.outcomes(10));

  private final String summary;

  @SuppressWarnings("ImmutableEnumChecker") // It captures nothing.
  private final Function<int[], Model> model;

  @SuppressWarnings("ImmutableEnumChecker") // It is made by List.of.
  private final List<Dimension> dimensions;

  ProblemFamily(String summary, Function<int[], Model> model, Dimension... dimensions) {
    this.summary = summary;
    this.model = model;
    this.dimensions = List.of(dimensions);
  }

  /** Returns the name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns one sentence on the problem. */
  public String summary() {
    return summary;
  }

  /** Returns the numbers that give an instance its size. */
  public List<Dimension> dimensions() {
    return dimensions;
  }

  /**
   * Names one instance.
   *
   * @param sizes by the name of their dimension; one that is left out has its usual value
   * @throws org.sddip.InputException if a dimension is unknown or below 1, or the instance would be
   *     too large
   */
  public Recipe recipe(Map<String, Integer> sizes, long seed) {
    return new Recipe(this, sizes, seed);
  }

  Model model(int[] sizes) {
    return model.apply(sizes);
  }
}
