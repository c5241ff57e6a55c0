package org.sddip;

import java.util.List;
import java.util.Optional;
import org.sddip.spi.CutFamily;
import org.sddip.spi.CutSelector;
import org.sddip.spi.ForwardPass;
import org.sddip.spi.ForwardSampler;
import org.sddip.spi.RiskMeasure;
import org.sddip.spi.Separator;
import org.sddip.spi.StoppingRule;
import org.sddip.spi.Strategy;
import org.sddip.spi.TrialSelector;
import org.sddip.spi.UpperBound;

/**
 * One of the interfaces that a plug-in can implement.
 *
 * @param type the interface
 * @param label names it in messages
 */
public record StrategyKind<T extends Strategy<T>>(Class<T> type, String label) {
  /** Every kind, in the order in which they are listed. */
  public static final List<StrategyKind<?>> ALL =
      List.of(
          new StrategyKind<>(CutFamily.class, "cut family"),
          new StrategyKind<>(RiskMeasure.class, "risk measure"),
          new StrategyKind<>(StoppingRule.class, "stopping rule"),
          new StrategyKind<>(ForwardSampler.class, "forward sampler"),
          new StrategyKind<>(ForwardPass.class, "forward pass"),
          new StrategyKind<>(UpperBound.class, "upper bound"),
          new StrategyKind<>(CutSelector.class, "cut selector"),
          new StrategyKind<>(TrialSelector.class, "trial selector"),
          new StrategyKind<>(Separator.class, "separator"));

  static String labelOf(Class<?> type) {
    Optional<StrategyKind<?>> known = ALL.stream().filter(kind -> kind.type == type).findFirst();
    return known.map(StrategyKind::label).orElse(type.getSimpleName());
  }
}
