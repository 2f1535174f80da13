package org.rafda.cli.internal.report.drawing;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.jfree.chart.JFreeChart;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.HeatMap;
import org.rafda.cli.internal.report.figure.HeatMaps;
import org.rafda.cli.internal.report.figure.LineChart;
import org.w3c.dom.Element;

/** A drawing on a sheet of a fixed size, in points. */
record Picture(Consumer<Graphics2D> drawing, int width, int height) {
  static final int WIDEST = 576;
  private static final int WIDTH = 432;
  private static final int HEIGHT = 306;
  private static final int PANEL_HEIGHT = 72;
  private static final int PIXELS_PER_POINT = 3;
  private static final int SVG_DECIMALS = 4;

  static Picture of(Figure figure) {
    if (figure instanceof LineChart lines) {
      int more = lines.panels().size() - 1;
      return of(LinePlots.chart(lines), more == 0 ? WIDTH : WIDEST, HEIGHT + more * PANEL_HEIGHT);
    }
    return figure instanceof HeatMaps maps
        ? HeatMapSheet.of(maps)
        : of(HeatMapPlots.chart((HeatMap) figure), WIDTH, HEIGHT);
  }

  static Picture of(JFreeChart chart, int width, int height) {
    Rectangle2D sheet = new Rectangle2D.Double(0, 0, width, height);
    return new Picture(graphics -> chart.draw(graphics, sheet), width, height);
  }

  /** Returns this picture with more drawn over it. */
  Picture with(Consumer<Graphics2D> more) {
    return new Picture(drawing.andThen(more), width, height);
  }

  byte[] encode(PictureFormat format) throws IOException {
    return switch (format) {
      case PNG -> png(pixels());
      case SVG -> svg();
      case PDF -> pdf();
    };
  }

  private BufferedImage pixels() {
    BufferedImage image =
        new BufferedImage(
            width * PIXELS_PER_POINT, height * PIXELS_PER_POINT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    drawing.accept(graphics);
    return image;
  }

  /** Encodes in memory, where ImageIO would by default need a temporary folder. */
  private static byte[] png(RenderedImage image) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** Letters become outlines, so that there is no font for a journal to miss. */
  private byte[] pdf() throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage(new PDRectangle(width, height));
      document.addPage(page);
      PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, width, height);
      drawing.accept(graphics);
      graphics.dispose();
      try (PDPageContentStream contents = new PDPageContentStream(document, page)) {
        contents.drawForm(graphics.getXFormObject());
      }
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      document.save(out);
      return out.toByteArray();
    }
  }

  /** The words stay editable, and the images are inside the file. */
  private byte[] svg() throws IOException {
    try {
      var documents = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
      SVGGeneratorContext context = SVGGeneratorContext.createDefault(documents.newDocument());
      context.setComment(null);
      context.setPrecision(SVG_DECIMALS);
      context.setImageHandler(new InlineImages());
      SVGGraphics2D graphics = new SVGGraphics2D(context, false);
      graphics.setSVGCanvasSize(new Dimension(width, height));
      drawing.accept(graphics);
      Element root = graphics.getRoot();
      root.setAttributeNS(null, "viewBox", "0 0 " + width + " " + height);
      // Batik's own writer names a DTD, which XML parsers then try to download.
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      var writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.transform(new DOMSource(root), new StreamResult(out));
      return out.toByteArray();
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IOException(e);
    }
  }

  /** Batik's own encoder would bring in most of its renderer. */
  private static final class InlineImages extends DefaultImageHandler {
    @Override
    protected void handleHREF(Image image, Element element, SVGGeneratorContext context) {
      String png = Base64.getEncoder().encodeToString(png((RenderedImage) image));
      element.setAttributeNS(XLINK_NAMESPACE_URI, "xlink:href", "data:image/png;base64," + png);
    }
  }
}
