package org.sddip.report.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sddip.Bounds;
import org.sddip.Progress;
import org.sddip.Statistics;
import org.sddip.report.ComparedRun;
import org.sddip.report.internal.Browser;
import org.sddip.report.internal.chart.Palette;
import org.sddip.report.internal.plot.LinePlot;
import org.w3c.dom.Document;

class CompareReportTest {
  @TempDir Path folder;

  @Test
  void theTableGivesTheTimeToEachGapAndAFailedRunIsARow() throws Exception {
    Path file = folder.resolve("compare.html");
    CompareReport.write(file, runs(), List.of("Two threads."));

    JsonNode seen = Browser.probe(file);
    assertThat(seen.get("charts")).hasSize(2);
    assertThat(seen.at("/charts/Both bounds/tips").asText()).contains(Browser.AWKWARD_NAMES);
    assertThat(seen.get("text").asText())
        .contains(
            "=1+1 optimal 6 12 12 - 999.5000 1,000.00 0.050%",
            "extensive out-of-memory - - - - - - -");
  }

  @Test
  void aStatisticalBoundIsMarkedAndReachesNoGap() throws IOException {
    List<Progress> proved =
        List.of(new Progress("", 1, new Bounds(999, Double.POSITIVE_INFINITY), 1));
    ComparedRun run =
        new ComparedRun(
            "a",
            "b",
            1,
            "stalled",
            new Bounds(999, 1000),
            2,
            -1,
            Statistics.ZERO,
            proved,
            List.of(),
            List.of());
    Path file = folder.resolve("compare.html");
    CompareReport.write(file, List.of(run), List.of());
    assertThat(Files.readString(file).replaceAll("(</?td[^>]*>)+", " "))
        .contains("stalled - - - - 999.0000 1,000.00 0.100% (sampled)");
  }

  @Test
  void thePlotHasAPanelForEachInstanceAndAColourForEachStrategy() throws IOException {
    Path file = folder.resolve("bounds.png");
    BoundsPlot.write(file, runs());
    BufferedImage image = ImageIO.read(file.toFile());
    assertThat(image.getHeight()).isEqualTo(2 * 500);
    for (int strategy = 0; strategy < Browser.AWKWARD_NAMES.size(); strategy++) {
      assertThat(pixels(image, Palette.color(strategy))).isGreaterThan(100);
    }
  }

  @Test
  void namesStayTextInSvg() throws Exception {
    Path file = folder.resolve("bounds.svg");
    BoundsPlot.write(file, runs());
    Document svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());

    assertThat(svg.getElementsByTagName("desc").item(0).getTextContent())
        .contains(Browser.AWKWARD_NAMES)
        .contains("<i>small", "large");
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getDocumentElement().getAttribute("viewBox")).isEqualTo("0 0 960 1000");
  }

  @Test
  void aLinePlotSkipsWhatALogAxisCannotShow() throws IOException {
    Path file = folder.resolve("lines.png");
    double[] scenarios = {8, 64, 512, 4096};
    new LinePlot(
            "Time to 0.25%",
            new LinePlot.Axis("Scenarios", true),
            new LinePlot.Axis("Time (s)", true),
            List.of(
                new LinePlot.Line("sddip", scenarios, new double[] {0, 2, 5, 9}),
                new LinePlot.Line(
                    "extensive", scenarios, new double[] {1, 90, Double.NaN, Double.NaN})))
        .write(file);
    BufferedImage image = ImageIO.read(file.toFile());
    assertThat(pixels(image, Palette.BLUE)).isGreaterThan(200);
    assertThat(pixels(image, Palette.VERMILION)).isGreaterThan(200);
  }

  /** Counts the pixels of a colour, left of the legend. */
  private static long pixels(BufferedImage image, String color) {
    int width = image.getWidth() * 6 / 10;
    return Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .filter(rgb -> rgb == Color.decode(color).getRGB())
        .count();
  }

  private static List<ComparedRun> runs() {
    List<ComparedRun> runs = new ArrayList<>();
    for (String name : Browser.AWKWARD_NAMES) {
      int slowness = runs.size() + 1;
      Bounds last = new Bounds(999.5, 1000);
      List<Progress> history =
          List.of(
              new Progress("", 0, Bounds.NONE, 0),
              new Progress("", 1, new Bounds(990 - slowness, 1004 + slowness), 0.5 * slowness),
              new Progress("", 2, new Bounds(997, 1002), 2 * slowness),
              new Progress("", 3, last, 4 * slowness));
      runs.add(
          new ComparedRun(
              "<i>small",
              name,
              1,
              "optimal",
              last,
              4 * slowness,
              1 << 28,
              Statistics.ZERO,
              history,
              List.of(),
              List.of()));
    }
    runs.add(
        new ComparedRun(
            "large",
            "extensive",
            1,
            "out-of-memory",
            Bounds.NONE,
            9,
            -1,
            Statistics.ZERO,
            List.of(),
            List.of(),
            List.of()));
    return runs;
  }
}
