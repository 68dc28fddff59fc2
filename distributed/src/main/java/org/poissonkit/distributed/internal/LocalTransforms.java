package org.poissonkit.distributed.internal;

import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.spectral.internal.modes.LineTransform;
import org.poissonkit.spi.Workers;

/**
 * The first and last passes of a solve, which need no other rank. Each plane of the block is taken
 * through its transforms in a buffer, while it is in cache.
 */
final class LocalTransforms {
  private final BlockRightSide b;
  private final Region region;
  private final Workers workers;
  private final int stackAxis;
  private final int[] axes;
  private final LineTransform[] transforms;
  private final int pitch;

  /** How many points of b's lines lie before the block. */
  private final int lead;

  /**
   * Plans the passes through this rank's unknowns.
   *
   * @param transforms by axis
   */
  LocalTransforms(
      BlockRightSide b,
      Region region,
      Decomposition pencils,
      LineTransform[] transforms,
      Workers workers) {
    this.b = b;
    this.region = region;
    this.transforms = transforms;
    this.workers = workers;
    stackAxis = pencils.solved() == 1 ? 2 : 1;
    boolean both = pencils.columns() == 1 && pencils.second() == stackAxis;
    axes = both ? new int[] {pencils.first(), stackAxis} : new int[] {pencils.first()};
    lead = region.x().first() - b.lineRange().first();
    pitch = Scratch.pitch(b.lineRange().size());
  }

  /** The values at the start of each thread's scratch that hold a plane. */
  long bufferSize() {
    return (long) pitch * region.along(stackAxis).size();
  }

  private Batch buffer(Scratch scratch) {
    return new Batch(scratch.values(), scratch.start() + lead, 1, pitch);
  }

  private int planes() {
    return region.count() == 0 ? 0 : region.along(3 - stackAxis).size();
  }

  /** Whether these passes transform the second axis as well as the first. */
  boolean takeBothAxes() {
    return axes.length == 2;
  }

  /** Writes the modes of b. */
  void forward(RegionView modes, Scratch[] scratch) {
    workers.forEach(
        planes(),
        (plane, worker) -> {
          Batch buffer = buffer(scratch[worker]);
          Scratch rest = scratch[worker].after((int) bufferSize());
          for (int line = 0; line < region.along(stackAxis).size(); line++) {
            int j = region.y().first() + (stackAxis == 1 ? line : plane);
            int k = region.z().first() + (stackAxis == 1 ? plane : line);
            b.line(j, k, buffer.values(), buffer.at(0, line) - lead);
          }
          for (int n = axes.length - 1; n >= 0; n--) {
            int axis = axes[n];
            Batch to = n == 0 ? modes.lines(0, stackAxis, plane) : buffer;
            transforms[axis]
                .forward()
                .apply(along(axis, buffer), along(axis, to), lines(axis), rest);
          }
        });
  }

  /** Turns modes into values, in place. */
  void backward(RegionView modes, Scratch[] scratch) {
    workers.forEach(
        planes(),
        (plane, worker) -> {
          Batch buffer = buffer(scratch[worker]);
          Scratch rest = scratch[worker].after((int) bufferSize());
          Batch home = modes.lines(0, stackAxis, plane);
          for (int n = 0; n < axes.length; n++) {
            int axis = axes[n];
            Batch from = n == 0 ? home : buffer;
            Batch to = n == axes.length - 1 ? home : buffer;
            transforms[axis]
                .backward()
                .apply(along(axis, from), along(axis, to), lines(axis), rest);
          }
        });
  }

  private static Batch along(int axis, Batch alongX) {
    return axis == 0 ? alongX : alongX.transposed();
  }

  private int lines(int axis) {
    return region.along(axis == 0 ? stackAxis : 0).size();
  }
}
