package org.sddip.report.internal.plot;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.function.Consumer;
import javax.imageio.ImageIO;

/** Keeps a drawing as PNG. */
final class PngFile {
  private PngFile() {}

  static void write(Path file, Dimension size, Consumer<Graphics2D> drawing) {
    BufferedImage image = new BufferedImage(size.width, size.height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    drawing.accept(graphics);
    graphics.dispose();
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
}
