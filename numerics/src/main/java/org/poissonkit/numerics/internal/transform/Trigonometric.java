package org.poissonkit.numerics.internal.transform;

import java.util.Arrays;

/**
 * Factorises the discrete cosine and sine transforms (DCT and DST) of n cells through the DFT.
 * Every point has weight 1 here, and a mode of a sine transform may have either sign.
 */
final class Trigonometric {
  private Trigonometric() {}

  /**
   * Type I: {@code X(k) = Σ x(j) cos(πjk/n)} for 0 ≤ j, k ≤ n, or with sines for {@code 0 < j, k <
   * n}.
   *
   * <p>Folding the line about its middle separates the odd modes, which are of type III, from the
   * even ones, which are of type I again and half as long. Round-off then grows as log n. FFTPACK's
   * shortcut through one DFT of length n costs as much, and loses digits as n grows.
   */
  static Factorisation typeOne(boolean sine, int n) {
    Factoriser steps = new Factoriser(sine ? n - 1 : n + 1);
    return steps.finish(typeOne(steps, sine, steps.inputs()));
  }

  private static int[] typeOne(Factoriser steps, boolean sine, int[] x) {
    int size = x.length;
    int first = sine ? 1 : 0;
    int n = size - 1 + 2 * first;
    int[] modes = new int[size];
    if (size == 0) {
      return modes;
    }
    if (n % 2 == 1) {
      // There is no middle node. Pad the line to a period, with a zero for a sine's wall node.
      int[] period = steps.padded(x, 2 * n);
      period[0] = period[sine ? size : 0];
      System.arraycopy(x, 0, period, first, size);
      int[] spectrum = new Fourier(steps).real(period);
      for (int k = 0; k < size; k++) {
        modes[k] = spectrum[sine ? 2 * n - 1 - k : k];
      }
      return modes;
    }
    for (int j = 0; j < size / 2; j++) {
      steps.add(Butterfly.FOLD, new int[] {x[j], x[size - 1 - j]});
    }
    // The odd modes of a sine transform depend on the sums of mirror-image points, and those of a
    // cosine transform on the differences.
    int[] sums = Arrays.copyOf(x, size / 2 + 1);
    int[] differences = Arrays.copyOf(reversed(x), size / 2);
    int[] even = sine ? differences : sums;
    int[] odd = sine ? sums : differences;
    odd = steps.apply(typeThree(sine, n / 2), odd);
    even = typeOne(steps, sine, even);
    for (int k = 0; k < size; k++) {
      modes[k] = (k + first) % 2 == 1 ? odd[k / 2] : even[k / 2];
    }
    return modes;
  }

  /**
   * Type II: {@code X(k) = Σ x(j) cos(πk(j + ½)/n)}, or with sines and k + 1.
   *
   * <p>Put the even points in order and the odd ones in reverse after them, and call their DFT V.
   * Then modes k and n − k are Re and −Im of {@code exp(−iπk/2n) V(k)} (J. Makhoul, 1980).
   */
  static Factorisation typeTwo(boolean sine, int n) {
    Factoriser steps = new Factoriser(n);
    int[] reordered = new int[n];
    for (int j = 0; j < n; j++) {
      reordered[j % 2 == 0 ? j / 2 : n - 1 - j / 2] = j;
    }
    alternateSigns(steps, sine);
    int[] modes = new Fourier(steps).real(reordered);
    for (int k = 1; 2 * k < n; k++) {
      steps.multiply(new int[] {modes[k], modes[n - k]}, reflection(k, 4L * n));
    }
    if (n % 2 == 0) {
      steps.scale(modes[n / 2], Math.sqrt(0.5));
    }
    return steps.finish(sine ? reversed(modes) : modes);
  }

  /**
   * Type III, the transpose of type II. The sines are the cosines of the reversed line, but for the
   * sign of every other mode.
   */
  static Factorisation typeThree(boolean sine, int n) {
    Factoriser steps = new Factoriser(n);
    int[] points = sine ? reversed(steps.inputs()) : steps.inputs();
    return steps.finish(steps.apply(typeTwo(false, n).transposed(), points));
  }

  /**
   * Type IV: {@code X(k) = Σ x(j) cos(π(k + ½)(j + ½)/n)}, or with sines.
   *
   * <p>For an even n, pair the points into a complex sequence, and rotate it before and after its
   * DFT. For an odd n, these are the odd modes of type II on a line padded to twice the length.
   */
  static Factorisation typeFour(boolean sine, int n) {
    Factoriser steps = new Factoriser(n);
    int[] x = sine ? reversed(steps.inputs()) : steps.inputs();
    int[] modes = new int[n];
    if (n % 2 == 1) {
      int[] doubled = steps.apply(typeTwo(false, 2 * n), steps.padded(x, 2 * n));
      for (int k = 0; k < n; k++) {
        modes[k] = doubled[2 * k + 1];
      }
      return steps.finish(modes);
    }
    int[] z = new int[n];
    for (int j = 0; j < n; j += 2) {
      z[j] = x[j];
      z[j + 1] = x[n - 1 - j];
      steps.multiply(new int[] {z[j], z[j + 1]}, Roots.rotation(2L * j + 1, 8L * n));
    }
    z = new Fourier(steps).complex(z);
    for (int k = 0; k < n; k += 2) {
      modes[k] = z[k];
      modes[n - 1 - k] = z[k + 1];
      steps.multiply(new int[] {z[k], z[k + 1]}, reflection(k, 4L * n));
    }
    return steps.finish(modes);
  }

  /** A sine transform is the cosine transform of {@code (−1)^j x(j)}, with its modes in reverse. */
  private static void alternateSigns(Factoriser steps, boolean sine) {
    for (int row : steps.inputs()) {
      if (sine && row % 2 == 1) {
        steps.scale(row, -1);
      }
    }
  }

  /** The real matrix that multiplies by {@code exp(−2πi k/n)}, and then conjugates. */
  private static double[] reflection(long k, long n) {
    double cos = Roots.cos(k, n);
    double sin = Roots.sin(k, n);
    return new double[] {cos, sin, sin, -cos};
  }

  private static int[] reversed(int[] rows) {
    int[] reversed = new int[rows.length];
    for (int k = 0; k < rows.length; k++) {
      reversed[k] = rows[rows.length - 1 - k];
    }
    return reversed;
  }
}
