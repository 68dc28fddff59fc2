package org.poissonkit.numerics.internal.frontal;

import static org.poissonkit.numerics.internal.Lanes.LANES;
import static org.poissonkit.numerics.internal.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.poissonkit.numerics.internal.HandOver;
import org.poissonkit.numerics.internal.Jvm;
import org.poissonkit.numerics.internal.frontal.SchurUpdate.Block;
import org.poissonkit.numerics.internal.frontal.SchurUpdate.Product;

/**
 * A block on the Vector API, after Goto and van de Geijn (2008). Both factors are packed in the
 * order in which they are read, and a tile of the result stays in registers for all of its terms.
 */
final class VectorBlockKernel extends BlockKernel {
  /** A tile is two vectors by six columns. With its operands that fits AVX2's 16 registers. */
  private static final int ROWS = 2 * LANES;

  private static final int COLUMNS = 6;

  /** The multiplications that take the plain kernel as long as a point of {@link HandOver}. */
  private static final int PER_POINT = 8;

  private static final HandOver WARM_UP = warmUp();

  private final boolean handsOver;
  private final double[] packedA = new double[SchurUpdate.HEIGHT * SchurUpdate.DEPTH];
  private final double[] packedB = new double[SchurUpdate.WIDTH * SchurUpdate.DEPTH];
  private final double[][] edge = new double[COLUMNS][ROWS];

  private VectorBlockKernel(boolean handsOver) {
    this.handsOver = handsOver;
  }

  /** Its type keeps the verifier from loading this class with the caller's. */
  static BlockKernel create(boolean handsOver) {
    return new VectorBlockKernel(handsOver);
  }

  private static HandOver warmUp() {
    int depth = 32;
    double[] zeros = new double[depth * ROWS];
    double[][] tile = new double[COLUMNS][ROWS];
    return new HandOver(() -> tile(zeros, 0, zeros, 0, depth, tile, 0, 0));
  }

  @Override
  void subtract(Product product, double[][] triangle, Block block) {
    int depth = product.end() - product.first();
    if (handsOver && !WARM_UP.isReady()) {
      super.subtract(product, triangle, block);
      HandOver.count(
          (long) depth
              * (block.bottom() - block.top())
              * (block.right() - block.left())
              / PER_POINT);
      return;
    }
    packA(product, block.top(), block.bottom());
    packB(product, block.left(), block.right());
    for (int j = block.left(); j < block.right(); j += COLUMNS) {
      int bAt = (j - block.left()) * depth;
      int width = Math.min(COLUMNS, block.right() - j);
      for (int i = block.top(); i < Math.min(block.bottom(), j + width); i += ROWS) {
        int aAt = (i - block.top()) * depth;
        if (width == COLUMNS && i + ROWS <= j + 1) {
          tile(packedA, aAt, packedB, bAt, depth, triangle, i, j);
        } else {
          edgeTile(aAt, bAt, depth, triangle, i, j, width);
        }
      }
    }
  }

  /**
   * What lies beyond the last row or column is stale, and goes only into results that are unused.
   */
  private void packA(Product product, int top, int bottom) {
    int depth = product.end() - product.first();
    for (int k = 0; k < depth; k++) {
      double[] a = product.a()[product.first() + k];
      for (int i = top; i < bottom; i += ROWS) {
        System.arraycopy(a, i, packedA, (i - top) * depth + k * ROWS, Math.min(ROWS, bottom - i));
      }
    }
  }

  private void packB(Product product, int left, int right) {
    int depth = product.end() - product.first();
    for (int k = 0; k < depth; k++) {
      double[] b = product.b()[product.first() + k];
      int at = k * COLUMNS;
      int j = left;
      for (; j + COLUMNS <= right; j += COLUMNS, at += COLUMNS * depth) {
        for (int c = 0; c < COLUMNS; c++) {
          packedB[at + c] = -b[j + c];
        }
      }
      for (; j < right; j++) {
        packedB[at++] = -b[j];
      }
    }
  }

  /** A tile that crosses the diagonal or the last column is updated in a copy. */
  private void edgeTile(int aAt, int bAt, int depth, double[][] triangle, int i, int j, int width) {
    int first = Math.max(0, i - j);
    for (int c = first; c < width; c++) {
      System.arraycopy(triangle[j + c], i, edge[c], 0, Math.min(ROWS, j + c + 1 - i));
    }
    tile(packedA, aAt, packedB, bAt, depth, edge, 0, 0);
    for (int c = first; c < width; c++) {
      System.arraycopy(edge[c], 0, triangle[j + c], i, Math.min(ROWS, j + c + 1 - i));
    }
  }

  /** Adds the product of two packed strips to the tile whose corner is row i of column j. */
  private static void tile(
      double[] a, int aAt, double[] b, int bAt, int depth, double[][] c, int i, int j) {
    DoubleVector p0 = load(c[j], i);
    DoubleVector p1 = load(c[j], i + LANES);
    DoubleVector q0 = load(c[j + 1], i);
    DoubleVector q1 = load(c[j + 1], i + LANES);
    DoubleVector r0 = load(c[j + 2], i);
    DoubleVector r1 = load(c[j + 2], i + LANES);
    DoubleVector s0 = load(c[j + 3], i);
    DoubleVector s1 = load(c[j + 3], i + LANES);
    DoubleVector t0 = load(c[j + 4], i);
    DoubleVector t1 = load(c[j + 4], i + LANES);
    DoubleVector u0 = load(c[j + 5], i);
    DoubleVector u1 = load(c[j + 5], i + LANES);
    for (int k = 0; k < depth; k++) {
      DoubleVector a0 = load(a, aAt + k * ROWS);
      DoubleVector a1 = load(a, aAt + k * ROWS + LANES);
      DoubleVector factor = DoubleVector.broadcast(SPECIES, b[bAt + k * COLUMNS]);
      p0 = fma(a0, factor, p0);
      p1 = fma(a1, factor, p1);
      factor = DoubleVector.broadcast(SPECIES, b[bAt + k * COLUMNS + 1]);
      q0 = fma(a0, factor, q0);
      q1 = fma(a1, factor, q1);
      factor = DoubleVector.broadcast(SPECIES, b[bAt + k * COLUMNS + 2]);
      r0 = fma(a0, factor, r0);
      r1 = fma(a1, factor, r1);
      factor = DoubleVector.broadcast(SPECIES, b[bAt + k * COLUMNS + 3]);
      s0 = fma(a0, factor, s0);
      s1 = fma(a1, factor, s1);
      factor = DoubleVector.broadcast(SPECIES, b[bAt + k * COLUMNS + 4]);
      t0 = fma(a0, factor, t0);
      t1 = fma(a1, factor, t1);
      factor = DoubleVector.broadcast(SPECIES, b[bAt + k * COLUMNS + 5]);
      u0 = fma(a0, factor, u0);
      u1 = fma(a1, factor, u1);
    }
    p0.intoArray(c[j], i);
    p1.intoArray(c[j], i + LANES);
    q0.intoArray(c[j + 1], i);
    q1.intoArray(c[j + 1], i + LANES);
    r0.intoArray(c[j + 2], i);
    r1.intoArray(c[j + 2], i + LANES);
    s0.intoArray(c[j + 3], i);
    s1.intoArray(c[j + 3], i + LANES);
    t0.intoArray(c[j + 4], i);
    t1.intoArray(c[j + 4], i + LANES);
    u0.intoArray(c[j + 5], i);
    u1.intoArray(c[j + 5], i + LANES);
  }

  private static DoubleVector load(double[] values, int at) {
    return DoubleVector.fromArray(SPECIES, values, at);
  }

  private static DoubleVector fma(DoubleVector a, DoubleVector b, DoubleVector c) {
    return Jvm.FUSES ? a.fma(b, c) : a.mul(b).add(c);
  }
}
