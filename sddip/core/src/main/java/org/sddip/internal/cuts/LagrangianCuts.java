package org.sddip.internal.cuts;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.DualModel;
import org.sddip.spi.Parameter;
import org.sddip.spi.Point;
import org.sddip.spi.Subproblem;

/**
 * Lagrangian cuts from a stabilised dual. Each round proposes the slopes nearest to the Benders
 * slopes that all known solutions allow, and either proves the cut or finds a solution in its way.
 */
public record LagrangianCuts(int rounds, double price) implements CutFamily {
  /** A cut may fall short of the model's by this share of what is to be gained. */
  private static final double SHORTFALL = 0.3;

  public LagrangianCuts() {
    this(40, 0.003);
  }

  @Override
  public String name() {
    return "lagrangian";
  }

  @Override
  public String description() {
    return "The Lagrangian dual, stabilised at the Benders slopes and seeded with earlier solutions.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter("rounds", rounds, 1, 10_000, "most relaxations solved for a cut"),
        new Parameter("price", price, 1e-6, 1, "height that a unit change of slopes must gain"));
  }

  @Override
  public LagrangianCuts with(Map<String, Double> values) {
    return new LagrangianCuts(
        values.getOrDefault("rounds", (double) rounds).intValue(),
        values.getOrDefault("price", price));
  }

  @Override
  public @Nullable Cut generate(Subproblem subproblem) {
    return generate(subproblem, false);
  }

  /** Takes whether the cut may bend at the trial state. */
  @Nullable Cut generate(Subproblem subproblem, boolean kinked) {
    double[] state = subproblem.state();
    double level = subproblem.value();
    Cut tangent = subproblem.tangent(state);
    Cut known = subproblem.best();
    if (!Double.isFinite(level)) {
      return tangent;
    }
    double[] centre = (tangent == null ? known : tangent).slopes().toDense(state.length);
    Cut best = tangent;
    double reached =
        Math.max(known.at(state), tangent == null ? Double.NEGATIVE_INFINITY : tangent.at(state));
    for (int round = 1; round <= rounds; round++) {
      DualModel model = subproblem.dualModel();
      Cut proposal =
          kinked ? model.proposeKinked(centre, level, price) : model.propose(centre, level, price);
      double gain = proposal == null ? 0 : proposal.at(state) - reached;
      if (proposal == null || gain <= subproblem.tolerance()) {
        break;
      }
      double wanted = proposal.at(state) - Math.max(subproblem.tolerance(), SHORTFALL * gain);
      List<Point> before = subproblem.points();
      Cut cut = subproblem.lagrangian(proposal, round < rounds ? wanted : Double.NEGATIVE_INFINITY);
      if (cut != null && cut.at(state) > reached) {
        best = cut;
        reached = cut.at(state);
      }
      // Without a new point, the next proposal would be the same.
      if (reached >= wanted || subproblem.points().equals(before)) {
        break;
      }
    }
    return best;
  }

  @Override
  public LagrangianCuts lastResort() {
    return new LagrangianCuts(5 * rounds, 1e-6);
  }
}
