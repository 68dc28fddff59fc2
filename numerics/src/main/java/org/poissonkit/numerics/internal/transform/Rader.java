package org.poissonkit.numerics.internal.transform;

import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Factorises the real DFT of a prime length p as a cyclic convolution (C. Rader, 1968).
 *
 * <p>With g a generator modulo p, the Hartley transform {@code H = Re X − Im X} is {@code H(g^q) =
 * x(0) + Σ x(g^−t) cas(2π g^(q−t)/p)}, where cas is cos + sin. That convolution is real, so it
 * takes a real DFT, a product and the transposed DFT.
 */
final class Rader {
  /**
   * The longest power of two that is used. JTransforms hands longer ones to a global thread pool,
   * which keeps the JVM from exiting.
   */
  private static final int LONGEST_POWER_OF_TWO = 2048;

  private Rader() {}

  /** The DFT of p real values, in halfcomplex order. */
  static Factorisation real(int p) {
    int[] powers = powersOfGenerator(p);
    int length = convolutionLength(p - 1);
    double[] kernel = new double[length];
    int[] sequence = new int[p - 1];
    for (int t = 0; t < p - 1; t++) {
      sequence[t] = powers[(p - 1 - t) % (p - 1)];
      kernel[t] = (Roots.cos(powers[t], p) + Roots.sin(powers[t], p)) * 2 / length;
      kernel[(length - (p - 1 - t) % (p - 1)) % length] = kernel[t];
    }
    new DoubleFFT_1D(length).realForward(kernel);

    Factoriser steps = new Factoriser(p);
    Factorisation dft = Fourier.real(length);
    int[] modes = steps.apply(dft, steps.padded(sequence, length));
    // X(0) is x(0) plus the constant mode of the other points. Adding x(0) to that mode also adds
    // it to every other output.
    steps.multiply(new int[] {0, modes[0]}, 1, 1, 1, kernel[0] / 2);
    steps.scale(modes[length / 2], kernel[1] / 2);
    for (int k = 1; 2 * k < length; k++) {
      double re = kernel[2 * k];
      double im = kernel[2 * k + 1];
      steps.multiply(new int[] {modes[k], modes[length - k]}, re, -im, im, re);
    }
    int[] convolution = steps.apply(dft.transposed(), modes);

    int[] spectrum = new int[p];
    for (int q = 0; q < p - 1; q++) {
      spectrum[powers[q]] = convolution[q];
    }
    for (int k = 1; 2 * k < p; k++) {
      steps.multiply(new int[] {spectrum[k], spectrum[p - k]}, 0.5, 0.5, -0.5, 0.5);
    }
    return steps.finish(spectrum);
  }

  /**
   * The length of the convolution: the period itself if the butterflies can transform it, or else
   * one long enough for a zero-padded convolution.
   */
  private static int convolutionLength(int period) {
    if (isConvenient(period, Fourier.LARGEST_RADIX)) {
      return period;
    }
    int length = 2 * period;
    while (length % 16 != 0 || !isConvenient(length, 5)) {
      length += 2;
    }
    return length;
  }

  private static boolean isConvenient(int length, int largestFactor) {
    int rest = length;
    for (int factor = 2; factor <= largestFactor; factor++) {
      while (rest % factor == 0) {
        rest /= factor;
      }
    }
    return rest == 1 && (length <= LONGEST_POWER_OF_TWO || length % 3 == 0 || length % 5 == 0);
  }

  private static int[] powersOfGenerator(int prime) {
    int[] powers = new int[prime - 1];
    int order = 0;
    for (int candidate = 2; order < prime - 1; candidate++) {
      order = 0;
      long power = 1;
      do {
        powers[order++] = (int) power;
        power = power * candidate % prime;
      } while (power != 1);
    }
    return powers;
  }
}
