package org.sddip.internal.upper;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sddip.internal.lp.Box;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.store.InnerApproximation;
import org.sddip.model.Branching;

/** States whose mixtures and rays cover all that a branching can start from. */
final class Corners {
  private static final int FEW_STATES = 5;
  private static final int MOST = 256;
  private static final double FAR = 1e9;

  private Corners() {}

  /** Returns none if they are too many. A sparing list lets rays stand in for some. */
  static List<TrialPoint> of(Context context, Branching branching, boolean sparing) {
    int[] read = context.setup.readBy(branching).stream().toArray();
    Box box = context.setup.statesBefore(branching);
    if (sparing || read.length > FEW_STATES) {
      BitSet narrowed = new BitSet();
      for (InnerApproximation.Ray ray : context.store.inner(branching).rays()) {
        int s = ray.state();
        if (!narrowed.get(s)) {
          box.fix(s, (ray.sign() > 0 ? box.lower() : box.upper())[s]);
          narrowed.set(s);
        }
      }
    }
    List<double[]> corners = List.of(new double[box.lower().length]);
    for (int s : read) {
      DoubleStream both = DoubleStream.of(box.lower()[s], box.upper()[s]);
      double[] ends = both.filter(end -> Math.abs(end) < FAR).distinct().toArray();
      List<double[]> more = new ArrayList<>();
      for (double end :
          ends.length > 0 ? ends : new double[] {context.problem.states().get(s).initial()}) {
        for (double[] corner : corners) {
          more.add(corner.clone());
          more.get(more.size() - 1)[s] = end;
        }
      }
      corners = more.size() > MOST ? List.of() : more;
    }
    return corners.stream().map(corner -> TrialPoint.of(branching, corner)).toList();
  }

  /**
   * Returns for each of some states another, with one coordinate at an end that no ray leads
   * towards. With many states, a mixture can then move along that one at about its own price, and
   * not at that of a whole corner.
   */
  static List<TrialPoint> beside(Context context, Branching branching, List<TrialPoint> states) {
    Box box = context.setup.statesBefore(branching);
    List<InnerApproximation.Ray> missing = new ArrayList<>();
    for (int s : context.setup.readBy(branching).stream().toArray()) {
      if (!context.problem.states().get(s).integer()) {
        Stream.of(-1, 1).forEach(sign -> missing.add(new InnerApproximation.Ray(s, sign, 0)));
      }
    }
    for (InnerApproximation.Ray ray : context.store.inner(branching).rays()) {
      missing.remove(new InnerApproximation.Ray(ray.state(), ray.sign(), 0));
    }
    missing.removeIf(way -> !(Math.abs(end(box, way)) < FAR));
    List<TrialPoint> moved = new ArrayList<>();
    int count =
        missing.isEmpty() || states.isEmpty() ? 0 : Math.max(missing.size(), states.size() / 2);
    for (int k = 0; k < count; k++) {
      double[] state = states.get(k % states.size()).state().clone();
      InnerApproximation.Ray way = missing.get(k % missing.size());
      state[way.state()] = end(box, way);
      moved.add(TrialPoint.of(branching, state));
    }
    return moved;
  }

  private static double end(Box box, InnerApproximation.Ray way) {
    return (way.sign() < 0 ? box.lower() : box.upper())[way.state()];
  }
}
