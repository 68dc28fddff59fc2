package org.poissonkit.report;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;

/** Reads figures back, as a viewer would. */
final class Pictures {
  private Pictures() {}

  /** Fails unless the text is well-formed XML. */
  static Document svg(String text) {
    try {
      DocumentBuilderFactory.newDefaultNSInstance()
          .newDocumentBuilder()
          .parse(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    } catch (Exception e) {
      throw new AssertionError(e);
    }
    return Jsoup.parse(text, Parser.xmlParser());
  }

  static List<String> texts(Figure figure) {
    return svg(figure.svg()).select("text").eachText();
  }

  /** The images in a map's SVG: its slices, and then its colour bar. */
  static List<BufferedImage> images(Figure figure) {
    return svg(figure.svg()).select("image").stream()
        .map(image -> png(content(image.attr("xlink:href"))))
        .toList();
  }

  static byte[] content(String dataAddress) {
    return Base64.getMimeDecoder().decode(dataAddress.substring(dataAddress.indexOf(',') + 1));
  }

  static BufferedImage png(byte[] bytes) {
    try {
      return ImageIO.read(new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The colour at fractions of the width and of the height, from the lower left. */
  static int at(BufferedImage image, double x, double y) {
    return image.getRGB(
        (int) Math.round(x * (image.getWidth() - 1)),
        (int) Math.round((1 - y) * (image.getHeight() - 1)));
  }

  /** How far up a colour bar a colour lies, from 0 to 1. */
  static double read(BufferedImage bar, int colour) {
    return IntStream.range(0, bar.getHeight())
        .filter(row -> bar.getRGB(0, row) == colour)
        .mapToDouble(row -> 1 - (row + 0.5) / bar.getHeight())
        .average()
        .orElseThrow();
  }

  /** The smallest rectangle around the pixels of one colour. */
  static Rectangle extent(BufferedImage image, int rgb) {
    Rectangle extent = new Rectangle(0, 0, -1, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        if ((image.getRGB(x, y) & 0xffffff) == rgb) {
          extent.add(x, y);
        }
      }
    }
    return extent;
  }
}
