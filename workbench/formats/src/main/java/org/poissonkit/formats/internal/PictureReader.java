package org.poissonkit.formats.internal;

import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.poissonkit.formats.internal.Pixels.Channel;
import org.poissonkit.io.internal.FileErrors;
import org.poissonkit.io.internal.FileFormat;
import org.poissonkit.io.internal.FormatReader;
import org.poissonkit.io.internal.NumberType;
import org.poissonkit.io.internal.StoredArray;

/** Reads PNG and TIFF by the JDK. Each {@link Channel} is an array, and pages run along z. */
public final class PictureReader implements FormatReader {
  private static final int PNG_COLOUR_TYPE_POSITION = 25;
  private static final int PNG_PALETTE = 3;
  private static final int BIG_TIFF = 43;
  private static final int TIFF_FIELD_BYTES = 12;

  @Override
  public boolean reads(FileFormat format) {
    return format == FileFormat.PNG || format == FileFormat.TIFF;
  }

  @Override
  public Contents open(Path path) throws IOException {
    ImageInputStream in = new FileImageInputStream(path.toFile());
    try {
      return new Contents(LibraryFaults.guard(path, () -> channels(path, in)), in);
    } catch (RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private static List<StoredArray> channels(Path path, ImageInputStream in) throws IOException {
    boolean tiff = FileFormat.of(path) == FileFormat.TIFF;
    int pages = tiff ? countPages(path, in) : 1;
    in.seek(PNG_COLOUR_TYPE_POSITION);
    boolean pngPalette = in.read() == PNG_PALETTE;
    in.seek(0);
    ImageReader reader = ImageIO.getImageReadersByFormatName(tiff ? "tiff" : "png").next();
    reader.setInput(in, false, !tiff);
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    for (int page = 1; page < pages; page++) {
      if (reader.getWidth(page) != width || reader.getHeight(page) != height) {
        throw FileErrors.in(path, "page " + (page + 1) + " is not of the size of the first");
      }
    }
    long[] shape = pages > 1 ? new long[] {width, height, pages} : new long[] {width, height};
    List<StoredArray> arrays = new ArrayList<>();
    for (Channel channel : Channel.values()) {
      StoredArray.Values values =
          sink -> {
            double[] row = new double[width];
            for (int page = 0; page < pages; page++) {
              Pixels pixels = tiff ? tiffPage(path, reader, page) : png(path, reader, pngPalette);
              for (int y = 0; y < height; y++) {
                pixels.readRow(y, channel, row);
                sink.accept(((long) page * height + y) * width, row, width);
              }
            }
          };
      StoredArray array =
          StoredArray.of(
              channel.toString(),
              shape,
              StoredArray.Order.IMAGE,
              NumberType.F4,
              LibraryFaults.guarded(path, values));
      arrays.add(channel == Channel.VALUE ? array : array.asAuxiliary());
    }
    return arrays;
  }

  private static Pixels png(Path path, ImageReader reader, boolean hasPalette) throws IOException {
    BufferedImage image = reader.read(0);
    int[] palette = hasPalette ? Pixels.palette(image) : new int[0];
    return new Pixels(path, image, palette, Pixels.Samples.UNSIGNED);
  }

  /** Follows the chain of pages. The JDK would take a stack that was cut off for a shorter one. */
  private static int countPages(Path path, ImageInputStream in) throws IOException {
    in.setByteOrder(in.readShort() == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    if (in.readShort() == BIG_TIFF) {
      throw FileErrors.in(path, "BigTIFF is not read").advise("save it as plain TIFF or as .npy");
    }
    Set<Long> pages = new HashSet<>();
    for (long page = in.readUnsignedInt(); page != 0; page = in.readUnsignedInt()) {
      if (!pages.add(page)) {
        throw new EOFException();
      }
      in.seek(page);
      in.skipBytes(TIFF_FIELD_BYTES * in.readUnsignedShort());
    }
    in.setByteOrder(ByteOrder.BIG_ENDIAN);
    return pages.size();
  }

  private static Pixels tiffPage(Path path, ImageReader reader, int page) throws IOException {
    TIFFDirectory fields = TIFFDirectory.createFromMetadata(reader.getImageMetadata(page));
    if (field(fields, BaselineTIFFTagSet.TAG_ORIENTATION) != 1) {
      throw FileErrors.in(path, "the image is marked as turned or mirrored")
          .advise("save it with its top row first");
    }
    int colours = field(fields, BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION);
    int format = field(fields, BaselineTIFFTagSet.TAG_SAMPLE_FORMAT);
    boolean inverted = colours == BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_WHITE_IS_ZERO;
    boolean unsigned = format == BaselineTIFFTagSet.SAMPLE_FORMAT_UNSIGNED_INTEGER;
    boolean real = format == BaselineTIFFTagSet.SAMPLE_FORMAT_FLOATING_POINT;
    int bits = field(fields, BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE);
    if (colours > BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_PALETTE_COLOR
        || (inverted && (!unsigned || bits > 16))
        || Integer.bitCount(bits) != 1
        || (real ? bits < 32 : bits > 32)) {
      throw FileErrors.in(path, "this kind of TIFF pixel is not read")
          .advise("save it as grey with black as zero, in 8, 16 or 32 bits");
    }
    boolean hasPalette = colours == BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_PALETTE_COLOR;
    return new Pixels(
        path,
        reader.read(page),
        hasPalette ? palette(fields.getTIFFField(BaselineTIFFTagSet.TAG_COLOR_MAP)) : new int[0],
        real
            ? Pixels.Samples.REAL
            : inverted
                ? Pixels.Samples.INVERTED
                : unsigned ? Pixels.Samples.UNSIGNED : Pixels.Samples.SIGNED);
  }

  /** The high bytes of all reds, greens and blues. The JDK's own scaling can turn a 1 into a 0. */
  private static int[] palette(TIFFField map) {
    int[] palette = new int[map.getCount() / 3];
    for (int n = 0; n < 3 * palette.length; n++) {
      palette[n % palette.length] = (palette[n % palette.length] << 8) | (map.getAsInt(n) >> 8);
    }
    return palette;
  }

  /** The first value of a field. Those that are read here all default to 1. */
  private static int field(TIFFDirectory fields, int tag) {
    TIFFField field = fields.getTIFFField(tag);
    return field == null ? 1 : field.getAsInt(0);
  }
}
