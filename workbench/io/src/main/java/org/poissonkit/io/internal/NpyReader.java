package org.poissonkit.io.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.Memory;

/**
 * Reads a .npy file, or one box of it, by position and through a small buffer. Results have the
 * first index fastest, whatever the file's order.
 */
public final class NpyReader {
  /** More threads than this do not make memory or a disk deliver faster. */
  private static final int MOST_THREADS = 4;

  private final Path path;
  private final FileChannel channel;
  private final NpyHeader header;
  private final int threads;

  private NpyReader(Path path, FileChannel channel, int threads) throws IOException {
    this.path = path;
    this.channel = channel;
    this.threads = threads;
    header = NpyHeader.read(path, channel);
  }

  /** Whether a file is named as a .npy is, or starts as one does. */
  public static boolean recognises(Path path) {
    return FileFormat.of(path) == FileFormat.NPY;
  }

  /** The values at all the points. */
  public static double[] read(Path path, Points points) {
    int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
    return open(path, threads, reader -> reader.box(points, IndexBox.all(points)));
  }

  /**
   * The values in one box of a grid, which may itself have more than 2³¹ points. Of the rest of the
   * file, it reads only the repeated periodic ends that face the box, to check them.
   */
  public static double[] readBox(Path path, Grid grid, IndexBox box) {
    Points points = Points.of(grid);
    box.requireInside(points);
    return open(path, 1, reader -> reader.box(points, box));
  }

  /** The values of a one-dimensional array of any length. */
  public static double[] readList(Path path) {
    return open(path, 1, NpyReader::list);
  }

  /** The extents of the array. */
  public static long[] shape(Path path) {
    return open(path, 1, reader -> reader.header.shape());
  }

  private interface Reading<T> {
    T from(NpyReader reader) throws IOException;
  }

  private static <T> T open(Path path, int threads, Reading<T> reading) {
    try {
      FileErrors.requireRegular(path);
      try (FileChannel channel = FileChannel.open(path)) {
        return reading.from(new NpyReader(path, channel, threads));
      }
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }

  private double[] list() throws IOException {
    long[] extents = Arrays.stream(header.shape()).filter(extent -> extent != 1).toArray();
    if (extents.length != 1 || extents[0] > Memory.LONGEST_ARRAY) {
      throw FileErrors.in(
          path,
          "the shape is " + ArrayShapes.tuple(header.shape()) + ", not a list of coordinates");
    }
    int[] sizes = {(int) extents[0], 1, 1};
    return values(sizes, new IndexBox(new int[3], sizes));
  }

  private double[] box(Points points, IndexBox box) throws IOException {
    int[] extents =
        ArrayShapes.fit(points, header.shape())
            .orElseThrow(() -> FileErrors.in(path, ArrayShapes.misfit(points, header.shape())));
    double[] values = values(extents, box);
    PeriodicEnds ends = new PeriodicEnds(points);
    for (int d = 0; d < points.rank(); d++) {
      if (extents[d] > points.size(d) && box.first(d) == 0 && box.count() > 0) {
        IndexBox end = box.slice(d, points.size(d));
        double[] firsts = values(extents, box.slice(d, 0));
        double[] repeats = values(extents, end);
        for (int n = 0; n < repeats.length; n++) {
          ends.compare(firsts[n], repeats[n], end.point(n));
        }
      }
    }
    double tolerance = header.type().tolerance();
    if (!ends.agreeWithin(0) && !ends.agreeWithin(tolerance * PeriodicEnds.scale(values))) {
      // A box may hold only small values; the verdict must not depend on how a grid is divided.
      ends.require(path, tolerance * scale(points, extents));
    }
    return values;
  }

  private double[] values(int[] extents, IndexBox box) throws IOException {
    double[] values = Memory.doubles(box.count(), "the values of " + path);
    new NpyBlocks(channel, header, extents).read(box, values, threads);
    return values;
  }

  private double scale(Points points, int[] extents) throws IOException {
    double scale = 0;
    for (IndexBox part : new NpyBlocks(channel, header, extents).cut(IndexBox.all(points))) {
      scale = Math.max(scale, PeriodicEnds.scale(values(extents, part)));
    }
    return scale;
  }
}
