package org.sddip.uc.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.uc.history.LatticeMatch;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Stage;
import org.sddip.uc.internal.instance.StageOutcome;
import org.sddip.uc.internal.series.Day;

/** A lattice fitted to days of errors, with how well it matches them. */
public final class LatticeFit {
  private final LatticeShape shape;
  private final List<Day> fitted = new ArrayList<>();
  private final List<Day> heldOut = new ArrayList<>();
  private final Lattice lattice;

  public LatticeFit(List<Day> days, LatticeShape shape) {
    if (days.size() - shape.heldOut() < shape.outcomes()) {
      throw new InputException(
          "The history has "
              + days.size()
              + " complete days, and "
              + shape.heldOut()
              + " are held out: too few for "
              + shape.outcomes()
              + " outcomes. Give more days, or"
              + " lower --outcomes, --hold-out or --hours.");
    }
    this.shape = shape;
    for (int d = 0; d < days.size(); d++) {
      (shape.holdsOut(d, days.size()) ? heldOut : fitted).add(days.get(d));
    }
    lattice = Lattice.fit(fitted, shape.lengths(), shape.outcomes(), shape.certainFirst());
  }

  public List<Day> fitted() {
    return List.copyOf(fitted);
  }

  public List<Day> heldOut() {
    return List.copyOf(heldOut);
  }

  /** Returns each stage's number of outcomes, which is lower than asked where days are equal. */
  public List<Integer> outcomes() {
    return lattice.layers().stream().map(layer -> layer.outcomes().size()).toList();
  }

  public LatticeMatch match() {
    return match((from, errors) -> errors);
  }

  /** Returns the match once both are kept within the limits of the wind. */
  public LatticeMatch matchWithin(Exposure exposure) {
    return match(exposure::felt);
  }

  /** Returns the fleet with the lattice as its stages. */
  public Instance instance(Instance fleet, Exposure exposure, @Nullable String renewable) {
    Instance base =
        exposure.movesWind() ? new Wind(fleet, renewable).merged(exposure.installed()) : fleet;
    Wind wind = new Wind(base, renewable);
    List<Stage> stages = new ArrayList<>();
    for (Layer<double[]> layer : lattice.layers()) {
      Function<double[], StageOutcome> outcome =
          errors ->
              Arrays.stream(errors).allMatch(error -> error == 0)
                  ? StageOutcome.BASE
                  : wind.outcome(exposure.scenario("", 1, layer.from(), errors), 0, errors.length);
      stages.add(layer.stage(outcome));
    }
    return base.withStages(stages);
  }

  private LatticeMatch match(BiFunction<Integer, double[], double[]> felt) {
    int from = lattice.layers().get(shape.firstRandom()).from();
    List<Day> days =
        fitted.stream()
            .map(
                day ->
                    new Day(
                        day.date(),
                        felt.apply(
                            from, Arrays.copyOfRange(day.values(), from, day.values().length))))
            .toList();
    List<Layer<double[]>> layers =
        lattice.layers().stream()
            .map(layer -> layer.map(errors -> felt.apply(layer.from(), errors)))
            .toList();
    return new LatticeMatch(
        fitted.size(),
        heldOut.size(),
        outcomes(),
        MomentSums.of(days),
        new Lattice(layers).moments(shape.firstRandom()));
  }
}
