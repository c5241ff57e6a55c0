package org.sddip.internal.policy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.spi.RiskMeasure;

/** The layout of a plan in a file: each distinct decision and part once, last ones first. */
final class PlanCodec {
  private PlanCodec() {}

  static void write(Encoder out, @Nullable Plan plan) {
    List<Plan> parts = new ArrayList<>(plan == null ? List.of() : plan.parts());
    Collections.reverse(parts);
    IdentityHashMap<Plan, Integer> partNumbers = new IdentityHashMap<>();
    IdentityHashMap<double[], Integer> decisionNumbers = new IdentityHashMap<>();
    out.integer(parts.size());
    for (Plan part : parts) {
      out.integer(part.steps().size());
      for (Plan.Step step : part.steps()) {
        out.integer(step.node());
        out.integer(Objects.requireNonNull(partNumbers.get(step.next())));
        Integer known = decisionNumbers.putIfAbsent(step.values(), decisionNumbers.size());
        out.integer(known == null ? 0 : known + 1);
        if (known == null) {
          out.numbers(step.values());
        }
      }
      partNumbers.put(part, partNumbers.size());
    }
  }

  /** Reads the decisions alone: probabilities and costs are the problem's to give. */
  static @Nullable Plan read(Decoder in) {
    List<Plan> parts = new ArrayList<>();
    List<double[]> decisions = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      parts.add(Plan.of(RiskMeasure.expectation(), in.list(() -> step(in, parts, decisions))));
    }
    return parts.isEmpty() ? null : parts.get(parts.size() - 1);
  }

  private static Plan.Step step(Decoder in, List<Plan> parts, List<double[]> decisions) {
    int node = in.integer();
    Plan next = parts.get(in.integer());
    int known = in.integer();
    if (known == 0) {
      decisions.add(in.numbers());
    }
    return new Plan.Step(
        node, 0, decisions.get((known == 0 ? decisions.size() : known) - 1), 0, next);
  }
}
