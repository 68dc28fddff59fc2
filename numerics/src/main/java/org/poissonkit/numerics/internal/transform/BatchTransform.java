package org.poissonkit.numerics.internal.transform;

import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Scratch;

/**
 * One direction of a {@link Transform}, ready to run on strided lines in any array. A line's result
 * does not depend on the other lines of a call. Immutable and thread-safe.
 */
public interface BatchTransform {
  /** How many lines it takes through its steps at once, so that they stay in cache. */
  int width();

  /** The values of scratch that a call needs, beside tiles. */
  long scratchSize();

  /** Transforms some lines. The two batches are the same or do not overlap. */
  void apply(Batch from, Batch to, int lines, Scratch scratch);
}
