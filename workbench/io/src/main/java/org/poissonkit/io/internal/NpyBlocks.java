package org.poissonkit.io.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Objects;
import org.poissonkit.spi.Workers;

/**
 * Moves the values of a .npy file into an array with x fastest. NumPy's usual order has z fastest,
 * so this is a transposition, and goes in blocks that stay in cache.
 */
final class NpyBlocks {
  /** The most values in one layer of a block, and so in one read. */
  private static final int LAYER = 1 << 12;

  /** The layers in a block. In a file with z fastest, each is one more neighbour along x. */
  private static final int LAYERS = 64;

  private static final int CACHE_LINE = 8;

  /** A few blocks are read before a second thread has started. */
  private static final int BLOCKS_PER_THREAD = 8;

  private final FileChannel channel;
  private final NpyHeader header;
  private final int[] extents;

  /** The axes, from the file's fastest to its slowest. */
  private final int[] order;

  /** For a file that holds so many points along x, y and z. */
  NpyBlocks(FileChannel channel, NpyHeader header, int[] extents) {
    this.channel = channel;
    this.header = header;
    this.extents = extents;
    order = header.fortranOrder() ? new int[] {0, 1, 2} : new int[] {2, 1, 0};
  }

  /** The blocks of a box that is not empty, in the file's order. The first is the largest. */
  List<IndexBox> cut(IndexBox box) {
    int[] shape = new int[3];
    shape[order[0]] = Math.min(box.size(order[0]), LAYER);
    shape[order[1]] = Math.min(box.size(order[1]), LAYER / shape[order[0]]);
    shape[order[2]] = LAYERS * LAYER / (shape[order[0]] * shape[order[1]]);
    return box.cut(shape, order);
  }

  void read(IndexBox box, double[] values, int mostThreads) throws IOException {
    if (values.length == 0) {
      return;
    }
    List<IndexBox> blocks = cut(box);
    int threads = Math.min(mostThreads, 1 + blocks.size() / BLOCKS_PER_THREAD);
    // The gaps between layers add at most one part in 64.
    long size = blocks.get(0).count();
    double[][] buffers = new double[threads][(int) (size + size / 64)];
    ByteBuffer[] bytes = new ByteBuffer[threads];
    for (int thread = 0; thread < threads; thread++) {
      bytes[thread] = ByteBuffer.allocateDirect(LAYER * Double.BYTES).order(header.byteOrder());
    }
    int plane = box.stride(2);
    try (Workers workers = new Workers(threads)) {
      workers.forEach(
          blocks.size(),
          (task, worker) -> {
            IndexBox block = blocks.get(task);
            int[] strides = load(block, bytes[worker], buffers[worker]);
            int corner = box.indexOf(block.first(0), block.first(1), block.first(2));
            // Neighbours along z share the cache lines of a file with z fastest.
            for (int k = 0; k < block.size(2); k += CACHE_LINE) {
              int lines = Math.min(CACHE_LINE, block.size(2) - k);
              for (int j = 0; j < block.size(1); j++) {
                int from = j * strides[1] + k * strides[2];
                int to = corner + j * box.stride(1) + k * plane;
                copy(buffers[worker], from, strides, values, to, plane, block.size(0), lines);
              }
            }
          });
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /** Reads a block in the file's order, and returns the strides that its three axes then have. */
  private int[] load(IndexBox block, ByteBuffer bytes, double[] buffer) {
    int layer = block.size(order[0]) * block.size(order[1]);
    // A cache line between long layers keeps them from competing for the same cache sets.
    int gap = layer < 64 * CACHE_LINE ? 0 : CACHE_LINE;
    int width = header.type().bytes();
    int[] done = {0};
    try {
      block.forEachRun(
          extents,
          order,
          gap > 0 ? layer : LAYER,
          (element, length) -> {
            long position = header.start() + element * width;
            NpyHeader.fill(channel, bytes.clear().limit(length * width), position);
            header.type().decode(bytes, buffer, done[0] + done[0] / layer * gap, length);
            done[0] += length;
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int[] strides = new int[3];
    strides[order[0]] = 1;
    strides[order[1]] = block.size(order[0]);
    strides[order[2]] = layer + gap;
    return strides;
  }

  /** Copies x lines that are neighbours along z. */
  private static void copy(
      double[] in,
      int from,
      int[] strides,
      double[] out,
      int to,
      int plane,
      int points,
      int lines) {
    int step = strides[0];
    for (int k = 0; k < lines; k++) {
      int a = from + k * strides[2];
      int b = to + k * plane;
      for (int i = 0; i < points; i++) {
        out[b + i] = in[a + i * step];
      }
    }
  }
}
