package org.sddip.smps.internal.stoch;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.sddip.model.Outcome;
import org.sddip.smps.internal.core.Element;
import org.sddip.smps.internal.text.SmpsLine;

/** Elements that vary together, independently of all others. An INDEP element is a block of one. */
sealed interface Block {
  /** Returns the line that introduces it. */
  SmpsLine source();

  /** Returns the period in which it is revealed. */
  int period();

  List<Element> elements();

  /** Draws a value for each element. */
  double[] draw(RandomGenerator random);

  /** A block with a list of outcomes, each of a positive probability. */
  record Discrete(
      SmpsLine source, int period, List<Element> elements, List<Outcome<double[]>> outcomes)
      implements Block {
    @Override
    public double[] draw(RandomGenerator random) {
      return Sampling.draw(outcomes, random);
    }
  }

  /** A block whose elements follow from one continuous number. */
  record Continuous(
      SmpsLine source, int period, List<Element> elements, RealDistribution law, Entries entries)
      implements Block {
    /** Reads the two parameters of a distribution. */
    static RealDistribution law(String name, SmpsLine line, double first, double second) {
      try {
        return switch (name) {
          case "UNIFORM" -> new UniformRealDistribution(null, first, second);
          case "NORMAL" -> new NormalDistribution(null, first, deviation(second));
          case "LOGNORM" -> new LogNormalDistribution(null, first, deviation(second));
          case "GAMMA" -> new GammaDistribution(null, second, first);
          default -> new BetaDistribution(null, positive(first), positive(second));
        };
      } catch (IllegalArgumentException e) {
        throw line.error(
            "has parameters that no %s distribution has. Give %s."
                .formatted(name, PARAMETERS.get(name)));
      }
    }

    /** The distributions, with the meaning of their parameters. */
    static final SortedMap<String, String> PARAMETERS =
        Collections.unmodifiableSortedMap(
            new TreeMap<>(
                Map.of(
                    "UNIFORM", "the lower end and a higher upper end",
                    "NORMAL", "the mean and a positive variance",
                    "LOGNORM", "the mean and a positive variance of the logarithm",
                    "GAMMA", "a positive scale and a positive shape",
                    "BETA", "two positive shapes")));

    @Override
    public double[] draw(RandomGenerator random) {
      double drawn = law.inverseCumulativeProbability(Math.max(0x1p-53, random.nextDouble()));
      return elements.stream()
          .mapToDouble(element -> entries.apply(element, drawn, source))
          .toArray();
    }

    private static double deviation(double variance) {
      return Math.sqrt(positive(variance));
    }

    private static double positive(double parameter) {
      if (parameter <= 0) {
        throw new IllegalArgumentException();
      }
      return parameter;
    }
  }
}
