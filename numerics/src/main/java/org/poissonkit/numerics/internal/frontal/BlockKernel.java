package org.poissonkit.numerics.internal.frontal;

import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.Jvm;
import org.poissonkit.numerics.internal.frontal.SchurUpdate.Block;
import org.poissonkit.numerics.internal.frontal.SchurUpdate.Product;

/**
 * One block of a {@link SchurUpdate}, in loops that the JIT compiler vectorises. {@link
 * VectorBlockKernel} gives the same bits.
 */
class BlockKernel {
  /** A kernel for one thread. No vector class is loaded unless it is asked for. */
  static BlockKernel of(Engine engine) {
    return engine == Engine.VECTOR || engine == Engine.HAND_OVER
        ? VectorBlockKernel.create(engine == Engine.HAND_OVER)
        : new BlockKernel();
  }

  void subtract(Product product, double[][] triangle, Block block) {
    int paired = product.end() - (product.end() - product.first()) % 2;
    int j = block.left();
    for (; j + 1 < block.right(); j += 2) {
      int bottom = Math.min(block.bottom(), j + 1);
      for (int k = product.first(); k < paired; k += 2) {
        twoTermsOfTwoColumns(product, k, triangle, j, block.top(), bottom);
      }
      column(product, paired, triangle, j, block.top(), bottom);
      column(product, paired, triangle, j + 1, block.top(), bottom);
      if (bottom < block.bottom()) {
        column(product, product.first(), triangle, j + 1, bottom, bottom + 1);
      }
    }
    if (j < block.right()) {
      column(product, product.first(), triangle, j, block.top(), block.bottom());
    }
  }

  /** Java 17 does not vectorise a loop that is much longer. */
  private static void twoTermsOfTwoColumns(
      Product product, int k, double[][] triangle, int j, int top, int bottom) {
    double[] a0 = product.a()[k];
    double[] a1 = product.a()[k + 1];
    double p0 = -product.b()[k][j];
    double p1 = -product.b()[k + 1][j];
    double q0 = -product.b()[k][j + 1];
    double q1 = -product.b()[k + 1][j + 1];
    double[] p = triangle[j];
    double[] q = triangle[j + 1];
    for (int i = top; i < bottom; i++) {
      double x0 = a0[i];
      double x1 = a1[i];
      double y = q[i];
      p[i] = fma(x1, p1, fma(x0, p0, p[i]));
      q[i] = fma(x1, q1, fma(x0, q0, y));
    }
  }

  /** Subtracts the terms from {@code first} onwards from some rows of column j. */
  private static void column(
      Product product, int first, double[][] triangle, int j, int top, int bottom) {
    double[] column = triangle[j];
    for (int k = first; k < product.end(); k++) {
      double[] a = product.a()[k];
      double factor = -product.b()[k][j];
      for (int i = top; i < bottom; i++) {
        column[i] = fma(a[i], factor, column[i]);
      }
    }
  }

  private static double fma(double a, double b, double c) {
    return Jvm.FUSES ? Math.fma(a, b, c) : a * b + c;
  }
}
