package org.poissonkit.report;

import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Sheets as SVG, with text that stays text and images embedded. */
final class Svg {
  private Svg() {}

  static String of(Sheet sheet) {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().newDocument();
      SVGGraphics2D canvas = new SVGGraphics2D(context(document), /* textAsShapes= */ false);
      sheet.paint(canvas);
      Element root = canvas.getRoot();
      root.setAttribute("width", Integer.toString(sheet.width()));
      root.setAttribute("height", Integer.toString(sheet.height()));
      root.setAttribute("viewBox", "0 0 " + sheet.width() + " " + sheet.height());
      root.setAttribute("font-family", "'Liberation Sans', Arial, Helvetica, sans-serif");
      NodeList elements = root.getElementsByTagName("*");
      for (int i = 0, count = elements.getLength(); i < count; i++) {
        ((Element) elements.item(i)).removeAttribute("font-family");
      }
      StringWriter text = new StringWriter();
      Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.transform(new DOMSource(root), new StreamResult(text));
      return text + "\n";
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IllegalStateException(e);
    }
  }

  private static SVGGeneratorContext context(Document document) {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
    context.setComment(null);
    context.setPrecision(3);
    context.setImageHandler(
        new ImageHandlerBase64Encoder() {
          @Override
          public void encodeImage(RenderedImage image, OutputStream out) {
            try {
              out.write(Png.encode(image));
            } catch (IOException e) {
              throw new IllegalStateException(e);
            }
          }
        });
    return context;
  }
}
