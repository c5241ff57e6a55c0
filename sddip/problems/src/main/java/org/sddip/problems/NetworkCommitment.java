package org.sddip.problems;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.sddip.problems.Draws.each;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sddip.model.Affine;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.StageBuilder;
import org.sddip.model.State;
import org.sddip.model.Variable;

/**
 * Unit commitment on a DC network, with one hour in a stage and a random load at each bus. A unit
 * stays on or off for two hours at least, ramps slowly and has a convex cost. Power is in MW.
 */
record NetworkCommitment(int units, int buses, int stages, int outcomes) implements Model {
  private static final double SPILLING_COST = 100;
  private static final double LEAST_OUTPUT = 0.1;
  private static final int PIECES = 3;

  /** The base load over the capacity of all units. */
  private static final double UTILISATION = 0.55;

  /** A bus's load is between this share of its base load and all of it. */
  private static final double LEAST_LOAD = 0.8;

  /** A line joins buses whose numbers are at most this far apart, which keeps the network local. */
  private static final int REACH = 6;

  private record Unit(
      State on,
      State started,
      State stopped,
      State output,
      double ramp,
      double startingCost,
      double idlingCost,
      double firstSlope) {}

  private record Bus(double weight, double sheddingCost) {}

  private record Line(int from, int to, double susceptance, double limit) {}

  @Override
  public double coefficients() {
    return 34.0 * units + 8.0 * buses;
  }

  @Override
  public void define(ProblemBuilder problem, Draws draws) {
    List<Unit> fleet = each(units, g -> unit(problem, g, draws));
    double load = UTILISATION * fleet.stream().mapToDouble(unit -> unit.output.upper()).sum();
    List<Bus> sites =
        each(buses, b -> new Bus(b % 3 == 2 ? 0 : draws.logNormal(1, 0.7), draws.whole(40, 400)));
    double weights = sites.stream().mapToDouble(Bus::weight).sum();
    List<Line> lines = lines(draws, load / Math.min(units, buses));

    for (int t = 0; t < stages; t++) {
      double least = t == 0 ? 1 : LEAST_LOAD;
      problem.stage(
          draws.outcomes(
              t == 0 ? 1 : outcomes,
              own ->
                  each(
                      buses,
                      b ->
                          Draws.rounded(
                              load * sites.get(b).weight / weights * own.between(least, 1)))),
          (stage, loads) -> {
            Affine[] supply = flows(stage, lines);
            for (int g = 0; g < units; g++) {
              int bus = (int) ((long) g * buses / units);
              supply[bus] = supply[bus].plus(run(stage, g, fleet.get(g)));
            }
            for (int b = 0; b < buses; b++) {
              balance(stage, b, sites.get(b), supply[b], loads.get(b));
            }
          });
    }
  }

  private static Unit unit(ProblemBuilder problem, int g, Draws draws) {
    double capacity = draws.whole(30, 85);
    boolean on = g % 3 != 2;
    return new Unit(
        problem.binaryState("on" + g, on),
        problem.binaryState("started" + g, false),
        problem.binaryState("stopped" + g, false),
        problem.continuousState("output" + g, 0, capacity, on ? Math.rint(0.65 * capacity) : 0),
        Math.rint(capacity * draws.between(0.06, 0.25)),
        draws.whole(5, 30),
        draws.whole(10, 35),
        draws.between(1.8, 3.4));
  }

  /** Draws a tree, and closes a loop at two buses in five. */
  private List<Line> lines(Draws draws, double typicalFlow) {
    List<Line> lines = new ArrayList<>();
    for (int to = 1; to < buses; to++) {
      for (int count = to % 5 < 2 ? 2 : 1; count > 0; count--) {
        int from = draws.whole(Math.max(0, to - REACH), to - 1);
        lines.add(
            new Line(
                from, to, draws.between(2, 25), Math.ceil(typicalFlow * draws.between(0.45, 2.5))));
      }
    }
    return lines;
  }

  /** Adds the power flow, and returns what the lines bring to each bus. */
  private Affine[] flows(StageBuilder stage, List<Line> lines) {
    List<Variable> angles =
        each(
            buses,
            b ->
                b == 0
                    ? stage.continuous("angle0", 0, 0)
                    : stage.continuous("angle" + b, NEGATIVE_INFINITY, POSITIVE_INFINITY));
    Affine[] inflow = new Affine[buses];
    Arrays.fill(inflow, Affine.of(0));
    for (int l = 0; l < lines.size(); l++) {
      Line line = lines.get(l);
      Variable flow = stage.continuous("flow" + l, -line.limit, line.limit);
      Affine drop = Affine.of(angles.get(line.from)).minus(angles.get(line.to));
      stage.equal(drop.times(line.susceptance).minus(flow), 0);
      inflow[line.from] = inflow[line.from].minus(flow);
      inflow[line.to] = inflow[line.to].plus(flow);
    }
    return inflow;
  }

  /** Adds one unit's rows, and returns what it feeds in. */
  private static Affine run(StageBuilder stage, int g, Unit unit) {
    Variable on = stage.outgoing(unit.on);
    Variable wasOn = stage.incoming(unit.on);
    Variable start = stage.outgoing(unit.started);
    Variable stop = stage.outgoing(unit.stopped);
    stage.equal(Affine.sum(wasOn, start).minus(stop).minus(on), 0);
    stage.atMost(Affine.sum(stage.incoming(unit.started), start).minus(on), 0);
    stage.atMost(Affine.sum(stage.incoming(unit.stopped), stop, on), 1);

    Variable output = stage.outgoing(unit.output);
    double capacity = unit.output.upper();
    double least = Math.rint(LEAST_OUTPUT * capacity);
    stage.atLeast(Affine.of(output).plus(-least, on), 0);
    stage.atMost(Affine.of(output).plus(-capacity, on), 0);
    Affine rise = Affine.of(output).minus(stage.incoming(unit.output));
    stage.atMost(rise.plus(-unit.ramp, wasOn).plus(-least, start), 0);
    stage.atLeast(rise.plus(unit.ramp, on).plus(least, stop), 0);

    // The slope grows by half of the first at the end of each piece.
    Variable cost = stage.continuous("cost" + g, 0, POSITIVE_INFINITY);
    for (int k = 0; k < PIECES; k++) {
      double slope = Draws.rounded(unit.firstSlope * (1 + k / 2.0));
      double rebate = Draws.rounded(unit.firstSlope * capacity / PIECES * k * (k + 1) / 4);
      stage.atLeast(Affine.of(cost).plus(-slope, output).plus(rebate, on), 0);
    }

    // Spilling keeps a stage feasible where a unit cannot ramp down to what the lines take.
    Variable spilled = stage.continuous("spilled" + g, 0, capacity);
    stage.objective(Affine.of(cost).plus(unit.idlingCost, on).plus(unit.startingCost, start));
    stage.objective(Affine.of(SPILLING_COST, spilled));
    return Affine.of(output).minus(spilled);
  }

  private static void balance(StageBuilder stage, int b, Bus bus, Affine supply, double load) {
    if (bus.weight == 0) {
      stage.equal(supply, 0);
      return;
    }
    Variable shed = stage.continuous("shed" + b, 0, load);
    stage.equal(supply.plus(shed), load);
    stage.objective(Affine.of(bus.sheddingCost, shed));
  }
}
