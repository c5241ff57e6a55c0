package org.sddip.internal.cuts;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.DualModel;
import org.sddip.spi.Parameter;
import org.sddip.spi.Subproblem;

/**
 * Lagrangian cuts by the level method of Lemaréchal, Nemirovskii and Nesterov: each step goes to
 * the nearest slopes at which the dual's model reaches a level between its two bounds.
 */
public record LevelCuts(double level, int solves) implements CutFamily {
  /** Low enough for distance to decide only among slopes that reach the level. */
  private static final double PROJECTION_PRICE = 1e-5;

  public LevelCuts() {
    this(0.7, 30);
  }

  @Override
  public String name() {
    return "level";
  }

  @Override
  public String description() {
    return "Lagrangian cuts, with the dual solved by the level method";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter("level", level, 0.01, 1, "share of the dual's gap that a step aims for"),
        DualSearch.solves(solves));
  }

  @Override
  public CutFamily with(Map<String, Double> values) {
    return new LevelCuts(
        values.getOrDefault("level", level),
        values.getOrDefault("solves", (double) solves).intValue());
  }

  @Override
  public @Nullable Cut generate(Subproblem subproblem) {
    DualSearch search = new DualSearch(subproblem, solves);
    search.startAt(search.trial);
    climb(search);
    return search.result();
  }

  void climb(DualSearch search) {
    DualModel model = search.subproblem.dualModel();
    while (search.isOpen()) {
      Cut highest = model.propose(search.bestSlopes(), search.ceiling, PROJECTION_PRICE);
      double gap = highest == null ? 0 : highest.at(search.trial) - search.height();
      if (gap <= search.subproblem.tolerance()) {
        return;
      }
      Cut next =
          model.propose(search.bestSlopes(), search.height() + level * gap, PROJECTION_PRICE);
      if (next == null || search.evaluate(search.slopes(next)) == null) {
        return;
      }
    }
  }
}
