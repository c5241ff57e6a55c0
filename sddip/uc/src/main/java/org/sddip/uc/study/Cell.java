package org.sddip.uc.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.InputException;
import org.sddip.spi.RiskMeasure;
import org.sddip.uc.internal.analysis.LoadRange;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Stage;
import org.sddip.uc.internal.instance.StageOutcome;

/**
 * One instance of a study, derived from a base instance.
 *
 * @param epsilon the largest deviation of an outcome from the base load, as a fraction of it
 * @param lambda the weight of mean-upper-semideviation
 * @param periods where the horizon is cut
 */
public record Cell(double epsilon, double lambda, int periods) {
  private static final int PAPER_STAGES = 4;

  /** The order of rows and tables. */
  public static final Comparator<Cell> ORDER =
      Comparator.comparingInt(Cell::periods)
          .reversed()
          .thenComparingDouble(Cell::epsilon)
          .thenComparingDouble(Cell::lambda);

  /** Makes zeros of either sign equal. */
  public Cell {
    epsilon += 0.0;
    lambda += 0.0;
  }

  /**
   * Returns the base with its deviations stretched to this cell's. A base of one certain stage gets
   * the paper's tree: four stages, the last three at 1 − ε or 1 + ε times the load.
   */
  Instance of(Instance base) {
    Instance uncertain =
        base.stages().size() == 1 && spread(base) == 0 ? withPaperTree(base) : base;
    double spread = spread(uncertain);
    if (spread == 0) {
      throw new InputException(
          "No outcome of '"
              + base.name()
              + "' moves the load, so epsilon has nothing to scale. Give its outcomes a"
              + " scale or a load, or remove its stages to get the paper's tree.");
    }
    List<Stage> stages =
        IntStream.range(0, uncertain.stages().size())
            .mapToObj(s -> stretch(uncertain, s, epsilon / spread))
            .toList();
    return uncertain
        .withStages(stages)
        .withRisk(RiskMeasure.meanUpperSemideviation(lambda))
        .firstPeriods(periods);
  }

  private static Instance withPaperTree(Instance base) {
    int count = Math.min(PAPER_STAGES, base.periods());
    List<StageOutcome> outcomes = List.of(StageOutcome.scaled(0.5), StageOutcome.scaled(1.5));
    List<Stage> stages = new ArrayList<>();
    for (int s = 0; s < count; s++) {
      int periods = (s + 1) * base.periods() / count - s * base.periods() / count;
      stages.add(
          s == 0
              ? Stage.certain(periods)
              : Stage.independent(periods, outcomes, new double[] {0.5, 0.5}));
    }
    return base.withStages(stages);
  }

  private static double spread(Instance instance) {
    double spread = 0;
    List<int[]> possible = LoadRange.possibleOutcomes(instance);
    for (int s = 0; s < possible.size(); s++) {
      int first = instance.firstPeriod(s);
      for (int outcome : possible.get(s)) {
        double[] load = instance.load(s, outcome);
        for (int k = 0; k < load.length; k++) {
          double base = instance.load()[first + k];
          spread = base == 0 ? spread : Math.max(spread, Math.abs(load[k] / base - 1));
        }
      }
    }
    return spread;
  }

  private static Stage stretch(Instance instance, int s, double factor) {
    Stage stage = instance.stages().get(s);
    int first = instance.firstPeriod(s);
    List<StageOutcome> outcomes = new ArrayList<>();
    for (int outcome = 0; outcome < stage.outcomes().size(); outcome++) {
      double[] load = instance.load(s, outcome);
      for (int k = 0; k < load.length; k++) {
        double base = instance.load()[first + k];
        // Rounding keeps 1.1 * 700 from becoming a hair more than a unit's 770 MW.
        load[k] = Math.rint(1e6 * (base + factor * (load[k] - base))) / 1e6;
      }
      outcomes.add(
          StageOutcome.ofLoad(load).withRenewables(stage.outcomes().get(outcome).renewables()));
    }
    return stage.withOutcomes(outcomes);
  }
}
