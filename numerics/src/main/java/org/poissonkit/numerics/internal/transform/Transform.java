package org.poissonkit.numerics.internal.transform;

import java.util.Arrays;
import org.poissonkit.numerics.internal.Engine;

/**
 * A change of basis on a grid line, with its inverse. Immutable.
 *
 * <p>The fast transforms are not normalised. The forward one is {@code X(k) = Σ x(j) φ(k, j)}, with
 * half weight on a wall node. The backward one is the transposed sum, with half weight on the modes
 * whose angle is 0 or π. So a forward and a backward transform multiply a line of n cells by n/2.
 * The modes come in whatever order and with whatever signs are cheapest, but a constant mode is
 * always the first.
 */
public final class Transform {
  private static final int BLOCK = 8;

  /** Both take value i in row i, and leave value i there. */
  final Factorisation forward;

  final Factorisation backward;
  private final int[] modes;

  private Transform(Factorisation forward, Factorisation backward) {
    this.forward = forward;
    this.backward = backward;
    modes = new int[forward.size()];
    for (int mode = 0; mode < modes.length; mode++) {
      modes[forward.outputs()[mode]] = mode;
    }
  }

  private static Transform of(Factorisation basis, int[] halfPoints, int... halfModes) {
    return new Transform(halving(basis, halfPoints), halving(basis.transposed(), halfModes));
  }

  /** A matrix with half weight on some of its inputs. */
  private static Factorisation halving(Factorisation matrix, int[] halved) {
    if (halved.length == 0) {
      return matrix;
    }
    Factoriser steps = new Factoriser(matrix.size());
    for (int input : halved) {
      steps.scale(matrix.inputs()[input], 0.5);
    }
    return steps.finish(steps.apply(matrix, matrix.inputs()));
  }

  /** The identity. */
  public static Transform identity(int n) {
    Factoriser steps = new Factoriser(n);
    return of(steps.finish(steps.inputs()), new int[0]);
  }

  /** The real DFT: {@code φ = cos(2πjk/n)} up to k = n/2, and {@code sin(2πjk/n)} above. */
  public static Transform periodic(int n) {
    return of(Fourier.real(n), new int[0], n % 2 == 0 ? new int[] {0, n / 2} : new int[] {0});
  }

  /** DCT-I on the n + 1 nodes of n cells, or DST-I on the n − 1 inner ones. */
  public static Transform typeOne(boolean sine, int n) {
    int[] ends = sine ? new int[0] : new int[] {0, n};
    return of(Trigonometric.typeOne(sine, n), ends, ends);
  }

  /** DCT-II or DST-II: half waves on n cells. */
  public static Transform typeTwo(boolean sine, int n) {
    return of(Trigonometric.typeTwo(sine, n), new int[0], sine ? n - 1 : 0);
  }

  /**
   * DCT-III or DST-III: quarter waves on the nodes of n cells, without the one where they vanish.
   */
  public static Transform typeThree(boolean sine, int n) {
    return of(Trigonometric.typeThree(sine, n), new int[] {sine ? n - 1 : 0});
  }

  /** DCT-IV or DST-IV: quarter waves on n cells. */
  public static Transform typeFour(boolean sine, int n) {
    return of(Trigonometric.typeFour(sine, n), new int[0]);
  }

  /**
   * Two dense products, with the modes in their natural order.
   *
   * @param duals for each mode, the left eigenvector, whose product with a line gives the mode's
   *     coefficient
   * @param vectors for each mode, its values along the line
   */
  public static Transform dense(double[][] duals, double[][] vectors) {
    return new Transform(product(duals, false), product(vectors, true));
  }

  private static Factorisation product(double[][] matrix, boolean transposed) {
    int n = matrix.length;
    int length = (n + BLOCK - 1) / BLOCK * BLOCK;
    Factoriser steps = new Factoriser(n);
    int[] in = steps.padded(steps.inputs(), length);
    int[] out = steps.padded(new int[0], length);
    int blocks = length / BLOCK;
    // The n further steps are those that move the results back to the first n rows.
    steps.reserve(Butterfly.PRODUCT8, blocks * blocks + n);
    int[] rows = new int[2 * BLOCK];
    double[] block = new double[BLOCK * BLOCK];
    for (int k = 0; k < length; k += BLOCK) {
      System.arraycopy(out, k, rows, BLOCK, BLOCK);
      for (int j = 0; j < length; j += BLOCK) {
        System.arraycopy(in, j, rows, 0, BLOCK);
        if (transposed) {
          copyBlock(matrix, j, k, block, 1, BLOCK);
        } else {
          copyBlock(matrix, k, j, block, BLOCK, 1);
        }
        steps.add(Butterfly.PRODUCT8, rows, block);
      }
    }
    return steps.finish(Arrays.copyOf(out, n));
  }

  /** Copies the block with a given first entry. What lies beyond the matrix is zero. */
  private static void copyBlock(
      double[][] matrix, int row, int column, double[] into, int rowStride, int columnStride) {
    int n = matrix.length;
    Arrays.fill(into, 0);
    for (int i = 0; i < Math.min(BLOCK, n - row); i++) {
      double[] entries = matrix[row + i];
      for (int j = 0; j < Math.min(BLOCK, n - column); j++) {
        into[i * rowStride + j * columnStride] = entries[column + j];
      }
    }
  }

  /** The number of points, and of modes. */
  public int size() {
    return forward.size();
  }

  /** The mode, counted from the longest wave, that a transformed line holds at some position. */
  public int mode(int position) {
    return modes[position];
  }

  /** The code that takes points to modes. */
  public BatchTransform forward(Engine engine) {
    return compile(forward, engine);
  }

  /** The code that takes modes to points. It has the same width as the forward code. */
  public BatchTransform backward(Engine engine) {
    return compile(backward, engine);
  }

  private static BatchTransform compile(Factorisation matrix, Engine engine) {
    return engine == Engine.SCALAR
        ? new ScalarTransform(matrix)
        : new TileTransform(matrix, engine);
  }
}
