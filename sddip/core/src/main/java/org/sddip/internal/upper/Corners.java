package org.sddip.internal.upper;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sddip.internal.lp.Box;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.store.InnerApproximation;
import org.sddip.model.Branching;

/** States whose mixtures and rays cover all that a branching can start from. */
final class Corners {
  private static final int FEW_STATES = 5;
  private static final int MOST = 256;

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
      double[] ends = both.filter(end -> Math.abs(end) < 1e9).distinct().toArray();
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
  static List<TrialPoint> beside(Context context, Branching branching, List<TrialPoint> states, int turn) {
    Box box = context.setup.statesBefore(branching);
    List<InnerApproximation.Ray> rays = context.store.inner(branching).rays();
    List<double[]> ends = new ArrayList<>();
    for (int s : context.setup.readBy(branching).stream().toArray()) {
      for (int sign = -1; sign <= 1; sign += 2) {
        int way = sign;
        double end = (sign < 0 ? box.lower() : box.upper())[s];
        if (Math.abs(end) < 1e9 && !context.problem.states().get(s).integer() && rays.stream().noneMatch(ray -> ray.state() == s && ray.sign() == way)) {
          ends.add(new double[] {s, end});
        }
      }
    }
    List<TrialPoint> moved = new ArrayList<>();
    int count = Math.max(ends.size(), states.size() / 2);
    for (int k = 0; k < count && !ends.isEmpty() && !states.isEmpty(); k++) {
      double[] state = states.get(states.size() - 1 - k % states.size()).state().clone();
      double[] end = ends.get((k + turn) % ends.size());
      state[(int) end[0]] = end[1];
      moved.add(TrialPoint.of(branching, state));
    }
    return moved;
  }
}
