package org.sddip.uc.internal.grid;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.model.SparseVector;
import org.sddip.uc.internal.instance.Line;
import org.sddip.uc.internal.instance.Network;

/** The DC power flow of a connected network. Thread-safe. */
public final class PowerFlow implements Serializable {
  /** Solvers drop smaller coefficients. */
  private static final double LEAST_FACTOR = 1e-9;

  private final int buses;
  private final int reference;
  private final int[] from;
  private final int[] to;
  private final double[] susceptances;
  private final SusceptanceMatrix matrix;

  /** What the phase shifters drive round the network when nothing is injected. */
  private final double[] circulating;

  public PowerFlow(Network network) {
    List<Line> lines = network.lines();
    buses = network.buses().size();
    // An imbalance, which only an emergency has, then falls on the largest load.
    reference =
        IntStream.range(0, buses)
            .boxed()
            .max(Comparator.comparingDouble(b -> network.buses().get(b).loadAt(0)))
            .orElseThrow();
    from = lines.stream().mapToInt(Line::from).toArray();
    to = lines.stream().mapToInt(Line::to).toArray();
    susceptances = lines.stream().mapToDouble(Line::susceptance).toArray();
    matrix = new SusceptanceMatrix(network, reference);

    double[] shifted =
        lines.stream()
            .mapToDouble(line -> line.susceptance() * Math.toRadians(line.phaseShift()))
            .toArray();
    double[] injections = new double[buses];
    for (int l = 0; l < shifted.length; l++) {
      transfer(injections, l, shifted[l]);
    }
    double[] driven = response(injections);
    circulating =
        IntStream.range(0, shifted.length).mapToDouble(l -> driven[l] - shifted[l]).toArray();
  }

  /** Returns each line's flow under each bus's net injection. */
  public double[] flows(double[] injections) {
    double[] flows = response(injections);
    for (int l = 0; l < flows.length; l++) {
      flows[l] += circulating[l];
    }
    return flows;
  }

  /** Returns a weighted sum of flows as a function of the injections. */
  ShiftFactors shiftFactors(SparseVector lineWeights) {
    // The matrix is symmetric, so one solve gives a flow's response to every bus.
    double[] injections = new double[buses];
    for (int k = 0; k < lineWeights.size(); k++) {
      int line = lineWeights.indices()[k];
      transfer(injections, line, lineWeights.values()[k] * susceptances[line]);
    }
    double[] factors = matrix.angles(injections);
    Arrays.setAll(factors, b -> Math.abs(factors[b]) <= LEAST_FACTOR ? 0 : factors[b]);
    return new ShiftFactors(SparseVector.of(factors), lineWeights.dot(circulating));
  }

  /** Returns each line's share of a transfer from one end of a line to the other. */
  double[] transferShares(int line) {
    double[] injections = new double[buses];
    transfer(injections, line, 1);
    return response(injections);
  }

  /** Returns the numbers that settle every factor. */
  DoubleStream data() {
    IntStream ends = IntStream.concat(Arrays.stream(from), Arrays.stream(to));
    return Stream.of(
            DoubleStream.of(buses, reference),
            ends.asDoubleStream(),
            Arrays.stream(susceptances),
            Arrays.stream(circulating))
        .flatMapToDouble(part -> part);
  }

  private void transfer(double[] injections, int line, double power) {
    injections[from[line]] += power;
    injections[to[line]] -= power;
  }

  private double[] response(double[] injections) {
    double[] angles = matrix.angles(injections);
    double[] flows = new double[from.length];
    for (int l = 0; l < flows.length; l++) {
      flows[l] = susceptances[l] * (angles[from[l]] - angles[to[l]]);
    }
    return flows;
  }
}
