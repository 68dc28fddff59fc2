package org.poissonkit.numerics.internal.transform;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.HandOver;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.numerics.internal.Tile;

/** Runs a factorisation on all the lines of a {@link Tile} at once. */
final class TileTransform implements BatchTransform {
  /**
   * The number of values that stay in the second-level cache while every butterfly passes over
   * them.
   */
  private static final int CACHED_VALUES = 1 << 16;

  /** A loop across fewer lines spends much of its time on starting and ending. */
  private static final int NARROWEST = 64;

  private static final int WIDEST = 256;

  private final Engine engine;
  private final Factorisation whole;
  private final Factorisation loops;
  private final int[] wholeKernels;
  private final int width;

  TileTransform(Factorisation matrix, Engine engine) {
    this.engine = engine;
    whole = matrix;
    loops = engine == Engine.VECTOR ? matrix : matrix.inLoops();
    wholeKernels = matrix.kernels();
    int lines = Math.max(NARROWEST, Math.min(WIDEST, CACHED_VALUES / matrix.size()));
    width = lines - lines % Scratch.CACHE_LINE;
  }

  int size() {
    return whole.size();
  }

  @Override
  public int width() {
    return width;
  }

  /**
   * The most lines in one tile, when the given number is divided among tiles of about the best
   * width.
   */
  int share(int lines) {
    int tiles = Math.max(1, (lines + width / 2) / width);
    int cacheLines = (lines - 1) / (tiles * Scratch.CACHE_LINE) + 1;
    return cacheLines * Scratch.CACHE_LINE;
  }

  @Override
  public long scratchSize() {
    return 0;
  }

  @Override
  public void apply(Batch from, Batch to, int lines, Scratch scratch) {
    int share = share(lines);
    Tile tile = tile(share, scratch, null);
    for (int line = 0; line < lines; line += share) {
      int count = Math.min(share, lines - line);
      tile.load(from.from(line), size(), count);
      run(tile, count);
      tile.store(to.from(line), size(), count);
    }
  }

  /** A tile for a given number of lines, other than one that is busy. */
  Tile tile(int lines, Scratch scratch, @Nullable Tile busy) {
    Tile tile = scratch.tile(whole.height(), lines, busy);
    if (isOnVectors()) {
      tile.align();
    }
    return tile;
  }

  private boolean isOnVectors() {
    return engine == Engine.VECTOR
        || (engine == Engine.HAND_OVER && VectorKernels.areReady(wholeKernels));
  }

  /** Transforms the first lines of a tile in place. A vector may run on into the next columns. */
  void run(Tile tile, int lines) {
    boolean onVectors = isOnVectors();
    if (engine == Engine.HAND_OVER && !onVectors) {
      HandOver.count((long) lines * size());
    }
    int end = tile.start() + lines;
    for (int row = size(); row < whole.height(); row++) {
      Arrays.fill(tile.rows()[row], tile.start(), end, 0);
    }
    Factorisation matrix = onVectors ? whole : loops;
    int[] steps = matrix.steps();
    int share = share(lines);
    for (int first = tile.start(); first < end; first += share) {
      int last = Math.min(end, first + share);
      for (int s = 0; s < steps.length; s += Factorisation.STEP) {
        TileKernel kernel =
            onVectors ? VectorButterflies.of(steps[s]) : LoopButterflies.of(steps[s]);
        kernel.run(
            tile.rows(), first, last, matrix.rows(), steps[s + 1], matrix.factors(), steps[s + 2]);
      }
    }
  }
}
