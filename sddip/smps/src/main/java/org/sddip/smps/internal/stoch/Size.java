package org.sddip.smps.internal.stoch;

import java.util.Locale;
import org.sddip.smps.internal.core.Core;
import org.sddip.smps.internal.core.Periods;
import org.sddip.smps.internal.text.Document;

/** Refuses a problem that is too large to hold, before it is built. */
final class Size {
  private static final double MOST_NODES = 200_000;
  private static final double MOST_EDGES = 10_000_000;
  private static final double MOST_TERMS = 200_000_000;

  private final Document stoch;
  private final Periods periods;
  private final int[] termsOfPeriod;
  private double nodes;
  private double edges;
  private double terms;

  Size(Document stoch, Core core, Periods periods) {
    this.stoch = stoch;
    this.periods = periods;
    termsOfPeriod = new int[periods.count()];
    core.elements().forEach(element -> termsOfPeriod[periods.of(element)]++);
  }

  /** Checks the outcomes of one period, before they are listed. */
  void requireListable(int period, double outcomes, int randomElements, boolean sampled) {
    if (outcomes > MOST_NODES || outcomes * (termsOfPeriod[period] + randomElements) > MOST_TERMS) {
      String count =
          Double.isInfinite(outcomes)
              ? "a continuous distribution, or outcomes past counting"
              : figure(outcomes) + " outcomes";
      throw stoch.error(
          "period %s has %s, which cannot be listed. %s"
              .formatted(
                  periods.names.get(period),
                  count,
                  sampled ? "Use a smaller --sample." : "Solve a sample, as with --sample 1000."));
    }
  }

  /** Checks a table of scenarios by their random elements, before it is filled. */
  void requireHeld(int scenarios, int numbersEach) {
    require((double) scenarios * numbersEach, MOST_TERMS, "numbers over all scenarios");
  }

  /** Counts nodes of a period, and the edges that leave them. */
  void add(int period, double moreNodes, double moreEdges) {
    nodes += moreNodes;
    edges += moreEdges;
    terms += moreNodes * termsOfPeriod[period];
    require(nodes, MOST_NODES, "nodes");
    require(edges, MOST_EDGES, "transitions between nodes");
    require(terms, MOST_TERMS, "numbers over all nodes");
  }

  private void require(double count, double limit, String what) {
    if (count > limit) {
      throw stoch.error(
          "makes more than the limit of %s %s. Use fewer outcomes, as with a smaller --sample."
              .formatted(figure(limit), what));
    }
  }

  private static String figure(double count) {
    return count < 1e12
        ? String.format(Locale.ROOT, "%,.0f", count)
        : String.format(Locale.ROOT, "%.1e", count);
  }
}
