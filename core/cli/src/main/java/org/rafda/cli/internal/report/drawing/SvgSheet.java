package org.rafda.cli.internal.report.drawing;

import java.awt.Dimension;
import java.awt.Image;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Element;

/** Records a picture as one SVG file, whose words stay editable and whose images are inside it. */
final class SvgSheet {
  private static final int DECIMALS = 4;

  private SvgSheet() {}

  static byte[] encode(Picture picture) throws IOException {
    try {
      var documents = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
      SVGGeneratorContext context = SVGGeneratorContext.createDefault(documents.newDocument());
      context.setComment(null);
      context.setPrecision(DECIMALS);
      context.setImageHandler(new InlineImages());
      SVGGraphics2D graphics = new SVGGraphics2D(context, false);
      graphics.setSVGCanvasSize(new Dimension(picture.width(), picture.height()));
      picture.drawing().accept(graphics);
      Element root = graphics.getRoot();
      root.setAttributeNS(null, "viewBox", "0 0 " + picture.width() + " " + picture.height());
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
      String png = Base64.getEncoder().encodeToString(Picture.png((RenderedImage) image));
      element.setAttributeNS(XLINK_NAMESPACE_URI, "xlink:href", "data:image/png;base64," + png);
    }
  }
}
