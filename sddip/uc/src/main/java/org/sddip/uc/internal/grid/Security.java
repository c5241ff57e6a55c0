package org.sddip.uc.internal.grid;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.model.SparseVector;
import org.sddip.uc.internal.instance.Line;
import org.sddip.uc.internal.instance.Network;

/**
 * The flows of the lines that have limits, in each case: 0 has every line in service, and case c
 * has lost the line of outage c - 1. Those lines are "monitored", and numbered from 0. Thread-safe.
 */
public final class Security implements Serializable {
  private static final double ROUNDING = 1e-12;

  /** A monitored line's flow in one case. */
  public record Stress(int inCase, double flow) {}

  /** The share of each outage's flow that moves to one line, from the largest share down. */
  private record OutageFactors(int[] outages, double[] shares) implements Serializable {
    static OutageFactors of(double[] byOutage) {
      // Single precision is enough to order them, and leaves room for the index in one long.
      long[] keys =
          IntStream.range(0, byOutage.length)
              .mapToLong(
                  c ->
                      (long) -Float.floatToIntBits((float) Math.abs(byOutage[c])) << Integer.SIZE
                          | c)
              .sorted()
              .toArray();
      int[] outages = Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
      return new OutageFactors(
          outages, Arrays.stream(outages).mapToDouble(c -> byOutage[c]).toArray());
    }

    double share(int outage) {
      return IntStream.range(0, outages.length)
          .filter(k -> outages[k] == outage)
          .mapToDouble(k -> shares[k])
          .sum();
    }
  }

  private final PowerFlow powerFlow;
  private final int[] monitored;
  private final Line[] lines;
  private final int[] outages;
  private final OutageFactors[] factors;

  /** Takes a network that is connected, also after each outage. */
  public Security(Network network) {
    powerFlow = new PowerFlow(network);
    monitored = network.limitedLines();
    lines = Arrays.stream(monitored).mapToObj(network.lines()::get).toArray(Line[]::new);
    outages =
        monitored.length == 0
            ? new int[0]
            : network.outages().stream().mapToInt(Integer::intValue).toArray();
    double[][] shares = new double[monitored.length][outages.length];
    for (int c = 0; c < outages.length; c++) {
      double[] transfer = powerFlow.transferShares(outages[c]);
      double detour = 1 - transfer[outages[c]];
      if (Math.abs(detour) < ROUNDING) {
        throw new InputException(
            "After the outage of line '"
                + network.lines().get(outages[c]).name()
                + "' the flows are not determined. Correct the reactances around it, or remove that outage.");
      }
      for (int m = 0; m < monitored.length; m++) {
        shares[m][c] = monitored[m] == outages[c] ? -1 : transfer[monitored[m]] / detour;
      }
    }
    factors = Arrays.stream(shares).map(OutageFactors::of).toArray(OutageFactors[]::new);
  }

  public int monitoredCount() {
    return monitored.length;
  }

  public int cases() {
    return 1 + outages.length;
  }

  public Line line(int m) {
    return lines[m];
  }

  public double limit(int m, int inCase, int period) {
    return (inCase == 0 ? lines[m].limit() : lines[m].emergencyLimit()).at(period);
  }

  public ShiftFactors shiftFactors(int m, int inCase) {
    SparseVector.Builder weights = SparseVector.builder().add(monitored[m], 1);
    if (inCase > 0) {
      weights.add(outages[inCase - 1], factors[m].share(inCase - 1));
    }
    return powerFlow.shiftFactors(weights.build());
  }

  /** Returns the numbers that settle every factor. */
  public DoubleStream data() {
    IntStream watched =
        IntStream.concat(
            IntStream.of(monitored.length),
            IntStream.concat(Arrays.stream(monitored), Arrays.stream(outages)));
    return DoubleStream.concat(powerFlow.data(), watched.asDoubleStream());
  }

  /** Solves the power flow of a period. */
  public Flows flows(int period, double[] injections) {
    return new Flows(period, powerFlow.flows(injections));
  }

  /** One period's flows, from which those after each outage follow. */
  public final class Flows {
    private final int period;
    private final double[] flows;
    private final double[] lost;
    private final double mostLost;

    private Flows(int period, double[] flows) {
      this.period = period;
      this.flows = flows;
      this.lost = Arrays.stream(outages).mapToDouble(line -> flows[line]).toArray();
      // The margin covers the factors' order, which is right only to single precision.
      this.mostLost = (1 + 1e-6) * Arrays.stream(lost).map(Math::abs).max().orElse(0);
    }

    /** Returns the flow of any line, by its index in the network, with all in service. */
    public double flow(int line) {
      return flows[line];
    }

    /** Returns the case furthest beyond its limit, or null if none is beyond it by a margin. */
    public @Nullable Stress worst(int m, double margin) {
      double flow = flows[monitored[m]];
      double excess = Math.abs(flow) - limit(m, 0, period);
      Stress afterOutage = worstOutage(m, limit(m, 1, period) + Math.max(margin, excess));
      return afterOutage != null || excess <= margin ? afterOutage : new Stress(0, flow);
    }

    /** Returns how far a monitored line is beyond a limit in the worst case, or 0. */
    public double overload(int m) {
      Stress worst = worst(m, 0);
      return worst == null ? 0 : Math.abs(worst.flow()) - limit(m, worst.inCase(), period);
    }

    /** Returns the same for any line, by its index in the network. */
    public double overloadOfLine(int line) {
      int m = Arrays.binarySearch(monitored, line);
      return m < 0 ? 0 : overload(m);
    }

    /** Returns the largest share of a limit that any line uses in any case; 0 without limits. */
    public double loadingOfLine(int line) {
      int m = Arrays.binarySearch(monitored, line);
      if (m < 0) {
        return 0;
      }
      double normal = Math.abs(flows[line]) / limit(m, 0, period);
      double emergency = limit(m, 1, period);
      Stress worst = Double.isFinite(emergency) ? worstOutage(m, normal * emergency) : null;
      return worst == null ? normal : Math.abs(worst.flow()) / emergency;
    }

    /** Returns the outage with the largest flow above a size. Small shares seldom need a look. */
    private @Nullable Stress worstOutage(int m, double size) {
      double before = flows[monitored[m]];
      int[] order = factors[m].outages();
      double[] shares = factors[m].shares();
      double largest = size;
      Stress worst = null;
      for (int k = 0;
          k < order.length && Math.abs(before) + Math.abs(shares[k]) * mostLost > largest;
          k++) {
        double after = before + shares[k] * lost[order[k]];
        if (Math.abs(after) > largest) {
          largest = Math.abs(after);
          worst = new Stress(order[k] + 1, after);
        }
      }
      return worst;
    }
  }
}
