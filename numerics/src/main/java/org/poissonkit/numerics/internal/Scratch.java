package org.poissonkit.numerics.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The work space of one thread: an array from some position onwards, and tiles. It carries no value
 * from one call to the next.
 *
 * @param values the array
 * @param start the first position that may be written
 * @param tiles those that have been asked for so far
 */
@SuppressWarnings("ArrayRecordComponent") // A view, never compared.
public record Scratch(double[] values, int start, List<Tile> tiles) {
  /** Values in a cache line. */
  public static final int CACHE_LINE = 8;

  /** Work space that is all of an array. */
  public Scratch(double[] values) {
    this(values, 0, new ArrayList<>());
  }

  /** What is left once {@code size} values are set aside. */
  public Scratch after(int size) {
    return new Scratch(values, start + size, tiles);
  }

  /**
   * A tile of at least some size. Only the first such request allocates one.
   *
   * @param busy a tile that is in use, and must not be returned
   */
  public Tile tile(int height, int lines, @Nullable Tile busy) {
    for (int t = 0; t < tiles.size(); t++) {
      if (tiles.get(t) != busy && tiles.get(t).holds(height, lines)) {
        return tiles.get(t);
      }
    }
    tiles.add(new Tile(height, lines));
    return tiles.get(tiles.size() - 1);
  }

  /** A row length of an odd number of cache lines, so that rows do not compete for cache sets. */
  public static int pitch(int length) {
    return ((length + CACHE_LINE - 1) / CACHE_LINE | 1) * CACHE_LINE;
  }
}
