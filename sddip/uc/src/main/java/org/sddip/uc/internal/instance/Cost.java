package org.sddip.uc.internal.instance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a period costs at some output, or at some flow, as the file gives it. */
public sealed interface Cost {
  /** As a number of pieces, stands for the parabola itself. */
  int EXACT = 0;

  int DEFAULT_PIECES = 4;

  Cost FREE = new Quadratic(0, 0, 0, DEFAULT_PIECES);

  /** Returns the function that is paid in a period, between limits that may be infinite. */
  CostFunction function(int period, double min, double max);

  boolean isConstant();

  Cost vary(Variation variation);

  /** A parabola, either exact or interpolated over equal pieces. */
  record Quadratic(Profile fixed, Profile linear, Profile quadratic, int pieces) implements Cost {
    public Quadratic(double fixed, double linear, double quadratic, int pieces) {
      this(Profile.of(fixed), Profile.of(linear), Profile.of(quadratic), pieces);
    }

    @Override
    public CostFunction function(int period, double min, double max) {
      Parabola parabola = new Parabola(fixed.at(period), linear.at(period), quadratic.at(period));
      boolean straight = parabola.quadratic() == 0 || min == max;
      if (pieces == EXACT && !straight) {
        return parabola;
      }
      int count = straight ? 1 : pieces;
      double from = Double.isFinite(min) ? min : Math.min(0, max - 1);
      double to = Double.isFinite(max) ? max : from + 1;
      double[] outputs =
          IntStream.rangeClosed(0, count)
              .mapToDouble(k -> k == count ? to : from + (to - from) * k / count)
              .toArray();
      double[] costs = Arrays.stream(outputs).map(parabola::at).toArray();
      return parabola.quadratic() < 0
          ? CostCurve.through(outputs, costs)
          : CostCurve.below(outputs, costs);
    }

    @Override
    public boolean isConstant() {
      return fixed.isConstant() && linear.isConstant() && quadratic.isConstant();
    }

    @Override
    public Cost vary(Variation variation) {
      return new Quadratic(
          variation.of("fixed", Domain.MONEY, fixed),
          variation.of("linear", Domain.MONEY, linear),
          variation.of("quadratic", Domain.MONEY, quadratic),
          pieces);
    }
  }

  /** Points of a curve, by rising output. Its end pieces go on to the limits. */
  record Points(List<Profile> outputs, List<Profile> costs) implements Cost {
    public Points(double[] outputs, double[] costs) {
      this(
          Arrays.stream(outputs).mapToObj(Profile::of).toList(),
          Arrays.stream(costs).mapToObj(Profile::of).toList());
    }

    public double[] outputsAt(int period) {
      return outputs.stream().mapToDouble(output -> output.at(period)).toArray();
    }

    public double[] costsAt(int period) {
      return costs.stream().mapToDouble(cost -> cost.at(period)).toArray();
    }

    @Override
    public CostCurve function(int period, double min, double max) {
      return CostCurve.between(outputsAt(period), costsAt(period), min, max);
    }

    @Override
    public boolean isConstant() {
      return Stream.concat(outputs.stream(), costs.stream()).allMatch(Profile::isConstant);
    }

    @Override
    public Cost vary(Variation variation) {
      List<Profile> newOutputs = new ArrayList<>();
      List<Profile> newCosts = new ArrayList<>();
      for (int k = 0; k < outputs.size(); k++) {
        Variation pair = variation.in("points").in(Integer.toString(k));
        newOutputs.add(pair.of("0", Domain.SIGNED_POWER, outputs.get(k)));
        newCosts.add(pair.of("1", Domain.MONEY, costs.get(k)));
      }
      return new Points(newOutputs, newCosts);
    }
  }
}
