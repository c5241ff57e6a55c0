package org.sddip.cli.internal.generate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.cli.internal.Converters;
import org.sddip.uc.SizeLimits;
import org.sddip.uc.TreeShape;
import picocli.CommandLine.Option;

/** The options of {@code sddip generate} that span a family of fleets. */
public final class FleetFamilyOptions {
  private static final int DEFAULT_UNITS = 10;

  /** One instance of the family. */
  public record Member(int units, TreeShape tree, long seed) {}

  @Option(
      names = "--units",
      split = ",",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Generators. Default: " + DEFAULT_UNITS + ".")
  private @Nullable List<Integer> units;

  @Option(
      names = "--stages",
      split = ",",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Stages; the first is certain. Default: 4.")
  private List<Integer> stages = List.of(4);

  @Option(
      names = "--periods-per-stage",
      paramLabel = "N",
      converter = Converters.Count.class,
      description =
          "Hours in a stage. Default: as many as fit in a day, or in the horizon of --fleet, and at least 1.")
  private @Nullable Integer periodsPerStage;

  @Option(
      names = "--outcomes",
      split = ",",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Equally likely outcomes in each later stage. Default: 2.")
  private List<Integer> outcomes = List.of(2);

  @Option(
      names = "--spread",
      split = ",",
      paramLabel = "X",
      converter = Converters.Weight.class,
      description = "Outcomes scale the load from 1 - X to 1 + X. Default: 0.1.")
  private List<Double> spreads = List.of(0.1);

  @Option(
      names = "--sampled",
      description =
          "Draw each stage's scales at random in that range, instead of spacing them evenly.")
  private boolean sampled;

  @Option(
      names = "--seed",
      split = ",",
      paramLabel = "N",
      description = "Settles the fleet, the load and sampled scales. Default: 1.")
  private List<Long> seeds = List.of(1L);

  /** Returns every combination, for a default horizon of this many periods. */
  public List<Member> members(int horizon, boolean fleetIsGiven) {
    if (fleetIsGiven && units != null) {
      throw new InputException("--units and --fleet both set the generators. Give one of them.");
    }
    List<Integer> sizes =
        within("--units", units == null ? List.of(DEFAULT_UNITS) : units, SizeLimits.GENERATORS);
    Destination.requireFew(
        (double) sizes.size() * stages.size() * outcomes.size() * spreads.size() * seeds.size());
    List<TreeShape> trees = trees(horizon);
    return sizes.stream()
        .flatMap(
            size ->
                trees.stream()
                    .flatMap(tree -> seeds.stream().map(seed -> new Member(size, tree, seed))))
        .distinct()
        .toList();
  }

  private List<TreeShape> trees(int horizon) {
    if (periodsPerStage != null) {
      within("--periods-per-stage", List.of(periodsPerStage), SizeLimits.PERIODS);
    }
    List<TreeShape> trees = new ArrayList<>();
    for (int count : within("--stages", stages, SizeLimits.PERIODS)) {
      int periods = periodsPerStage == null ? Math.max(1, horizon / count) : periodsPerStage;
      for (int width : within("--outcomes", outcomes, SizeLimits.OUTCOMES)) {
        spreads.forEach(spread -> trees.add(new TreeShape(count, periods, width, spread, sampled)));
      }
    }
    return trees;
  }

  private static List<Integer> within(String option, List<Integer> values, int most) {
    for (int value : values) {
      if (value < 1 || value > most) {
        throw new InputException(
            option + " is " + value + ". Use a whole number from 1 to " + most + ".");
      }
    }
    return values;
  }
}
