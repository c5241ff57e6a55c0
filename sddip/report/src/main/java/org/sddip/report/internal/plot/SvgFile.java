package org.sddip.report.internal.plot;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGraphics2D;
import org.sddip.io.AtomicFile;
import org.w3c.dom.Element;

/** Keeps a drawing as SVG. */
final class SvgFile {
  private SvgFile() {}

  /**
   * Writes a file.
   *
   * @param words describe the drawing to searches and screen readers, since its letters are
   *     outlines
   */
  static void write(Path file, Dimension size, Consumer<Graphics2D> drawing, String words) {
    Element root = draw(size, drawing);
    Element description = root.getOwnerDocument().createElementNS(root.getNamespaceURI(), "desc");
    description.setTextContent(words);
    root.insertBefore(description, root.getFirstChild());
    DOMSource svg = new DOMSource(root);
    AtomicFile.write(
        file,
        out -> {
          try {
            TransformerFactory.newDefaultInstance()
                .newTransformer()
                .transform(svg, new StreamResult(out));
          } catch (TransformerException e) {
            throw new IOException(e.getMessage(), e);
          }
        });
  }

  private static Element draw(Dimension size, Consumer<Graphics2D> drawing) {
    SVGGraphics2D graphics;
    try {
      graphics =
          new SVGGraphics2D(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("This Java cannot make an XML document.", e);
    }
    graphics.setSVGCanvasSize(size);
    drawing.accept(graphics);
    Element root = graphics.getRoot();
    // With this, the drawing scales to the width of a column.
    root.setAttribute("viewBox", "0 0 " + size.width + " " + size.height);
    return root;
  }
}
