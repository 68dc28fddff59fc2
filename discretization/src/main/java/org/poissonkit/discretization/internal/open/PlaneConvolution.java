package org.poissonkit.discretization.internal.open;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.numerics.internal.transform.BatchTransform;
import org.poissonkit.numerics.internal.transform.Transform;

/**
 * The steps of a convolution over a plane, with a kernel that is even in both offsets. The plane is
 * padded with zeros, so that the cyclic convolution is the plain one. The kernel's spectrum is real
 * and even, so it scales the cosine and the sine of each frequency alike. Immutable.
 */
final class PlaneConvolution {
  /** A smaller plane is transformed sooner than the loops across lines are ready. */
  private static final int FEWEST_POINTS_FOR_LOOPS = 1024;

  /** The real FFT along one padded axis, and the frequency at each position of its result. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record PaddedAxis(BatchTransform forward, BatchTransform backward, int[] frequencies) {
    static PaddedAxis of(int length, boolean manyLines) {
      Transform fft = Transform.periodic(length);
      Engine engine = manyLines ? Engine.LOOPS : Engine.SCALAR;
      int[] frequencies = new int[length];
      Arrays.setAll(frequencies, at -> Math.min(fft.mode(at), length - fft.mode(at)));
      return new PaddedAxis(fft.forward(engine), fft.backward(engine), frequencies);
    }
  }

  /** Point (i, j) of a padded plane is at {@code i + j · width}. */
  final int width;

  private final int height;
  private final int rows;
  private final PaddedAxis x;
  private final PaddedAxis y;

  PlaneConvolution(int columns, int rows) {
    this.rows = rows;
    width = padded(columns);
    height = padded(rows);
    boolean large = (long) columns * rows >= FEWEST_POINTS_FOR_LOOPS;
    x = PaddedAxis.of(width, large && rows >= Scratch.CACHE_LINE);
    y = PaddedAxis.of(height, large && width >= Scratch.CACHE_LINE);
  }

  /** For n points the padded length is 2(n − 1), rounded up to a power of two. */
  static int padded(int points) {
    return points == 1 ? 1 : Integer.highestOneBit(4 * (points - 1) - 1);
  }

  double[] newPlane() {
    return Memory.doubles((long) width * height, "the Green's function");
  }

  Scratch newScratch() {
    return new Scratch(new double[Math.max(width, height)]);
  }

  /** One quadrant of a kernel's spectrum, scaled for {@link #backward}. Overwrites a plane. */
  double[] spectrumOf(DoubleBinaryOperator kernel, double[] plane, Scratch scratch) {
    for (int j = 0; j <= height / 2; j++) {
      for (int i = 0; i <= width / 2; i++) {
        plane[j * width + i] = kernel.applyAsDouble(i, j);
        plane[j * width + (i == 0 ? 0 : width - i)] = plane[j * width + i];
      }
    }
    transformRows(x.forward(), plane, height / 2 + 1, scratch);
    for (int j = height / 2 + 1; j < height; j++) {
      System.arraycopy(plane, (height - j) * width, plane, j * width, width);
    }
    transformColumns(y.forward(), plane, scratch);
    double scale = 2.0 / width * (height > 1 ? 2.0 / height : 1);
    double[] quadrant = Memory.doubles((width / 2 + 1L) * (height / 2 + 1), "the Green's function");
    for (int j = 0; j < height; j++) {
      int row = y.frequencies()[j] * (width / 2 + 1);
      for (int i = 0; i < width; i++) {
        // The sines are zero, so this sums each frequency's product of cosines alone.
        quadrant[row + x.frequencies()[i]] += scale * plane[j * width + i];
      }
    }
    return quadrant;
  }

  /** Transforms a plane whose padding is zero. */
  void forward(double[] plane, Scratch scratch) {
    transformRows(x.forward(), plane, rows, scratch);
    transformColumns(y.forward(), plane, scratch);
  }

  /** {@code (u, v) += (g a + h b, h a + g b)}, where g and h are from {@link #spectrumOf}. */
  void addProducts(double[] g, double[] h, double[] a, double[] b, double[] u, double[] v) {
    int[] frequencies = x.frequencies();
    for (int j = 0; j < height; j++) {
      int row = y.frequencies()[j] * (width / 2 + 1);
      for (int i = 0; i < width; i++) {
        int at = j * width + i;
        double ofG = g[row + frequencies[i]];
        double ofH = h[row + frequencies[i]];
        u[at] += ofG * a[at] + ofH * b[at];
        v[at] += ofH * a[at] + ofG * b[at];
      }
    }
  }

  /** Transforms back, and leaves the padding undefined. */
  void backward(double[] plane, Scratch scratch) {
    transformColumns(y.backward(), plane, scratch);
    transformRows(x.backward(), plane, rows, scratch);
  }

  private void transformRows(BatchTransform transform, double[] plane, int count, Scratch scratch) {
    Batch lines = new Batch(plane, 0, 1, width);
    transform.apply(lines, lines, count, scratch);
  }

  private void transformColumns(BatchTransform transform, double[] plane, Scratch scratch) {
    if (height > 1) {
      Batch lines = new Batch(plane, 0, width, 1);
      transform.apply(lines, lines, width, scratch);
    }
  }
}
