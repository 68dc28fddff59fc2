package org.poissonkit.formats.internal;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.poissonkit.io.internal.FileErrors;

/** The numbers that one page of an image stores. No gamma or colour profile is applied. */
final class Pixels {
  private static final int OPAQUE = 255;

  /** What to take of a pixel. */
  enum Channel {
    /** Its one number: a grey level, or the index into a palette of colours. */
    VALUE,
    /** Its colour as 0xRRGGBB. */
    RGB,
    RED,
    GREEN,
    BLUE,
    ALPHA;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** How the JDK's samples stand for the file's numbers. */
  enum Samples {
    UNSIGNED,
    SIGNED,
    REAL,
    /** White is zero in the file, and the JDK has turned that round. */
    INVERTED
  }

  private final Path path;
  private final Raster raster;
  private final Samples samples;

  /** The palette's colours as 0xAARRGGBB; empty if the file has none. */
  private final int[] palette;

  /** The JDK's own palette, which it also makes for grey levels. It tells their opacity. */
  private final int[] table;

  /** Whether the indices are labels. A palette of greys only compresses a grey image. */
  private final boolean labelled;

  /** The number of different samples. */
  private final double range;

  Pixels(Path path, BufferedImage image, int[] palette, Samples samples) {
    this.path = path;
    this.samples = samples;
    raster = image.getRaster();
    range = Math.scalb(1.0, raster.getSampleModel().getSampleSize(0));
    this.palette = palette;
    table = palette(image);
    labelled =
        Arrays.stream(palette).anyMatch(colour -> (colour & 0xffffff) != (colour & 0xff) * 0x010101)
            || Arrays.stream(palette).map(colour -> colour & 0xff).distinct().count() == 1;
  }

  /** The JDK's palette for an image; empty if it has none. */
  static int[] palette(BufferedImage image) {
    return image.getColorModel() instanceof IndexColorModel colours
        ? IntStream.range(0, colours.getMapSize()).map(colours::getRGB).toArray()
        : new int[0];
  }

  void readRow(int y, Channel channel, double[] row) {
    int bands = raster.getNumBands();
    double[] stored = raster.getPixels(0, y, row.length, 1, (double[]) null);
    double opaque = table.length > 0 ? OPAQUE : samples == Samples.REAL ? 1 : range - 1;
    double[] rgba = new double[4];
    for (int x = 0; x < row.length; x++) {
      int first = x * bands;
      for (int c = 0; c < 3; c++) {
        rgba[c] =
            palette.length > 0
                ? (palette[(int) stored[first]] >> (16 - 8 * c)) & 0xff
                : number(stored[first + (bands < 3 ? 0 : c)]);
      }
      rgba[3] =
          table.length > 0
              ? table[(int) stored[first]] >>> 24
              : bands % 2 == 0 ? number(stored[first + bands - 1]) : opaque;
      row[x] =
          switch (channel) {
            case VALUE -> labelled ? stored[first] : grey(rgba, opaque);
            case RGB -> packed(rgba);
            case RED -> rgba[0];
            case GREEN -> rgba[1];
            case BLUE -> rgba[2];
            case ALPHA -> rgba[3];
          };
    }
  }

  private double number(double sample) {
    return switch (samples) {
      case REAL -> sample;
      case UNSIGNED -> sample < 0 ? sample + range : sample;
      case SIGNED -> sample >= range / 2 ? sample - range : sample;
      case INVERTED -> range - 1 - sample;
    };
  }

  private double grey(double[] rgba, double opaque) {
    if (Double.compare(rgba[0], rgba[1]) != 0 || Double.compare(rgba[1], rgba[2]) != 0) {
      throw FileErrors.in(path, "the image is in colour, so a pixel is not one number")
          .advise(
              "give variable = \"red\", \"green\" or \"blue\", or \"rgb\" for labels such as 0xff0000");
    }
    if (rgba[3] != opaque) {
      throw FileErrors.in(path, "the image is partly transparent, so a pixel is not one number")
          .advise("give variable = \"alpha\" for its opacity, or \"red\" for its grey level");
    }
    return rgba[0];
  }

  private double packed(double[] rgba) {
    if (palette.length == 0 && (range != 256 || samples == Samples.SIGNED)) {
      throw FileErrors.in(path, "\"rgb\" needs an image with 8 bits for each colour");
    }
    return (rgba[0] * 256 + rgba[1]) * 256 + rgba[2];
  }
}
