package org.sddip.internal.plugin;

import java.util.List;
import org.sddip.spi.CutFamily;
import org.sddip.spi.CutSelector;
import org.sddip.spi.ForwardSampler;
import org.sddip.spi.RiskMeasure;
import org.sddip.spi.Separator;
import org.sddip.spi.StoppingRule;
import org.sddip.spi.Strategy;
import org.sddip.spi.TrialSelector;

/**
 * One of the interfaces that a plug-in can implement.
 *
 * @param type the interface
 * @param label names it in messages
 */
public record Kind<T extends Strategy<T>>(Class<T> type, String label) {
  /** Every kind, in the order in which they are listed. */
  public static final List<Kind<?>> ALL =
      List.of(
          new Kind<>(CutFamily.class, "cut family"),
          new Kind<>(RiskMeasure.class, "risk measure"),
          new Kind<>(StoppingRule.class, "stopping rule"),
          new Kind<>(ForwardSampler.class, "forward sampler"),
          new Kind<>(CutSelector.class, "cut selector"),
          new Kind<>(TrialSelector.class, "trial selector"),
          new Kind<>(Separator.class, "separator"));

  static String labelOf(Class<?> type) {
    return ALL.stream()
        .filter(kind -> kind.type == type)
        .map(Kind::label)
        .findFirst()
        .orElse(type.getSimpleName());
  }
}
