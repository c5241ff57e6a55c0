package org.sddip.uc.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sddip.model.Moves;
import org.sddip.uc.internal.instance.CostCurve;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.StartupCosts;
import org.sddip.uc.internal.instance.StartupWindows;

/**
 * What a unit may do in one period, as moves of its graph. Their amounts are the status, the output
 * and, where it holds reserve, the room above the output.
 *
 * @param curve compared by identity
 * @param startCosts by mode in which it is off, from {@link UnitModes#NEVER_ON}; empty if it cannot
 *     start
 * @param stopCost infinite if it cannot stop
 */
record UnitPeriod(
    CostCurve curve,
    double min,
    double max,
    double startLimit,
    boolean mayBeOn,
    boolean mayBeOff,
    List<Double> startCosts,
    double stopCost,
    boolean hasRoom) {

  static UnitPeriod of(
      Unit unit, UnitModes modes, Generator data, CostCurve curve, int t, boolean hasRoom) {
    boolean available = data.isAvailable(t);
    double status = data.service().status().at(t);
    boolean needed = status == 1 || (!unit.mustRun && data.service().mustRun().at(t) > 0);
    boolean free = !unit.hasMemory();
    return new UnitPeriod(
        curve,
        data.minOutput().at(t),
        data.maxOutput().at(t),
        data.startupLimit(t),
        available && !unit.isOff(t) && status != 0,
        !unit.isOn(t) && !(available && needed),
        free || unit.canStart(t) ? startCosts(unit, modes, data.startupCosts(), t) : List.of(),
        free || unit.canStop(t) ? data.shutdownCost().at(t) : Double.POSITIVE_INFINITY,
        hasRoom);
  }

  /** Under windows an earlier stop than the last may count, so the cheapest of those stands in. */
  private static List<Double> startCosts(Unit unit, UnitModes modes, StartupCosts costs, int t) {
    StartupWindows windows = costs.windows();
    OptionalInt initial = unit.initialStop();
    double[] byMode = new double[modes.longestOff + 1];
    if (windows == null) {
      byMode[0] = initial.isPresent() ? costs.after(t - initial.getAsInt(), t) : costs.coldest(t);
      IntStream.range(1, byMode.length).forEach(hours -> byMode[hours] = costs.after(hours, t));
    } else {
      double least = Math.min(costs.coldest(t), windows.withoutStop(t));
      byMode[0] =
          initial.isEmpty() ? least : Math.min(least, windows.afterStop(initial.getAsInt(), t));
      least = byMode[0];
      for (int hours = Math.max(t, modes.longestOff); hours >= 1; hours--) {
        least = hours > t ? least : Math.min(least, windows.afterStop(t - hours, t));
        byMode[Math.min(hours, modes.longestOff)] = least;
      }
    }
    return DoubleStream.of(byMode).boxed().toList();
  }

  Moves moves(Unit unit, UnitModes modes, OutputLevels levels) {
    return new Draft(this, unit, modes, levels).finish();
  }

  private static final class Draft {
    private final UnitPeriod period;
    private final Unit unit;
    private final UnitModes modes;
    private final OutputLevels levels;
    private final Moves.Builder moves;
    private final boolean tracked;

    Draft(UnitPeriod period, Unit unit, UnitModes modes, OutputLevels levels) {
      this.period = period;
      this.unit = unit;
      this.modes = modes;
      this.levels = levels;
      moves = Moves.builder(modes.states());
      tracked = levels.outputs().length > 0;
    }

    Moves finish() {
      addEndings();
      stayOff(UnitModes.FREE, UnitModes.NEVER_ON, 0);
      run(List.of(UnitModes.FREE), modes.longestOn, period.min, period.max, 0);
      for (int hours = 0; hours <= modes.longestOff; hours++) {
        int mode = modes.off(hours);
        stayOff(mode, hours == 0 ? mode : modes.off(hours + 1), 0);
        if (!period.startCosts.isEmpty()
            && (hours == 0 || hours >= Math.min(unit.base.minDown(), modes.longestOff))) {
          run(List.of(mode), 1, period.min, period.startLimit, period.startCosts.get(hours));
        }
      }
      IntStream.range(0, modes.levels).forEach(this::leaveLevel);
      return moves.build();
    }

    private void addEndings() {
      int nothing = moves.choice(List.of(option(0, 0, 0, 0)));
      for (int state = UnitModes.NEVER_ON; state < modes.on(1) && period.mayBeOff; state++) {
        moves.ending(state, nothing);
      }
      for (int level = 0; level < modes.levels && period.mayBeOn; level++) {
        double output = tracked ? levels.outputs()[level] : 0;
        int choice =
            tracked
                ? moves.choice(List.of(option(period.curve.at(output), 1, output, -output)))
                : nothing;
        for (int mode = modes.on(1); mode <= modes.ready(); mode++) {
          moves.ending(modes.state(mode) + level, choice);
        }
      }
    }

    private void leaveLevel(int level) {
      double output = tracked ? levels.outputs()[level] : 0;
      double least = Math.max(period.min, output - levels.fall());
      double most = Math.min(period.max, output + levels.rise());
      List<Integer> served = new ArrayList<>();
      int early = moves.choice(options(least, most, most, 0));
      for (int mode = modes.on(1); mode <= modes.ready(); mode++) {
        if (mode + 1 < modes.on(modes.longestOn)) {
          arc(modes.state(mode) + level, mode + 1, least, most, early);
        } else {
          served.add(modes.state(mode) + level);
        }
      }
      run(served, modes.longestOn, least, most, 0);
      if (Double.isFinite(period.stopCost)) {
        stayOff(modes.state(modes.ready()) + level, modes.off(1), period.stopCost);
      }
    }

    private void stayOff(int state, int mode, double cost) {
      moves.arc(state, mode, mode, moves.choice(List.of(option(cost, 0, 0, 0))));
    }

    /** Lets some states run between two outputs, and then have been on for some periods. */
    private void run(List<Integer> states, int age, double least, double most, double cost) {
      int choice = moves.choice(options(least, most, most, cost));
      states.forEach(state -> arc(state, modes.on(age), least, most, choice));
      if (modes.hasReady && age >= modes.longestOn) {
        double edge = Math.min(most, unit.down.edge());
        double top = Math.min(most, Math.max(edge, unit.shutdownWithReserve));
        int ready = moves.choice(options(least, edge, top, cost));
        states.forEach(state -> arc(state, modes.ready(), least, edge, ready));
      }
    }

    private void arc(int state, int mode, double least, double most, int choice) {
      int first = modes.state(mode);
      if (tracked) {
        moves.arc(state, first + levels.from(least), first + levels.upTo(most), choice);
      } else if (least <= most + OutputLevels.TOLERANCE) {
        moves.arc(state, first, first, choice);
      }
    }

    /** The room may be all that is below a top, or none. A tracked level is paid on ending. */
    private List<double[]> options(double least, double most, double top, double cost) {
      if (tracked) {
        return period.hasRoom
            ? List.of(option(cost, 0, 0, top), option(cost, 0, 0, least))
            : List.of(option(cost, 0, 0, 0));
      }
      List<double[]> options = new ArrayList<>();
      DoubleStream inner =
          DoubleStream.of(period.curve.outputs()).filter(v -> v > least && v < most);
      for (double output : DoubleStream.concat(DoubleStream.of(least, most), inner).toArray()) {
        options.add(option(cost + period.curve.at(output), 1, output, 0));
        if (period.hasRoom && output < top) {
          options.add(option(cost + period.curve.at(output), 1, output, top - output));
        }
      }
      return options;
    }

    private double[] option(double cost, double on, double output, double room) {
      return period.hasRoom
          ? new double[] {cost, on, output, room}
          : new double[] {cost, on, output};
    }
  }
}
