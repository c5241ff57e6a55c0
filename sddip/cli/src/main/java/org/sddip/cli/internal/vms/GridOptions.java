package org.sddip.cli.internal.vms;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.InputException;
import org.sddip.cli.internal.Converters;
import org.sddip.uc.study.Cell;
import picocli.CommandLine.Option;

/** The mixin that says which cells a study has. */
public final class GridOptions {
  private static final int HORIZONS = 6;
  private static final int MOST_CELLS = 10_000;

  @Option(
      names = "--epsilon",
      paramLabel = "X",
      split = ",",
      converter = Converters.Weight.class,
      description = "Largest deviations from the base load. Default: 0.1,0.2,0.3,0.4,0.5.")
  private List<Double> epsilons = List.of(0.1, 0.2, 0.3, 0.4, 0.5);

  @Option(
      names = "--lambda",
      paramLabel = "X",
      split = ",",
      converter = Converters.Weight.class,
      description = "Weights of the semideviation. Default: 0,0.1,0.2,0.3,0.4,0.5.")
  private List<Double> lambdas = List.of(0.0, 0.1, 0.2, 0.3, 0.4, 0.5);

  @Option(
      names = "--periods",
      paramLabel = "N",
      split = ",",
      converter = Converters.Count.class,
      description =
          "Horizons of the second sweep, run at the middle epsilon and lambda. Default: six, evenly spaced.")
  private List<Integer> periods = List.of();

  @Option(names = "--no-grid", description = "Leave out the grid over epsilon and lambda.")
  private boolean noGrid;

  @Option(names = "--no-periods", description = "Leave out the sweep over the number of periods.")
  private boolean noPeriods;

  /** Returns the cells over ε and λ, for an instance of this many periods. */
  public List<Cell> grid(int horizon) {
    if (noGrid && noPeriods) {
      throw new InputException("--no-grid and --no-periods leave nothing to study. Drop one.");
    }
    if ((long) epsilons.size() * lambdas.size() > MOST_CELLS) {
      throw new InputException(
          "The grid has more than " + MOST_CELLS + " cells. Give fewer values.");
    }
    return noGrid
        ? List.of()
        : epsilons.stream()
            .flatMap(epsilon -> lambdas.stream().map(lambda -> new Cell(epsilon, lambda, horizon)))
            .distinct()
            .sorted(Cell.ORDER)
            .toList();
  }

  /** Returns the cells over the number of periods. */
  public List<Cell> horizons(int horizon) {
    for (int count : periods) {
      if (count < 1 || count > horizon) {
        throw new InputException(
            "--periods has " + count + ". Use 1 to the instance's " + horizon + ".");
      }
    }
    Stream<Integer> counts =
        periods.isEmpty()
            ? IntStream.rangeClosed(1, HORIZONS).mapToObj(k -> Math.max(1, k * horizon / HORIZONS))
            : periods.stream();
    return noPeriods
        ? List.of()
        : counts
            .distinct()
            .sorted()
            .map(count -> new Cell(middle(epsilons), middle(lambdas), count))
            .toList();
  }

  private static double middle(List<Double> values) {
    if (values.isEmpty()) {
      throw new InputException("--epsilon and --lambda each need a value. Give one, such as 0.3.");
    }
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
