package org.sddip.internal.cuts;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.Parameter;
import org.sddip.spi.Subproblem;

/**
 * Pareto-optimal Lagrangian cuts, after Magnanti and Wong: among the cuts that are highest at the
 * trial state, the one that is highest at a core point, here the mean of the trial states.
 */
public record ParetoCuts(int solves, int rotations) implements CutFamily {
  /** A tangent taken this share of the way to the core is Pareto-optimal for the relaxation. */
  private static final double NUDGE = 1e-3;

  public ParetoCuts() {
    this(30, 10);
  }

  @Override
  public String name() {
    return "pareto";
  }

  @Override
  public String description() {
    return "Lagrangian cuts, turned about the trial state to be highest at a core point";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        DualSearch.solves(solves),
        new Parameter(
            "rotations", rotations, 0, 10_000, "further relaxations, for the core point"));
  }

  @Override
  public CutFamily with(Map<String, Double> values) {
    return new ParetoCuts(
        values.getOrDefault("solves", (double) solves).intValue(),
        values.getOrDefault("rotations", (double) rotations).intValue());
  }

  @Override
  public @Nullable Cut generate(Subproblem subproblem) {
    DualSearch search = new DualSearch(subproblem, solves);
    double[] core = subproblem.meanState();
    double[] nudged = new double[core.length];
    Arrays.setAll(nudged, s -> search.trial[s] + NUDGE * (core[s] - search.trial[s]));
    search.startAt(nudged);
    new LevelCuts().climb(search);
    Cut highest = search.result();
    return highest == null ? null : turn(search, highest, core);
  }

  private Cut turn(DualSearch search, Cut highest, double[] core) {
    double tolerance = search.subproblem.tolerance();
    double least = highest.at(search.trial) - tolerance;
    Rotation rotation = new Rotation(search, core);
    Cut best = highest;
    for (int round = 0; round < rotations; round++) {
      Cut proposed = rotation.propose(best);
      if (proposed.at(core) <= best.at(core) + tolerance) {
        break;
      }
      Cut cut = search.subproblem.lagrangian(search.slopes(proposed), least);
      boolean held = cut != null && cut.at(search.trial) >= least && cut.at(core) > best.at(core);
      rotation.adapt(held);
      best = held ? Objects.requireNonNull(cut) : best;
    }
    return best;
  }
}
