package org.sddip.cli.internal.vms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.function.DoubleFunction;
import org.sddip.Bounds;
import org.sddip.cli.internal.Figures;
import org.sddip.cli.internal.ResultJson;

/** Intervals for people and for scripts. */
final class Intervals {
  private Intervals() {}

  static String money(Bounds interval) {
    return text(interval, Figures::amount);
  }

  /** Formats an interval that is already in per cent. */
  static String percent(Bounds interval) {
    return text(interval, value -> Figures.format("%.2f%%", value));
  }

  static String text(Bounds interval, DoubleFunction<String> format) {
    String low = format.apply(interval.lower());
    String high = format.apply(interval.upper());
    if (low.equals(high)) {
      return low;
    }
    if (!Double.isFinite(interval.upper())) {
      return "at least " + low;
    }
    return Double.isFinite(interval.lower()) ? low + " to " + high : "at most " + high;
  }

  /** Returns {@code [low, high]} with null for an unknown end, or null if neither is known. */
  static JsonNode json(Bounds interval) {
    return interval.equals(Bounds.NONE)
        ? NullNode.getInstance()
        : JsonNodeFactory.instance
            .arrayNode()
            .add(ResultJson.number(interval.lower()))
            .add(ResultJson.number(interval.upper()));
  }
}
