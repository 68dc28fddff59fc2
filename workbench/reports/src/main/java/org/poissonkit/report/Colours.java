package org.poissonkit.report;

import java.util.stream.Stream;

/** Colour maps in which equal steps of value look like equal steps, also to the colour-blind. */
public enum Colours {
  /** Viridis, by van der Walt and Smith: from dark at the least value to light at the greatest. */
  SEQUENTIAL("440154 482475 414487 355f8d 2a788e 21918c 22a884 44bf70 7ad151 bddf26 fde725"),

  /** Moreland's cool to warm: blue below zero, red above, and grey at zero. */
  DIVERGING("3b4cc0 6282ea 8db0fe b8d0f9 dddddd f5c4ad f49a7b de604d b40426");

  /** The number of colours. It is odd, so that zero lies in the middle of a colour. */
  private static final int LEVELS = 255;

  private final String anchors;

  Colours(String anchors) {
    this.anchors = anchors;
  }

  /** Opaque ARGB colours at equal steps from one end of the map to the other. */
  int[] palette() {
    int[] stops = Stream.of(anchors.split(" ")).mapToInt(c -> Integer.parseInt(c, 16)).toArray();
    int[] palette = new int[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      double position = level * (stops.length - 1.0) / (LEVELS - 1);
      int below = Math.min((int) position, stops.length - 2);
      palette[level] = 0xff000000;
      for (int shift = 0; shift < 24; shift += 8) {
        int from = (stops[below] >> shift) & 0xff;
        int to = (stops[below + 1] >> shift) & 0xff;
        palette[level] |= (int) Math.round(from + (position - below) * (to - from)) << shift;
      }
    }
    return palette;
  }
}
