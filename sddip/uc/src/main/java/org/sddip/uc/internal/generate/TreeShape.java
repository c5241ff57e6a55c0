package org.sddip.uc.internal.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import org.sddip.InputException;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Stage;
import org.sddip.uc.internal.instance.StageOutcome;

/**
 * A certain first stage, then stages whose equally likely outcomes scale the load independently.
 *
 * @param spread the scales lie between 1 minus this and 1 plus this
 * @param sampled whether each scale is drawn from its own equal share of that range; if not, they
 *     are evenly spaced from end to end
 */
public record TreeShape(
    int stages, int periodsPerStage, int outcomes, double spread, boolean sampled) {
  public TreeShape {
    if ((long) stages * periodsPerStage > Limits.PERIODS) {
      throw new InputException(
          stages
              + " stages of "
              + periodsPerStage
              + " periods exceed the limit of "
              + Limits.PERIODS
              + " periods. Use fewer.");
    }
    if ((stages - 1L) * outcomes > Limits.OUTCOMES * 10L) {
      throw new InputException(
          stages
              + " stages of "
              + outcomes
              + " outcomes exceed the limit of "
              + Limits.OUTCOMES * 10
              + " outcomes in all. Use fewer.");
    }
  }

  int periods() {
    return stages * periodsPerStage;
  }

  List<Stage> draw(Random random) {
    double[] probabilities = new double[outcomes];
    Arrays.fill(probabilities, 1.0 / outcomes);
    List<Stage> drawn = new ArrayList<>(List.of(Stage.certain(periodsPerStage)));
    while (drawn.size() < stages) {
      drawn.add(
          Stage.independent(
              periodsPerStage,
              IntStream.range(0, outcomes)
                  .mapToObj(k -> StageOutcome.scaled(scale(k, random)))
                  .toList(),
              probabilities));
    }
    return drawn;
  }

  private double scale(int outcome, Random random) {
    double share =
        sampled
            ? (outcome + random.nextDouble()) / outcomes
            : outcomes == 1 ? 0.5 : outcome / (outcomes - 1.0);
    return Precision.round(1 + spread * (2 * share - 1), 9);
  }
}
