package org.poissonkit.spectral.internal;

import static org.poissonkit.spectral.internal.VectorKernels.LANES;
import static org.poissonkit.spectral.internal.VectorKernels.SPECIES;
import static org.poissonkit.spectral.internal.VectorKernels.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * Passes of {@link CooleyTukey} for radices 2, 4 and 8. One loop runs over the butterflies of all
 * blocks, since a loop for each block would often be too short to repay its set-up.
 */
final class EvenButterflies {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  private EvenButterflies() {}

  static void two(CooleyTukey.Pass pass, double[] x, int at) {
    double[] twiddles = pass.twiddles();
    int leg = pass.span() * WIDTH;
    int end = at + 2 * pass.butterflies() * WIDTH;
    int p = at;
    int t = 0;
    while (p < end) {
      DoubleVector re0 = DoubleVector.fromArray(SPECIES, x, p);
      DoubleVector im0 = DoubleVector.fromArray(SPECIES, x, p + LANES);
      DoubleVector re1 = DoubleVector.fromArray(SPECIES, x, p + leg);
      DoubleVector im1 = DoubleVector.fromArray(SPECIES, x, p + leg + LANES);
      re0.add(re1).intoArray(x, p);
      im0.add(im1).intoArray(x, p + LANES);
      re1 = re0.sub(re1);
      im1 = im0.sub(im1);
      re1.mul(twiddles[t]).sub(im1.mul(twiddles[t + 1])).intoArray(x, p + leg);
      re1.mul(twiddles[t + 1]).add(im1.mul(twiddles[t])).intoArray(x, p + leg + LANES);
      p += WIDTH;
      t += 2;
      if (t == twiddles.length) {
        t = 0;
        p += leg;
      }
    }
  }

  static void four(CooleyTukey.Pass pass, double[] x, int at) {
    double[] twiddles = pass.twiddles();
    int leg = pass.span() * WIDTH;
    int end = at + 4 * pass.butterflies() * WIDTH;
    int p = at;
    int t = 0;
    while (p < end) {
      DoubleVector re0 = DoubleVector.fromArray(SPECIES, x, p);
      DoubleVector im0 = DoubleVector.fromArray(SPECIES, x, p + LANES);
      DoubleVector re2 = DoubleVector.fromArray(SPECIES, x, p + 2 * leg);
      DoubleVector im2 = DoubleVector.fromArray(SPECIES, x, p + 2 * leg + LANES);
      DoubleVector aRe = re0.add(re2);
      DoubleVector aIm = im0.add(im2);
      DoubleVector bRe = re0.sub(re2);
      DoubleVector bIm = im0.sub(im2);
      DoubleVector re1 = DoubleVector.fromArray(SPECIES, x, p + leg);
      DoubleVector im1 = DoubleVector.fromArray(SPECIES, x, p + leg + LANES);
      DoubleVector re3 = DoubleVector.fromArray(SPECIES, x, p + 3 * leg);
      DoubleVector im3 = DoubleVector.fromArray(SPECIES, x, p + 3 * leg + LANES);
      DoubleVector cRe = re1.add(re3);
      DoubleVector cIm = im1.add(im3);
      DoubleVector dRe = re1.sub(re3);
      DoubleVector dIm = im1.sub(im3);
      aRe.add(cRe).intoArray(x, p);
      aIm.add(cIm).intoArray(x, p + LANES);
      re1 = bRe.add(dIm);
      im1 = bIm.sub(dRe);
      re1.mul(twiddles[t]).sub(im1.mul(twiddles[t + 1])).intoArray(x, p + leg);
      re1.mul(twiddles[t + 1]).add(im1.mul(twiddles[t])).intoArray(x, p + leg + LANES);
      re2 = aRe.sub(cRe);
      im2 = aIm.sub(cIm);
      re2.mul(twiddles[t + 2]).sub(im2.mul(twiddles[t + 3])).intoArray(x, p + 2 * leg);
      re2.mul(twiddles[t + 3]).add(im2.mul(twiddles[t + 2])).intoArray(x, p + 2 * leg + LANES);
      re3 = bRe.sub(dIm);
      im3 = bIm.add(dRe);
      re3.mul(twiddles[t + 4]).sub(im3.mul(twiddles[t + 5])).intoArray(x, p + 3 * leg);
      re3.mul(twiddles[t + 5]).add(im3.mul(twiddles[t + 4])).intoArray(x, p + 3 * leg + LANES);
      p += WIDTH;
      t += 6;
      if (t == twiddles.length) {
        t = 0;
        p += 3 * leg;
      }
    }
  }

  /** The butterfly of {@link #lastEight}, with twiddles. */
  @SuppressWarnings("checkstyle:MethodLength") // Its vectors must stay in one method.
  static void eight(CooleyTukey.Pass pass, double[] x, int at) {
    double[] twiddles = pass.twiddles();
    int leg = pass.span() * WIDTH;
    for (int p = at, t = 0, end = at + 8 * pass.butterflies() * WIDTH; p < end; ) {
      DoubleVector re0 = DoubleVector.fromArray(SPECIES, x, p);
      DoubleVector im0 = DoubleVector.fromArray(SPECIES, x, p + LANES);
      DoubleVector re4 = DoubleVector.fromArray(SPECIES, x, p + 4 * leg);
      DoubleVector im4 = DoubleVector.fromArray(SPECIES, x, p + 4 * leg + LANES);
      DoubleVector aRe = re0.add(re4);
      DoubleVector aIm = im0.add(im4);
      DoubleVector bRe = re0.sub(re4);
      DoubleVector bIm = im0.sub(im4);
      DoubleVector re2 = DoubleVector.fromArray(SPECIES, x, p + 2 * leg);
      DoubleVector im2 = DoubleVector.fromArray(SPECIES, x, p + 2 * leg + LANES);
      DoubleVector re6 = DoubleVector.fromArray(SPECIES, x, p + 6 * leg);
      DoubleVector im6 = DoubleVector.fromArray(SPECIES, x, p + 6 * leg + LANES);
      DoubleVector cRe = re2.add(re6);
      DoubleVector cIm = im2.add(im6);
      DoubleVector dRe = re2.sub(re6);
      DoubleVector dIm = im2.sub(im6);
      DoubleVector re1 = DoubleVector.fromArray(SPECIES, x, p + leg);
      DoubleVector im1 = DoubleVector.fromArray(SPECIES, x, p + leg + LANES);
      DoubleVector re5 = DoubleVector.fromArray(SPECIES, x, p + 5 * leg);
      DoubleVector im5 = DoubleVector.fromArray(SPECIES, x, p + 5 * leg + LANES);
      DoubleVector eRe = re1.add(re5);
      DoubleVector eIm = im1.add(im5);
      DoubleVector fRe = re1.sub(re5);
      DoubleVector fIm = im1.sub(im5);
      DoubleVector re3 = DoubleVector.fromArray(SPECIES, x, p + 3 * leg);
      DoubleVector im3 = DoubleVector.fromArray(SPECIES, x, p + 3 * leg + LANES);
      DoubleVector re7 = DoubleVector.fromArray(SPECIES, x, p + 7 * leg);
      DoubleVector im7 = DoubleVector.fromArray(SPECIES, x, p + 7 * leg + LANES);
      DoubleVector gRe = re3.add(re7);
      DoubleVector gIm = im3.add(im7);
      DoubleVector hRe = re3.sub(re7);
      DoubleVector hIm = im3.sub(im7);
      DoubleVector iRe = aRe.add(cRe);
      DoubleVector iIm = aIm.add(cIm);
      DoubleVector jRe = aRe.sub(cRe);
      DoubleVector jIm = aIm.sub(cIm);
      DoubleVector kRe = eRe.add(gRe);
      DoubleVector kIm = eIm.add(gIm);
      DoubleVector lRe = eRe.sub(gRe);
      DoubleVector lIm = eIm.sub(gIm);
      iRe.add(kRe).intoArray(x, p);
      iIm.add(kIm).intoArray(x, p + LANES);
      re4 = iRe.sub(kRe);
      im4 = iIm.sub(kIm);
      re4.mul(twiddles[t + 6]).sub(im4.mul(twiddles[t + 7])).intoArray(x, p + 4 * leg);
      re4.mul(twiddles[t + 7]).add(im4.mul(twiddles[t + 6])).intoArray(x, p + 4 * leg + LANES);
      re2 = jRe.add(lIm);
      im2 = jIm.sub(lRe);
      re2.mul(twiddles[t + 2]).sub(im2.mul(twiddles[t + 3])).intoArray(x, p + 2 * leg);
      re2.mul(twiddles[t + 3]).add(im2.mul(twiddles[t + 2])).intoArray(x, p + 2 * leg + LANES);
      re6 = jRe.sub(lIm);
      im6 = jIm.add(lRe);
      re6.mul(twiddles[t + 10]).sub(im6.mul(twiddles[t + 11])).intoArray(x, p + 6 * leg);
      re6.mul(twiddles[t + 11]).add(im6.mul(twiddles[t + 10])).intoArray(x, p + 6 * leg + LANES);
      DoubleVector mRe = fRe.sub(hRe).mul(ROOT_HALF);
      DoubleVector mIm = fIm.sub(hIm).mul(ROOT_HALF);
      DoubleVector nRe = fRe.add(hRe).mul(ROOT_HALF);
      DoubleVector nIm = fIm.add(hIm).mul(ROOT_HALF);
      DoubleVector qRe = bRe.add(mRe);
      DoubleVector qIm = bIm.add(mIm);
      DoubleVector rRe = bRe.sub(mRe);
      DoubleVector rIm = bIm.sub(mIm);
      DoubleVector sRe = nRe.add(dRe);
      DoubleVector sIm = nIm.add(dIm);
      DoubleVector uRe = nRe.sub(dRe);
      DoubleVector uIm = nIm.sub(dIm);
      re1 = qRe.add(sIm);
      im1 = qIm.sub(sRe);
      re1.mul(twiddles[t]).sub(im1.mul(twiddles[t + 1])).intoArray(x, p + leg);
      re1.mul(twiddles[t + 1]).add(im1.mul(twiddles[t])).intoArray(x, p + leg + LANES);
      re7 = qRe.sub(sIm);
      im7 = qIm.add(sRe);
      re7.mul(twiddles[t + 12]).sub(im7.mul(twiddles[t + 13])).intoArray(x, p + 7 * leg);
      re7.mul(twiddles[t + 13]).add(im7.mul(twiddles[t + 12])).intoArray(x, p + 7 * leg + LANES);
      re3 = rRe.add(uIm);
      im3 = rIm.sub(uRe);
      re3.mul(twiddles[t + 4]).sub(im3.mul(twiddles[t + 5])).intoArray(x, p + 3 * leg);
      re3.mul(twiddles[t + 5]).add(im3.mul(twiddles[t + 4])).intoArray(x, p + 3 * leg + LANES);
      re5 = rRe.sub(uIm);
      im5 = rIm.add(uRe);
      re5.mul(twiddles[t + 8]).sub(im5.mul(twiddles[t + 9])).intoArray(x, p + 5 * leg);
      re5.mul(twiddles[t + 9]).add(im5.mul(twiddles[t + 8])).intoArray(x, p + 5 * leg + LANES);
      t = t + 14 == twiddles.length ? 0 : t + 14;
      p += t == 0 ? WIDTH + 7 * leg : WIDTH;
    }
  }

  /** A last pass, whose twiddles are all 1. */
  static void lastFour(CooleyTukey.Pass pass, double[] x, int at) {
    int end = at + 4 * pass.butterflies() * WIDTH;
    for (int p = at; p < end; p += 4 * WIDTH) {
      DoubleVector re0 = DoubleVector.fromArray(SPECIES, x, p);
      DoubleVector im0 = DoubleVector.fromArray(SPECIES, x, p + LANES);
      DoubleVector re2 = DoubleVector.fromArray(SPECIES, x, p + 2 * WIDTH);
      DoubleVector im2 = DoubleVector.fromArray(SPECIES, x, p + 2 * WIDTH + LANES);
      DoubleVector aRe = re0.add(re2);
      DoubleVector aIm = im0.add(im2);
      DoubleVector bRe = re0.sub(re2);
      DoubleVector bIm = im0.sub(im2);
      DoubleVector re1 = DoubleVector.fromArray(SPECIES, x, p + WIDTH);
      DoubleVector im1 = DoubleVector.fromArray(SPECIES, x, p + WIDTH + LANES);
      DoubleVector re3 = DoubleVector.fromArray(SPECIES, x, p + 3 * WIDTH);
      DoubleVector im3 = DoubleVector.fromArray(SPECIES, x, p + 3 * WIDTH + LANES);
      DoubleVector cRe = re1.add(re3);
      DoubleVector cIm = im1.add(im3);
      DoubleVector dRe = re1.sub(re3);
      DoubleVector dIm = im1.sub(im3);
      aRe.add(cRe).intoArray(x, p);
      aIm.add(cIm).intoArray(x, p + LANES);
      bRe.add(dIm).intoArray(x, p + WIDTH);
      bIm.sub(dRe).intoArray(x, p + WIDTH + LANES);
      aRe.sub(cRe).intoArray(x, p + 2 * WIDTH);
      aIm.sub(cIm).intoArray(x, p + 2 * WIDTH + LANES);
      bRe.sub(dIm).intoArray(x, p + 3 * WIDTH);
      bIm.add(dRe).intoArray(x, p + 3 * WIDTH + LANES);
    }
  }

  /** A last pass, whose twiddles are all 1. */
  static void lastEight(CooleyTukey.Pass pass, double[] x, int at) {
    int end = at + 8 * pass.butterflies() * WIDTH;
    for (int p = at; p < end; p += 8 * WIDTH) {
      DoubleVector re0 = DoubleVector.fromArray(SPECIES, x, p);
      DoubleVector im0 = DoubleVector.fromArray(SPECIES, x, p + LANES);
      DoubleVector re4 = DoubleVector.fromArray(SPECIES, x, p + 4 * WIDTH);
      DoubleVector im4 = DoubleVector.fromArray(SPECIES, x, p + 4 * WIDTH + LANES);
      DoubleVector aRe = re0.add(re4);
      DoubleVector aIm = im0.add(im4);
      DoubleVector bRe = re0.sub(re4);
      DoubleVector bIm = im0.sub(im4);
      DoubleVector re2 = DoubleVector.fromArray(SPECIES, x, p + 2 * WIDTH);
      DoubleVector im2 = DoubleVector.fromArray(SPECIES, x, p + 2 * WIDTH + LANES);
      DoubleVector re6 = DoubleVector.fromArray(SPECIES, x, p + 6 * WIDTH);
      DoubleVector im6 = DoubleVector.fromArray(SPECIES, x, p + 6 * WIDTH + LANES);
      DoubleVector cRe = re2.add(re6);
      DoubleVector cIm = im2.add(im6);
      DoubleVector dRe = re2.sub(re6);
      DoubleVector dIm = im2.sub(im6);
      DoubleVector re1 = DoubleVector.fromArray(SPECIES, x, p + WIDTH);
      DoubleVector im1 = DoubleVector.fromArray(SPECIES, x, p + WIDTH + LANES);
      DoubleVector re5 = DoubleVector.fromArray(SPECIES, x, p + 5 * WIDTH);
      DoubleVector im5 = DoubleVector.fromArray(SPECIES, x, p + 5 * WIDTH + LANES);
      DoubleVector eRe = re1.add(re5);
      DoubleVector eIm = im1.add(im5);
      DoubleVector fRe = re1.sub(re5);
      DoubleVector fIm = im1.sub(im5);
      DoubleVector re3 = DoubleVector.fromArray(SPECIES, x, p + 3 * WIDTH);
      DoubleVector im3 = DoubleVector.fromArray(SPECIES, x, p + 3 * WIDTH + LANES);
      DoubleVector re7 = DoubleVector.fromArray(SPECIES, x, p + 7 * WIDTH);
      DoubleVector im7 = DoubleVector.fromArray(SPECIES, x, p + 7 * WIDTH + LANES);
      DoubleVector gRe = re3.add(re7);
      DoubleVector gIm = im3.add(im7);
      DoubleVector hRe = re3.sub(re7);
      DoubleVector hIm = im3.sub(im7);
      // The even outputs are the transform of the four sums.
      DoubleVector iRe = aRe.add(cRe);
      DoubleVector iIm = aIm.add(cIm);
      DoubleVector jRe = aRe.sub(cRe);
      DoubleVector jIm = aIm.sub(cIm);
      DoubleVector kRe = eRe.add(gRe);
      DoubleVector kIm = eIm.add(gIm);
      DoubleVector lRe = eRe.sub(gRe);
      DoubleVector lIm = eIm.sub(gIm);
      iRe.add(kRe).intoArray(x, p);
      iIm.add(kIm).intoArray(x, p + LANES);
      iRe.sub(kRe).intoArray(x, p + 4 * WIDTH);
      iIm.sub(kIm).intoArray(x, p + 4 * WIDTH + LANES);
      jRe.add(lIm).intoArray(x, p + 2 * WIDTH);
      jIm.sub(lRe).intoArray(x, p + 2 * WIDTH + LANES);
      jRe.sub(lIm).intoArray(x, p + 6 * WIDTH);
      jIm.add(lRe).intoArray(x, p + 6 * WIDTH + LANES);
      // The odd ones are that of the four differences, each turned by a further eighth.
      DoubleVector mRe = fRe.sub(hRe).mul(ROOT_HALF);
      DoubleVector mIm = fIm.sub(hIm).mul(ROOT_HALF);
      DoubleVector nRe = fRe.add(hRe).mul(ROOT_HALF);
      DoubleVector nIm = fIm.add(hIm).mul(ROOT_HALF);
      DoubleVector qRe = bRe.add(mRe);
      DoubleVector qIm = bIm.add(mIm);
      DoubleVector rRe = bRe.sub(mRe);
      DoubleVector rIm = bIm.sub(mIm);
      DoubleVector sRe = nRe.add(dRe);
      DoubleVector sIm = nIm.add(dIm);
      DoubleVector uRe = nRe.sub(dRe);
      DoubleVector uIm = nIm.sub(dIm);
      qRe.add(sIm).intoArray(x, p + WIDTH);
      qIm.sub(sRe).intoArray(x, p + WIDTH + LANES);
      qRe.sub(sIm).intoArray(x, p + 7 * WIDTH);
      qIm.add(sRe).intoArray(x, p + 7 * WIDTH + LANES);
      rRe.add(uIm).intoArray(x, p + 3 * WIDTH);
      rIm.sub(uRe).intoArray(x, p + 3 * WIDTH + LANES);
      rRe.sub(uIm).intoArray(x, p + 5 * WIDTH);
      rIm.add(uRe).intoArray(x, p + 5 * WIDTH + LANES);
    }
  }
}
