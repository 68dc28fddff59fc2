package org.poissonkit.spectral.internal;

import static org.poissonkit.spectral.internal.VectorKernels.LANES;
import static org.poissonkit.spectral.internal.VectorKernels.SPECIES;
import static org.poissonkit.spectral.internal.VectorKernels.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * Passes of {@link CooleyTukey} for odd radices. Outputs k and r − k are {@code even ∓ i odd}: a
 * cosine sum over the sums of opposite legs, and a sine sum over their differences.
 */
final class OddButterflies {
  private static final double SIN_THIRD = Math.sqrt(0.75);
  private static final double COS_FIFTH = Math.cos(0.4 * Math.PI);
  private static final double SIN_FIFTH = Math.sin(0.4 * Math.PI);
  private static final double COS_TWO_FIFTHS = Math.cos(0.8 * Math.PI);
  private static final double SIN_TWO_FIFTHS = Math.sin(0.8 * Math.PI);

  private OddButterflies() {}

  static void three(CooleyTukey.Pass pass, double[] x, int at) {
    double[] twiddles = pass.twiddles();
    int leg = pass.span() * WIDTH;
    int end = at + 3 * pass.butterflies() * WIDTH;
    int p = at;
    int t = 0;
    while (p < end) {
      DoubleVector re0 = DoubleVector.fromArray(SPECIES, x, p);
      DoubleVector im0 = DoubleVector.fromArray(SPECIES, x, p + LANES);
      DoubleVector re1 = DoubleVector.fromArray(SPECIES, x, p + leg);
      DoubleVector im1 = DoubleVector.fromArray(SPECIES, x, p + leg + LANES);
      DoubleVector re2 = DoubleVector.fromArray(SPECIES, x, p + 2 * leg);
      DoubleVector im2 = DoubleVector.fromArray(SPECIES, x, p + 2 * leg + LANES);
      DoubleVector sumRe = re1.add(re2);
      DoubleVector sumIm = im1.add(im2);
      DoubleVector oddRe = re1.sub(re2).mul(SIN_THIRD);
      DoubleVector oddIm = im1.sub(im2).mul(SIN_THIRD);
      DoubleVector evenRe = re0.sub(sumRe.mul(0.5));
      DoubleVector evenIm = im0.sub(sumIm.mul(0.5));
      re0.add(sumRe).intoArray(x, p);
      im0.add(sumIm).intoArray(x, p + LANES);
      re1 = evenRe.add(oddIm);
      im1 = evenIm.sub(oddRe);
      re1.mul(twiddles[t]).sub(im1.mul(twiddles[t + 1])).intoArray(x, p + leg);
      re1.mul(twiddles[t + 1]).add(im1.mul(twiddles[t])).intoArray(x, p + leg + LANES);
      re2 = evenRe.sub(oddIm);
      im2 = evenIm.add(oddRe);
      re2.mul(twiddles[t + 2]).sub(im2.mul(twiddles[t + 3])).intoArray(x, p + 2 * leg);
      re2.mul(twiddles[t + 3]).add(im2.mul(twiddles[t + 2])).intoArray(x, p + 2 * leg + LANES);
      p += WIDTH;
      t += 6;
      if (t == twiddles.length) {
        t = 0;
        p += 2 * leg;
      }
    }
  }

  static void five(CooleyTukey.Pass pass, double[] x, int at) {
    double[] twiddles = pass.twiddles();
    int leg = pass.span() * WIDTH;
    int end = at + 5 * pass.butterflies() * WIDTH;
    int p = at;
    int t = 0;
    while (p < end) {
      DoubleVector re1 = DoubleVector.fromArray(SPECIES, x, p + leg);
      DoubleVector im1 = DoubleVector.fromArray(SPECIES, x, p + leg + LANES);
      DoubleVector re4 = DoubleVector.fromArray(SPECIES, x, p + 4 * leg);
      DoubleVector im4 = DoubleVector.fromArray(SPECIES, x, p + 4 * leg + LANES);
      DoubleVector aRe = re1.add(re4);
      DoubleVector aIm = im1.add(im4);
      DoubleVector bRe = re1.sub(re4);
      DoubleVector bIm = im1.sub(im4);
      DoubleVector re2 = DoubleVector.fromArray(SPECIES, x, p + 2 * leg);
      DoubleVector im2 = DoubleVector.fromArray(SPECIES, x, p + 2 * leg + LANES);
      DoubleVector re3 = DoubleVector.fromArray(SPECIES, x, p + 3 * leg);
      DoubleVector im3 = DoubleVector.fromArray(SPECIES, x, p + 3 * leg + LANES);
      DoubleVector cRe = re2.add(re3);
      DoubleVector cIm = im2.add(im3);
      DoubleVector dRe = re2.sub(re3);
      DoubleVector dIm = im2.sub(im3);
      DoubleVector re0 = DoubleVector.fromArray(SPECIES, x, p);
      DoubleVector im0 = DoubleVector.fromArray(SPECIES, x, p + LANES);
      re0.add(aRe).add(cRe).intoArray(x, p);
      im0.add(aIm).add(cIm).intoArray(x, p + LANES);
      DoubleVector evenRe = re0.add(aRe.mul(COS_FIFTH)).add(cRe.mul(COS_TWO_FIFTHS));
      DoubleVector evenIm = im0.add(aIm.mul(COS_FIFTH)).add(cIm.mul(COS_TWO_FIFTHS));
      DoubleVector oddRe = bRe.mul(SIN_FIFTH).add(dRe.mul(SIN_TWO_FIFTHS));
      DoubleVector oddIm = bIm.mul(SIN_FIFTH).add(dIm.mul(SIN_TWO_FIFTHS));
      re1 = evenRe.add(oddIm);
      im1 = evenIm.sub(oddRe);
      re1.mul(twiddles[t]).sub(im1.mul(twiddles[t + 1])).intoArray(x, p + leg);
      re1.mul(twiddles[t + 1]).add(im1.mul(twiddles[t])).intoArray(x, p + leg + LANES);
      re4 = evenRe.sub(oddIm);
      im4 = evenIm.add(oddRe);
      re4.mul(twiddles[t + 6]).sub(im4.mul(twiddles[t + 7])).intoArray(x, p + 4 * leg);
      re4.mul(twiddles[t + 7]).add(im4.mul(twiddles[t + 6])).intoArray(x, p + 4 * leg + LANES);
      evenRe = re0.add(aRe.mul(COS_TWO_FIFTHS)).add(cRe.mul(COS_FIFTH));
      evenIm = im0.add(aIm.mul(COS_TWO_FIFTHS)).add(cIm.mul(COS_FIFTH));
      oddRe = bRe.mul(SIN_TWO_FIFTHS).sub(dRe.mul(SIN_FIFTH));
      oddIm = bIm.mul(SIN_TWO_FIFTHS).sub(dIm.mul(SIN_FIFTH));
      re2 = evenRe.add(oddIm);
      im2 = evenIm.sub(oddRe);
      re2.mul(twiddles[t + 2]).sub(im2.mul(twiddles[t + 3])).intoArray(x, p + 2 * leg);
      re2.mul(twiddles[t + 3]).add(im2.mul(twiddles[t + 2])).intoArray(x, p + 2 * leg + LANES);
      re3 = evenRe.sub(oddIm);
      im3 = evenIm.add(oddRe);
      re3.mul(twiddles[t + 4]).sub(im3.mul(twiddles[t + 5])).intoArray(x, p + 3 * leg);
      re3.mul(twiddles[t + 5]).add(im3.mul(twiddles[t + 4])).intoArray(x, p + 3 * leg + LANES);
      p += WIDTH;
      t += 10;
      if (t == twiddles.length) {
        t = 0;
        p += 4 * leg;
      }
    }
  }

  /** A pass of any odd radix r, in O(r) operations a point. */
  static CooleyTukey.Butterflies any(CooleyTukey.Pass pass) {
    int radix = pass.radix();
    int half = radix / 2;
    double[] roots = new double[2 * half * half];
    for (int e = 0; e < half * half; e++) {
      double angle = 2 * Math.PI * ((e / half + 1) * (e % half + 1) % radix) / radix;
      roots[2 * e] = Math.cos(angle);
      roots[2 * e + 1] = Math.sin(angle);
    }
    return (x, at, scratchAt) -> {
      for (int b = 0; b < pass.butterflies(); b++) {
        int j = b % pass.span();
        int p = at + ((b - j) * radix + j) * WIDTH;
        pairLegs(pass, x, p, scratchAt);
        sumPairs(pass, roots, x, p, scratchAt, 2 * radix * j);
      }
    };
  }

  /** Writes leg 0 and then each pair's sum and difference to scratch, and finishes output 0. */
  private static void pairLegs(CooleyTukey.Pass pass, double[] x, int p, int scratchAt) {
    int leg = pass.span() * WIDTH;
    for (int part = 0; part < WIDTH; part += LANES) {
      DoubleVector total = DoubleVector.fromArray(SPECIES, x, p + part);
      total.intoArray(x, scratchAt + part);
      for (int q = 1; 2 * q < pass.radix(); q++) {
        DoubleVector a = DoubleVector.fromArray(SPECIES, x, p + q * leg + part);
        DoubleVector b = DoubleVector.fromArray(SPECIES, x, p + (pass.radix() - q) * leg + part);
        DoubleVector sum = a.add(b);
        sum.intoArray(x, scratchAt + (2 * q - 1) * WIDTH + part);
        a.sub(b).intoArray(x, scratchAt + 2 * q * WIDTH + part);
        total = total.add(sum);
      }
      total.intoArray(x, p + part);
    }
  }

  private static void sumPairs(
      CooleyTukey.Pass pass, double[] roots, double[] x, int p, int scratchAt, int firstTwiddle) {
    double[] twiddles = pass.twiddles();
    int radix = pass.radix();
    int leg = pass.span() * WIDTH;
    for (int k = 1; 2 * k < radix; k++) {
      DoubleVector evenRe = DoubleVector.fromArray(SPECIES, x, scratchAt);
      DoubleVector evenIm = DoubleVector.fromArray(SPECIES, x, scratchAt + LANES);
      DoubleVector oddRe = DoubleVector.broadcast(SPECIES, 0.0);
      DoubleVector oddIm = oddRe;
      for (int q = 0; q < radix - 1; q += 2) {
        int pair = scratchAt + (q + 1) * WIDTH;
        double cos = roots[(k - 1) * (radix - 1) + q];
        double sin = roots[(k - 1) * (radix - 1) + q + 1];
        evenRe = evenRe.add(DoubleVector.fromArray(SPECIES, x, pair).mul(cos));
        evenIm = evenIm.add(DoubleVector.fromArray(SPECIES, x, pair + LANES).mul(cos));
        oddRe = oddRe.add(DoubleVector.fromArray(SPECIES, x, pair + WIDTH).mul(sin));
        oddIm = oddIm.add(DoubleVector.fromArray(SPECIES, x, pair + WIDTH + LANES).mul(sin));
      }
      int t = firstTwiddle + 2 * (k - 1);
      DoubleVector re = evenRe.add(oddIm);
      DoubleVector im = evenIm.sub(oddRe);
      re.mul(twiddles[t]).sub(im.mul(twiddles[t + 1])).intoArray(x, p + k * leg);
      re.mul(twiddles[t + 1]).add(im.mul(twiddles[t])).intoArray(x, p + k * leg + LANES);
      t = firstTwiddle + 2 * (radix - k - 1);
      re = evenRe.sub(oddIm);
      im = evenIm.add(oddRe);
      int opposite = p + (radix - k) * leg;
      re.mul(twiddles[t]).sub(im.mul(twiddles[t + 1])).intoArray(x, opposite);
      re.mul(twiddles[t + 1]).add(im.mul(twiddles[t])).intoArray(x, opposite + LANES);
    }
  }
}
