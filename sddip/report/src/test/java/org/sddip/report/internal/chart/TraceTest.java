package org.sddip.report.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sddip.Bounds;
import org.sddip.Progress;

class TraceTest {
  @Test
  void aGapThatNeverMovesStillGetsALogAxisWithRoom() {
    Bounds bounds = new Bounds(994, 1000);
    Trace trace = new Trace(List.of(new Progress("", 1, bounds, 1)), bounds, 2);
    ChartSeries gap =
        new ChartSeries("Gap", Palette.GREEN, ChartSeries.Style.STEPS, trace.gapPercent());
    Axis y = new XyChart(Axis.linear("Time"), Axis.logarithmic("Gap"), List.of(gap)).y();
    assertThat(y.min()).isEqualTo(0.1);
    assertThat(y.max()).isEqualTo(1);
  }

  @Test
  void aLongHistoryIsThinnedToPointsThatItHeldAndKeepsItsEnd() {
    List<Progress> history =
        IntStream.range(1, 50_000)
            .mapToObj(i -> new Progress("", i, new Bounds(i, 1e6), i))
            .toList();
    List<double[]> lower = new Trace(history, new Bounds(50_000, 1e6), 50_000).lower();
    assertThat(lower).hasSizeLessThan(1002).allMatch(point -> point[0] == point[1]);
    assertThat(lower.get(lower.size() - 1)).containsExactly(50_000, 50_000);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-57, 5, 520_000})
  void theZoomedAxisHoldsTheFinalBoundsButNotAWildFirstOne(double optimum) {
    Bounds last = new Bounds(optimum - 0.01, optimum);
    Progress first = new Progress("", 0, new Bounds(-1e9, Double.POSITIVE_INFINITY), 0);
    Axis axis = Trace.zoomed(Axis.linear(""), List.of(new Trace(List.of(first), last, 1)));
    assertThat(axis.min()).isBetween(optimum - 0.05 * Math.abs(optimum), last.lower());
    assertThat(axis.max()).isBetween(last.upper(), optimum + 0.05 * Math.abs(optimum));
  }
}
