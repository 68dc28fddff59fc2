package org.poissonkit.numerics.internal.frontal;

import java.util.Arrays;
import org.poissonkit.numerics.internal.Engine;

/**
 * Subtracts a product of two matrices from a triangle, which is nearly all the work of a
 * factorisation. The triangle is cut into blocks, one for each task. Every entry takes its terms
 * one at a time and in the same order, so neither the blocks nor the kernel affect a bit of it.
 */
public final class SchurUpdate {
  /**
   * The most rows, columns and terms of a block, so that its factors stay in the cache. Whole tiles
   * of {@link VectorBlockKernel} fill it.
   */
  static final int HEIGHT = 384;

  static final int WIDTH = 480;
  static final int DEPTH = 232;

  /** Fewer multiplications do not repay waking a thread. */
  private static final long LEAST_SHARED = 100_000;

  private final Threads threads;
  private final BlockKernel[] kernels;

  /** Entry i of column j is the sum of {@code a[k][i] b[k][j]}, for k from first up to end. */
  @SuppressWarnings("ArrayRecordComponent") // A view, never compared.
  record Product(double[][] a, double[][] b, int first, int end) {}

  /** The rows from top up to bottom of the columns from left up to right, as far as they exist. */
  record Block(int top, int bottom, int left, int right) {}

  /** With work space for so many threads. One caller may use it at a time. */
  public SchurUpdate(Engine engine, Threads threads, int count) {
    this(threads, new BlockKernel[count]);
    Arrays.setAll(kernels, thread -> BlockKernel.of(engine));
  }

  private SchurUpdate(Threads threads, BlockKernel... kernels) {
    this.threads = threads;
    this.kernels = kernels;
  }

  /** An update that its caller does alone, in the work space of one thread. */
  public SchurUpdate onThread(int thread) {
    return new SchurUpdate(Threads.ONE, kernels[thread]);
  }

  /** The threads that share this update. */
  public Threads threads() {
    return threads;
  }

  /** Updates the columns from {@code from} up to {@code to}, of which j has the rows 0 to j. */
  void subtract(Product product, double[][] triangle, int from, int to) {
    long work = (long) (product.end - product.first) * (to - from) * to;
    if (work == 0) {
      return;
    }
    int down = (to + HEIGHT - 1) / HEIGHT;
    int across = (to - from + WIDTH - 1) / WIDTH;
    (work < LEAST_SHARED ? Threads.ONE : threads)
        .forEach(
            down * across,
            (task, thread) -> {
              int top = task / across * HEIGHT;
              int left = from + task % across * WIDTH;
              int right = Math.min(to, left + WIDTH);
              Block block =
                  new Block(top, Math.min(right, top + HEIGHT), Math.max(top, left), right);
              for (int k = product.first; top < right && k < product.end; k += DEPTH) {
                Product part =
                    new Product(product.a, product.b, k, Math.min(product.end, k + DEPTH));
                kernels[thread].subtract(part, triangle, block);
              }
            });
  }
}
