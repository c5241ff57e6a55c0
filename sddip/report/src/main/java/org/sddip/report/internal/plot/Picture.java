package org.sddip.report.internal.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import javax.imageio.ImageIO;
import org.sddip.io.AtomicFile;
import org.sddip.report.internal.chart.XyChart;

/** Draws charts of lines and steps into a PNG file, with no need of a display. */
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

  /** Writes the panels in a grid. */
  public static void write(Path file, List<Panel> panels) {
    AtomicFile.requireWritable(file);
    BufferedImage image;
    try {
      image = draw(panels);
    } catch (LinkageError | InternalError e) {
      throw new IllegalStateException(
          file + ": this Java cannot draw text. Install a full JDK, fontconfig and a font.", e);
    }
    try {
      save(image, file);
    } catch (IOException e) {
      throw new UncheckedIOException(
          file + ": could not be written (" + e.getMessage() + "). Check the disk.", e);
    }
  }

  private static void save(BufferedImage image, Path file) throws IOException {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(image, "png", png);
    if (Files.exists(file) && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      // A link, pipe or device must be written through, not replaced.
      Files.write(file, png.toByteArray());
      return;
    }
    Path draft = file.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      Files.write(draft, png.toByteArray());
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static BufferedImage draw(List<Panel> panels) {
    int count = Math.max(1, panels.size());
    int columns = (int) Math.ceil(Math.sqrt((double) count / PANELS_IN_A_COLUMN));
    int rows = (count + columns - 1) / columns;
    BufferedImage image =
        new BufferedImage(columns * WIDTH, rows * HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    for (int i = 0; i < panels.size(); i++) {
      Graphics2D cell =
          (Graphics2D) graphics.create(i % columns * WIDTH, i / columns * HEIGHT, WIDTH, HEIGHT);
      PanelPainter.paint(panels.get(i), cell, WIDTH, HEIGHT);
      cell.dispose();
    }
    graphics.dispose();
    return image;
  }
}
