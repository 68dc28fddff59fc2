package org.poissonkit.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;

/** Writes .npy files of doubles: whole, or box by box from several processes. */
public final class NpyWriter {
  private static final int CHUNK = 1 << 14;

  private NpyWriter() {}

  /** Writes a whole field. */
  public static void write(Field field, OutputStream out) throws IOException {
    out.write(NpyHeader.of(field.grid()));
    LittleEndian.write(field.values(), out);
  }

  /** Writes a vector, with its component as the last index. */
  public static void write(List<Field> components, OutputStream out) throws IOException {
    out.write(NpyHeader.of(components.get(0).grid(), components.size()));
    for (Field component : components) {
      LittleEndian.write(component.values(), out);
    }
  }

  /**
   * Makes a file of zeros for a grid, which may have more than 2³¹ points. The file is written in
   * place, so pass the temporary path of an output file.
   *
   * @param name what a complaint calls the file
   */
  public static void create(Path path, Path name, Grid grid) {
    byte[] header = NpyHeader.of(grid);
    if (grid.pointCount() > (Long.MAX_VALUE - header.length) / Double.BYTES) {
      throw FileErrors.in(name, "no file can hold " + grid);
    }
    try (FileChannel channel =
        FileChannel.open(
            path,
            StandardOpenOption.WRITE,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING)) {
      drain(ByteBuffer.wrap(header), channel, 0);
      drain(ByteBuffer.allocate(1), channel, header.length + grid.pointCount() * Double.BYTES - 1);
    } catch (IOException e) {
      throw FileErrors.writing(name, e);
    }
  }

  /**
   * Writes one box, x fastest, into a file made by {@link #create}, and waits for the disk. Boxes
   * that do not overlap may be written at once, even by several machines over NFS.
   */
  public static void writeBox(Path path, Path name, Grid grid, IndexBox box, double[] values) {
    box.requireInside(Points.of(grid));
    if (values.length != box.count()) {
      throw FileErrors.in(name, "the box has " + box.count() + " points, not " + values.length);
    }
    if (values.length == 0) {
      return;
    }
    byte[] header = NpyHeader.of(grid);
    long first = box.first(0) + grid.size(0) * (box.first(1) + (long) grid.size(1) * box.first(2));
    try (FileChannel channel = SharedFile.open(path, header.length + first * Double.BYTES)) {
      ByteBuffer found = ByteBuffer.allocate((int) Math.min(header.length, channel.size()));
      NpyHeader.fill(channel, found, 0);
      if (!Arrays.equals(found.array(), header)) {
        throw FileErrors.in(name, "the file was not created for " + grid);
      }
      ByteBuffer buffer = ByteBuffer.allocate(CHUNK * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      int[] done = {0};
      box.forEachRun(
          new int[] {grid.size(0), grid.size(1), grid.size(2)},
          new int[] {0, 1, 2},
          CHUNK,
          (element, length) -> {
            buffer
                .clear()
                .limit(length * Double.BYTES)
                .asDoubleBuffer()
                .put(values, done[0], length);
            drain(buffer, channel, header.length + element * Double.BYTES);
            done[0] += length;
          });
      channel.force(false);
    } catch (IOException e) {
      throw FileErrors.writing(name, e);
    }
  }

  private static void drain(ByteBuffer bytes, FileChannel channel, long position)
      throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes, position + bytes.position());
    }
  }
}
