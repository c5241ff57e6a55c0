package org.sddip.internal.policy;

import org.sddip.internal.scaling.Conversion;
import org.sddip.internal.store.InnerApproximation;
import org.sddip.internal.store.Update;
import org.sddip.spi.Cut;

/** States what has been learned in other units of amounts, and of money. */
record Restatement(Conversion amounts, double money) {
  Update of(Update update) {
    if (update instanceof Update.Bound bound) {
      return new Update.Bound(bound.target(), money * bound.value());
    }
    if (update instanceof Update.NewCut made) {
      return new Update.NewCut(made.target(), of(made.cut()), made.family());
    }
    if (update instanceof Update.Inequality found) {
      return new Update.Inequality(found.node(), amounts.row(found.node(), found.row()));
    }
    if (update instanceof Update.Split split) {
      double threshold = split.threshold() * amounts.ofVariable(split.node(), split.variable());
      return new Update.Split(split.node(), split.variable(), threshold);
    }
    if (update instanceof Update.LocalCut made) {
      return new Update.LocalCut(made.branching(), made.cell(), of(made.cut()));
    }
    if (update instanceof Update.Division division) {
      double threshold = division.threshold() * amounts.ofState(division.state());
      return new Update.Division(
          division.branching(), division.cell(), division.state(), threshold);
    }
    if (update instanceof Update.Valuation valuation) {
      InnerApproximation.Point point = valuation.point();
      point =
          new InnerApproximation.Point(
              amounts.state(point.state()), money * point.value(), point.successors());
      return new Update.Valuation(valuation.branching(), valuation.index(), point);
    }
    return update instanceof Update.Rays rays
        ? new Update.Rays(rays.branching(), rays.rays().stream().map(this::of).toList())
        : update;
  }

  private InnerApproximation.Ray of(InnerApproximation.Ray ray) {
    return new InnerApproximation.Ray(
        ray.state(), ray.sign(), money * ray.cost() / amounts.ofState(ray.state()));
  }

  private Cut of(Cut cut) {
    return amounts.cut(cut).times(cut.feasibility() ? 1 : money);
  }
}
