package org.sddip.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sddip.Policy;
import org.sddip.internal.approximation.Approximation;
import org.sddip.internal.approximation.InnerApproximation;
import org.sddip.internal.approximation.Split;
import org.sddip.internal.approximation.Update;
import org.sddip.internal.policy.PolicyData;
import org.sddip.internal.run.ResultDraft;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.spi.Cut;

/**
 * Converts between approximation and stored policies, whose costs are in the problem's own unit.
 */
final class Policies {
  private Policies() {}

  /** Takes a snapshot; another thread may be adding to the approximation. */
  static Policy snapshot(Approximation approximation, ResultDraft draft) {
    int nodes = approximation.problem().nodes().size();
    double unit = approximation.setup().unit();
    double lowerBound = draft.lowerBound;
    double innerBound = draft.exactPlan() == null ? draft.innerBound : Double.POSITIVE_INFINITY;
    List<Update> bracket = new ArrayList<>();
    Map<List<Integer>, Update> points = new LinkedHashMap<>();
    double[] floors = new double[nodes];
    Arrays.fill(floors, Double.NEGATIVE_INFINITY);
    List<Split> splits = new ArrayList<>();
    List<PolicyData.StoredCut> cuts = new ArrayList<>();
    List<List<Row>> inequalities = Stream.<List<Row>>generate(ArrayList::new).limit(nodes).toList();
    for (Update update : approximation.updatesSince(0)) {
      if (update instanceof Update.Floor floor && floor.target() < nodes) {
        floors[floor.target()] = Math.max(floors[floor.target()], unit * floor.value());
      } else if (update instanceof Update.NewCut made) {
        cuts.add(
            new PolicyData.StoredCut(made.target(), scaled(made.cut(), unit), made.family(), true));
      } else if (update instanceof Update.Inequality found) {
        inequalities.get(found.node()).add(found.row());
      } else if (update instanceof Update.Refinement refinement) {
        splits.add(refinement.split());
      } else if (update instanceof Update.Valuation valuation) {
        points.put(List.of(valuation.branching(), valuation.index()), valuation);
      } else if (update instanceof Update.Rays) {
        points.put(List.of(-1, points.size()), update);
      } else if (!(update instanceof Update.Floor)) {
        bracket.add(update);
      }
    }
    // Without a bound, the values of a cycle's points are only assumed.
    bracket.addAll(Double.isFinite(innerBound) ? points.values() : List.of());
    bracket.replaceAll(update -> scaled(update, unit));
    return new Policy(
        approximation.problem(),
        new PolicyData(
            splits,
            floors,
            cuts,
            inequalities,
            draft.plan,
            lowerBound,
            draft.iterations,
            new PolicyData.Bracket(innerBound, bracket)));
  }

  /** Returns the updates that restore a policy's approximation. */
  static List<Update> updates(PolicyData policy, double unit) {
    List<Update> updates = new ArrayList<>();
    policy.splits().forEach(split -> updates.add(new Update.Refinement(split)));
    for (int node = 0; node < policy.floors().length; node++) {
      updates.add(new Update.Floor(node, policy.floors()[node] / unit));
    }
    policy
        .cuts()
        .forEach(
            stored ->
                updates.add(
                    new Update.NewCut(
                        stored.target(), scaled(stored.cut(), 1 / unit), stored.family())));
    for (int node = 0; node < policy.inequalities().size(); node++) {
      for (Row row : policy.inequalities().get(node)) {
        updates.add(new Update.Inequality(node, row));
      }
    }
    policy.bracket().updates().forEach(update -> updates.add(scaled(update, 1 / unit)));
    return updates;
  }

  private static Update scaled(Update update, double factor) {
    if (update instanceof Update.LocalCut made) {
      return new Update.LocalCut(made.branching(), made.cell(), scaled(made.cut(), factor));
    }
    if (update instanceof Update.Valuation valuation) {
      InnerApproximation.Point point = valuation.point();
      return new Update.Valuation(
          valuation.branching(),
          valuation.index(),
          new InnerApproximation.Point(point.state(), factor * point.value(), point.successors()));
    }
    if (update instanceof Update.Rays rays) {
      return new Update.Rays(
          rays.branching(),
          rays.rays().stream()
              .map(ray -> new InnerApproximation.Ray(ray.state(), ray.sign(), factor * ray.cost()))
              .toList());
    }
    return update;
  }

  private static Cut scaled(Cut cut, double factor) {
    SparseVector slopes =
        new SparseVector(
            cut.slopes().indices(),
            Arrays.stream(cut.slopes().values()).map(slope -> factor * slope).toArray());
    return cut.feasibility() ? cut : new Cut(factor * cut.constant(), slopes, false);
  }
}
