package org.sddip.internal.blocks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.store.GraphBlock;
import org.sddip.model.SparseVector;
import org.sddip.model.StateGraph;
import org.sddip.spi.Cut;

/**
 * Fits an affine function of the problem's states below a graph's value at one place. It meets the
 * value in every mode, near the levels at which the block's policy arrives.
 */
final class AffineMinorant {
  /** Modes in which the policy never arrives still count this much towards the level's slope. */
  private static final double LEAST_SHARE = 1e-3;

  /** Draws a level at the end of its range inwards, so that it gets the last piece's slope. */
  private static final double INWARDS = 0.02;

  private static final int BISECTIONS = 16;

  private AffineMinorant() {}

  /** Takes each state's value, and the probability of arriving in it. */
  static Minorant of(GraphBlock block, GraphBlock.Route route, double[] values, double[] arrivals) {
    StateGraph graph = block.graph;
    Fit fit = new Fit(graph, route, values, arrivals);
    StateGraph.Passage passage = route.passage();
    double slope = passage.levelState() < 0 ? 0 : fit.levelSlope();
    double[] heights = fit.heights(slope);
    Map<SparseVector, Double> byPattern = new HashMap<>();
    SparseVector.Builder state = SparseVector.builder();
    int[] modes = Vectors.where(heights.length, mode -> heights[mode] < Double.POSITIVE_INFINITY);
    double[] finite =
        Arrays.stream(heights).filter(each -> each < BlockAnswer.FEASIBLE).sorted().toArray();
    // A mode that leads nowhere may have any finite height.
    double most = finite.length == 0 ? 0 : 2 * finite[finite.length - 1] - finite[0];
    for (int mode : modes) {
      byPattern.merge(passage.arrivals().get(mode), Math.min(most, heights[mode]), Math::min);
      if (fit.shares[mode] > 0) {
        state.add(passage.arrivals().get(mode), fit.shares[mode]);
      }
    }
    SparseVector[] patterns =
        Arrays.stream(Vectors.ascending(modes.length, k -> passage.arrivals().get(modes[k]).size()))
            .mapToObj(k -> passage.arrivals().get(modes[k]))
            .toArray(SparseVector[]::new);
    double[] targets = Arrays.stream(patterns).mapToDouble(byPattern::get).toArray();
    Map<Integer, Double> slopes = interpolate(patterns, targets);
    double constant = Double.POSITIVE_INFINITY;
    for (int k = 0; k < patterns.length; k++) {
      constant = Math.min(constant, targets[k] - dot(slopes, patterns[k]));
    }
    SparseVector.Builder all = SparseVector.builder();
    slopes.forEach(all::add);
    if (passage.levelState() >= 0) {
      all.add(passage.levelState(), slope);
      state.add(passage.levelState(), Vectors.dot(arrivals, graph.levels()));
    }
    return new Minorant(
        new Cut(constant, block.toSolver.slopes(all.build()), false),
        block.toSolver.state(state.build()));
  }

  /** Each pattern, the sparsest first, settles the slopes of the states that it is first to set. */
  private static Map<Integer, Double> interpolate(SparseVector[] patterns, double[] heights) {
    Map<Integer, Double> slopes = new HashMap<>();
    for (int k = 0; k < patterns.length; k++) {
      for (int i = 0; i < patterns[k].size(); i++) {
        double rest = heights[k] - heights[0] - dot(slopes, patterns[k]);
        boolean noise = Math.abs(rest) <= 1e-10 * Math.abs(heights[k]);
        slopes.putIfAbsent(patterns[k].indices()[i], noise ? 0 : rest / patterns[k].values()[i]);
      }
    }
    return slopes;
  }

  private static double dot(Map<Integer, Double> slopes, SparseVector pattern) {
    double sum = 0;
    for (int i = 0; i < pattern.size(); i++) {
      sum += pattern.values()[i] * slopes.getOrDefault(pattern.indices()[i], 0.0);
    }
    return sum;
  }

  /** The values of the states that can be reached, mode by mode. */
  private static final class Fit {
    final double[] shares;
    private final int[] modes;
    private final double[] levels;
    private final double[] values;

    /** By mode, the level at which the last slope touched. */
    private final double[] touching;

    /** The weighted sum of the levels at which the slope should touch. */
    private double wanted;

    private double steepest;

    Fit(StateGraph graph, GraphBlock.Route route, double[] byState, double[] arrivals) {
      int[] states = route.reached()[0].stream().toArray();
      modes = Arrays.stream(states).map(s -> graph.modes()[s]).toArray();
      levels = Programs.gather(states, graph.levels());
      values = Programs.gather(states, byState);
      shares = new double[route.passage().arrivals().size()];
      touching = new double[shares.length];
      double[] counts = new double[shares.length];
      for (int k = 0; k < states.length; k++) {
        shares[modes[k]] += arrivals[states[k]];
        counts[modes[k]] += values[k] < BlockAnswer.FEASIBLE ? 1 : 0;
      }
      for (int k = 0; k < states.length; k++) {
        if (values[k] < BlockAnswer.FEASIBLE) {
          double even = (LEAST_SHARE + INWARDS * shares[modes[k]]) / counts[modes[k]];
          wanted += levels[k] * (even + (1 - INWARDS) * arrivals[states[k]]);
          if (k > 0 && modes[k - 1] == modes[k] && values[k - 1] < BlockAnswer.FEASIBLE) {
            double step = Math.max(1e-6, Math.abs(levels[k] - levels[k - 1]));
            steepest = Math.max(steepest, Math.abs(values[k] - values[k - 1]) / step);
          }
        }
      }
    }

    /** Returns the slope with which the function is highest in expectation. */
    double levelSlope() {
      double bound = Math.log1p(steepest);
      double low = -bound;
      double high = bound;
      for (int round = 0; round < BISECTIONS && steepest > 0; round++) {
        double middle = (low + high) / 2;
        double[] heights = heights(widened(middle));
        double sum = 0;
        for (int mode = 0; mode < heights.length; mode++) {
          boolean feasible = heights[mode] < BlockAnswer.FEASIBLE;
          sum += feasible ? (LEAST_SHARE + shares[mode]) * touching[mode] : 0;
        }
        low = sum < wanted ? middle : low;
        high = sum < wanted ? high : middle;
      }
      double slope = widened((low + high) / 2);
      return Math.abs(slope) <= widened(high - low) ? 0 : slope;
    }

    /** A step in the value makes the range of slopes vast, so it is searched by logarithms. */
    private static double widened(double logarithm) {
      return Math.copySign(Math.expm1(Math.abs(logarithm)), logarithm);
    }

    /** Returns for each mode its least value, less a price for the level. */
    double[] heights(double slope) {
      double[] heights = Vectors.filled(shares.length, Double.POSITIVE_INFINITY);
      for (int k = 0; k < modes.length; k++) {
        double height = values[k] - slope * levels[k];
        if (height < heights[modes[k]]) {
          heights[modes[k]] = height;
          touching[modes[k]] = levels[k];
        }
      }
      return heights;
    }
  }
}
