package org.sddip.report.internal.plot;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.sddip.io.AtomicFile;
import org.sddip.report.internal.chart.XyChart;

/** Draws charts of lines and steps into a PNG or SVG file, with no need of a display. */
public final class Picture {
  private static final int WIDTH = 960;
  private static final int HEIGHT = 500;
  private static final int PANELS_IN_A_COLUMN = 4;

  static {
    // Otherwise a DISPLAY that leads nowhere is fatal.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  /** One chart of a picture. */
  public record Panel(String title, XyChart chart) {}

  private Picture() {}

  /**
   * Writes the panels in a grid: as SVG where the file's name ends in {@code .svg}, else as PNG.
   */
  public static void write(Path file, List<Panel> panels) {
    AtomicFile.requireWritable(file);
    int count = Math.max(1, panels.size());
    int columns = (int) Math.ceil(Math.sqrt((double) count / PANELS_IN_A_COLUMN));
    Dimension size = new Dimension(columns * WIDTH, (count + columns - 1) / columns * HEIGHT);
    Consumer<Graphics2D> drawing = graphics -> draw(panels, graphics, size);
    try {
      if (file.toString().endsWith(".svg")) {
        SvgFile.write(
            file,
            size,
            drawing,
            String.join(" ", panels.stream().map(PanelPainter::words).toList()));
      } else {
        PngFile.write(file, size, drawing);
      }
    } catch (LinkageError | InternalError e) {
      throw new IllegalStateException(
          file + ": this Java cannot draw text. Install a full JDK, fontconfig and a font.", e);
    }
  }

  private static void draw(List<Panel> panels, Graphics2D graphics, Dimension size) {
    int columns = size.width / WIDTH;
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, size.width, size.height);
    for (int i = 0; i < panels.size(); i++) {
      Graphics2D cell =
          (Graphics2D) graphics.create(i % columns * WIDTH, i / columns * HEIGHT, WIDTH, HEIGHT);
      PanelPainter.paint(panels.get(i), cell, WIDTH, HEIGHT);
      cell.dispose();
    }
  }
}
