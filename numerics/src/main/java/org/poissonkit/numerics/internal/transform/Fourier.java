package org.poissonkit.numerics.internal.transform;

import java.util.HashMap;
import java.util.Map;

/**
 * Factorises the DFT, {@code X(k) = Σ x(j) exp(−2πi jk/n)}, by Cooley and Tukey's algorithm.
 *
 * <p>Methods take the rows that hold a sequence, and return the rows that will hold its transform.
 * Complex sequences list real and imaginary parts in turn. The transform of a real sequence is in
 * halfcomplex order: {@code Re X(k)} is at k, and {@code Im X(k)} at n − k, for k up to n/2.
 */
final class Fourier {
  /** The largest prime that has a butterfly. Larger ones take Rader's algorithm. */
  static final int LARGEST_RADIX = 13;

  private final Factoriser steps;
  private final Map<Integer, Factorisation> largePrimes = new HashMap<>();

  Fourier(Factoriser steps) {
    this.steps = steps;
  }

  /** The DFT of n real values. */
  static Factorisation real(int n) {
    Factoriser steps = new Factoriser(n);
    return steps.finish(new Fourier(steps).real(steps.inputs()));
  }

  int[] real(int[] x) {
    int n = x.length;
    if (n == 1) {
      return x;
    }
    if (n % 2 == 0) {
      return realEven(x);
    }
    return smallestFactor(n) < n ? realOdd(x) : realPrime(x);
  }

  /**
   * The even and odd points are the parts of a complex sequence of half the length. With Z its
   * transform, {@code 2X(k) = (1 − iw) Z(k) + (1 + iw) conj Z(n/2 − k)}, and w = exp(−2πi k/n).
   */
  private int[] realEven(int[] x) {
    int n = x.length;
    int half = n / 2;
    int[] z = complex(x);
    int[] spectrum = new int[n];
    steps.multiply(new int[] {z[0], z[1]}, 1, 1, 1, -1);
    spectrum[0] = z[0];
    spectrum[half] = z[1];
    for (int k = 1; k < half; k++) {
      spectrum[k] = z[2 * k];
      spectrum[n - k] = z[2 * k + 1];
      if (2 * k == half) {
        steps.multiply(new int[] {z[2 * k], z[2 * k + 1]}, 1, 0, 0, -1);
      } else if (2 * k < half) {
        double c = Roots.cos(k, n) / 2;
        double less = (1 - Roots.sin(k, n)) / 2;
        double more = 1 - less;
        int[] pair = {z[2 * k], z[2 * k + 1], z[n - 2 * k], z[n - 2 * k + 1]};
        steps.multiply(
            pair, less, c, more, c, -c, less, c, -more, more, -c, less, -c, -c, -more, c, less);
      }
    }
    return spectrum;
  }

  /**
   * Decimation in frequency for an odd length with the prime factor p. Real transforms of length p
   * leave one real sequence and (p − 1)/2 complex ones to be transformed.
   */
  private int[] realOdd(int[] x) {
    int n = x.length;
    int p = smallestFactor(n);
    int m = n / p;
    int[] sums = new int[m];
    int[][] others = new int[p / 2 + 1][2 * m];
    for (int j = 0; j < m; j++) {
      int[] column = realPrime(every(x, j, m, 1));
      sums[j] = column[0];
      for (int q = 1; 2 * q < p; q++) {
        others[q][2 * j] = column[q];
        others[q][2 * j + 1] = column[p - q];
        rotate(column[q], column[p - q], (long) j * q, n);
      }
    }
    int[] spectrum = new int[n];
    int[] multiples = real(sums);
    for (int k = 0; k < m; k++) {
      spectrum[p * k] = multiples[k];
    }
    for (int q = 1; 2 * q < p; q++) {
      int[] z = complex(others[q]);
      for (int k = 0; k < m; k++) {
        int frequency = p * k + q;
        int stored = Math.min(frequency, n - frequency);
        spectrum[stored] = z[2 * k];
        spectrum[n - stored] = z[2 * k + 1];
        if (stored != frequency) {
          steps.scale(z[2 * k + 1], -1);
        }
      }
    }
    return spectrum;
  }

  private int[] realPrime(int[] x) {
    if (x.length > LARGEST_RADIX) {
      return steps.apply(largePrimes.computeIfAbsent(x.length, Rader::real), x);
    }
    steps.add(
        switch (x.length) {
          case 3 -> Butterfly.REAL3;
          case 5 -> Butterfly.REAL5;
          case 7 -> Butterfly.REAL7;
          case 11 -> Butterfly.REAL11;
          default -> Butterfly.REAL13;
        },
        x);
    return x;
  }

  /** Decimation in time: transform every r-th point, and join those r transforms. */
  int[] complex(int[] z) {
    int n = z.length / 2;
    if (n == 1) {
      return z;
    }
    int twos = Integer.numberOfTrailingZeros(n);
    int radix = twos == 0 ? smallestFactor(n) : twos % 3 == 0 ? 8 : twos == 1 ? 2 : 4;
    int m = n / radix;
    int[][] parts = new int[radix][];
    for (int q = 0; q < radix; q++) {
      parts[q] = complex(every(z, q, radix, 2));
    }
    int[] spectrum = new int[2 * n];
    for (int k = 0; k < m; k++) {
      int[] legs = new int[2 * radix];
      for (int q = 0; q < radix; q++) {
        // Levels of radix 2 take their inputs in bit-reversed order.
        int part = twos == 0 ? q : Integer.reverse(q) >>> Integer.numberOfLeadingZeros(radix - 1);
        System.arraycopy(parts[part], 2 * k, legs, 2 * q, 2);
      }
      legs = twos == 0 ? joinOdd(legs, k, n) : joinEven(legs, k, m);
      for (int q = 0; q < radix; q++) {
        System.arraycopy(legs, 2 * q, spectrum, 2 * (k + q * m), 2);
      }
    }
    return spectrum;
  }

  /** Joins frequency k of two, four or eight transforms of length m. */
  private int[] joinEven(int[] legs, int k, int m) {
    int radix = legs.length / 2;
    double[] twiddles = new double[2 * (radix - 1)];
    for (int t = 1; t < radix; t++) {
      long apart = Integer.highestOneBit(t);
      twiddles[2 * t - 2] = Roots.cos(k + (t - apart) * m, 2 * apart * m);
      twiddles[2 * t - 1] = -Roots.sin(k + (t - apart) * m, 2 * apart * m);
    }
    steps.add(
        radix == 2 ? Butterfly.RADIX2 : radix == 4 ? Butterfly.RADIX4 : Butterfly.RADIX8,
        legs,
        twiddles);
    return legs;
  }

  /** Joins frequency k of a prime number of transforms into one of length n. */
  private int[] joinOdd(int[] legs, int k, int n) {
    int p = legs.length / 2;
    if (p <= 5 && k == 0) {
      steps.add(p == 3 ? Butterfly.COMPLEX3 : Butterfly.COMPLEX5, legs);
      return legs;
    }
    if (p <= 5) {
      double[] twiddles = new double[4 * (p - 1)];
      for (int q = 1; q < p; q++) {
        System.arraycopy(Roots.rotation((long) q * k, n), 0, twiddles, 4 * (q - 1), 4);
      }
      steps.add(p == 3 ? Butterfly.RADIX3 : Butterfly.RADIX5, legs, twiddles);
      return legs;
    }
    for (int q = 1; q < p; q++) {
      rotate(legs[2 * q], legs[2 * q + 1], (long) q * k, n);
    }
    int[] re = realPrime(every(legs, 0, 2, 1));
    int[] im = realPrime(every(legs, 1, 2, 1));
    int[] joined = new int[2 * p];
    for (int q = 0; q < p; q++) {
      joined[2 * q] = re[q];
      joined[2 * q + 1] = im[q];
      if (2 * q > p) {
        steps.add(Butterfly.JOIN, new int[] {re[p - q], im[p - q], re[q], im[q]});
      }
    }
    return joined;
  }

  /** Multiplies the complex value in two rows by {@code exp(−2πi k/n)}. */
  private void rotate(int re, int im, long k, long n) {
    if (k != 0) {
      steps.multiply(new int[] {re, im}, Roots.rotation(k, n));
    }
  }

  /**
   * The rows of values {@code first}, {@code first + step}, …, where each value takes {@code each}
   * rows.
   */
  private static int[] every(int[] rows, int first, int step, int each) {
    int[] some = new int[rows.length / step];
    for (int i = 0; i < some.length; i++) {
      some[i] = rows[(first + i / each * step) * each + i % each];
    }
    return some;
  }

  private static int smallestFactor(int odd) {
    for (int factor = 3; factor <= odd / factor; factor += 2) {
      if (odd % factor == 0) {
        return factor;
      }
    }
    return odd;
  }
}
