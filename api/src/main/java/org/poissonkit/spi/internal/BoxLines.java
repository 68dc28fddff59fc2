package org.poissonkit.spi.internal;

import org.poissonkit.api.internal.GridLines;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.RightSide;
import org.poissonkit.spi.Workers;

/** Turns a right-hand side that comes a line at a time into a vector. */
public final class BoxLines {
  private BoxLines() {}

  /** Does {@link RightSide#copyTo} for the lines of a box. */
  public static void copy(RightSide.Lines b, Box box, double[] into, Workers workers) {
    int length = box.size(0);
    GridLines.forEach(
        box::size,
        workers,
        (j, k, worker) -> {
          int start = (j + k * box.size(1)) * length;
          b.line(j, k, into, start);
          for (int i = start; i < start + length; i++) {
            if (!Double.isFinite(into[i])) {
              throw b.notFinite();
            }
          }
        });
  }
}
