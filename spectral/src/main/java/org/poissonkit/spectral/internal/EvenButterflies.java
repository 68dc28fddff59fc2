package org.poissonkit.spectral.internal;

import static org.poissonkit.spectral.internal.VectorKernels.LANES;
import static org.poissonkit.spectral.internal.VectorKernels.SPECIES;
import static org.poissonkit.spectral.internal.VectorKernels.WIDTH;

import jdk.incubator.vector.DoubleVector;

/** Passes of {@link CooleyTukey} for radices 2, 4 and 8, in place. */
final class EvenButterflies {
  static final double ROOT_HALF = Math.sqrt(0.5);

  private EvenButterflies() {}

  static void two(CooleyTukey.Pass pass, double[] x, int at) {
    double[] twiddles = pass.twiddles();
    int span = pass.span();
    int leg = span * WIDTH;
    for (int block = at; block < at + 2 * pass.butterflies() * WIDTH; block += 2 * leg) {
      for (int j = 0; j < span; j++) {
        int i = j * WIDTH;
        int t = 4 * j;
        DoubleVector re0 = DoubleVector.fromArray(SPECIES, x, block + i);
        DoubleVector im0 = DoubleVector.fromArray(SPECIES, x, block + i + LANES);
        DoubleVector re1 = DoubleVector.fromArray(SPECIES, x, block + leg + i);
        DoubleVector im1 = DoubleVector.fromArray(SPECIES, x, block + leg + i + LANES);
        re0.add(re1).intoArray(x, block + i);
        im0.add(im1).intoArray(x, block + i + LANES);
        DoubleVector re = re0.sub(re1);
        DoubleVector im = im0.sub(im1);
        DoubleVector cos = DoubleVector.broadcast(SPECIES, twiddles[t]);
        DoubleVector sin = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(x, block + leg + i);
        re.mul(sin).add(im.mul(cos)).intoArray(x, block + leg + i + LANES);
      }
    }
  }

  static void four(CooleyTukey.Pass pass, double[] x, int at) {
    double[] twiddles = pass.twiddles();
    int span = pass.span();
    int leg = span * WIDTH;
    for (int block = at; block < at + 4 * pass.butterflies() * WIDTH; block += 4 * leg) {
      for (int j = 0; j < span; j++) {
        int i = j * WIDTH;
        int t = 8 * j;
        DoubleVector re0 = DoubleVector.fromArray(SPECIES, x, block + i);
        DoubleVector im0 = DoubleVector.fromArray(SPECIES, x, block + i + LANES);
        DoubleVector re2 = DoubleVector.fromArray(SPECIES, x, block + 2 * leg + i);
        DoubleVector im2 = DoubleVector.fromArray(SPECIES, x, block + 2 * leg + i + LANES);
        DoubleVector aRe = re0.add(re2);
        DoubleVector aIm = im0.add(im2);
        DoubleVector bRe = re0.sub(re2);
        DoubleVector bIm = im0.sub(im2);
        DoubleVector re1 = DoubleVector.fromArray(SPECIES, x, block + leg + i);
        DoubleVector im1 = DoubleVector.fromArray(SPECIES, x, block + leg + i + LANES);
        DoubleVector re3 = DoubleVector.fromArray(SPECIES, x, block + 3 * leg + i);
        DoubleVector im3 = DoubleVector.fromArray(SPECIES, x, block + 3 * leg + i + LANES);
        DoubleVector cRe = re1.add(re3);
        DoubleVector cIm = im1.add(im3);
        DoubleVector dRe = re1.sub(re3);
        DoubleVector dIm = im1.sub(im3);
        aRe.add(cRe).intoArray(x, block + i);
        aIm.add(cIm).intoArray(x, block + i + LANES);
        DoubleVector re = bRe.add(dIm);
        DoubleVector im = bIm.sub(dRe);
        DoubleVector cos = DoubleVector.broadcast(SPECIES, twiddles[t]);
        DoubleVector sin = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(x, block + leg + i);
        re.mul(sin).add(im.mul(cos)).intoArray(x, block + leg + i + LANES);
        re = aRe.sub(cRe);
        im = aIm.sub(cIm);
        cos = DoubleVector.broadcast(SPECIES, twiddles[t + 2]);
        sin = DoubleVector.broadcast(SPECIES, twiddles[t + 3]);
        re.mul(cos).sub(im.mul(sin)).intoArray(x, block + 2 * leg + i);
        re.mul(sin).add(im.mul(cos)).intoArray(x, block + 2 * leg + i + LANES);
        re = bRe.sub(dIm);
        im = bIm.add(dRe);
        cos = DoubleVector.broadcast(SPECIES, twiddles[t + 4]);
        sin = DoubleVector.broadcast(SPECIES, twiddles[t + 5]);
        re.mul(cos).sub(im.mul(sin)).intoArray(x, block + 3 * leg + i);
        re.mul(sin).add(im.mul(cos)).intoArray(x, block + 3 * leg + i + LANES);
      }
    }
  }

  @SuppressWarnings("checkstyle:MethodLength") // Its vectors must stay in one method.
  static void eight(CooleyTukey.Pass pass, double[] x, int at) {
    double[] twiddles = pass.twiddles();
    int span = pass.span();
    int leg = span * WIDTH;
    for (int block = at; block < at + 8 * pass.butterflies() * WIDTH; block += 8 * leg) {
      for (int j = 0; j < span; j++) {
        int i = j * WIDTH;
        int t = 16 * j;
        DoubleVector re0 = DoubleVector.fromArray(SPECIES, x, block + i);
        DoubleVector im0 = DoubleVector.fromArray(SPECIES, x, block + i + LANES);
        DoubleVector re4 = DoubleVector.fromArray(SPECIES, x, block + 4 * leg + i);
        DoubleVector im4 = DoubleVector.fromArray(SPECIES, x, block + 4 * leg + i + LANES);
        DoubleVector aRe = re0.add(re4);
        DoubleVector aIm = im0.add(im4);
        DoubleVector bRe = re0.sub(re4);
        DoubleVector bIm = im0.sub(im4);
        DoubleVector re2 = DoubleVector.fromArray(SPECIES, x, block + 2 * leg + i);
        DoubleVector im2 = DoubleVector.fromArray(SPECIES, x, block + 2 * leg + i + LANES);
        DoubleVector re6 = DoubleVector.fromArray(SPECIES, x, block + 6 * leg + i);
        DoubleVector im6 = DoubleVector.fromArray(SPECIES, x, block + 6 * leg + i + LANES);
        DoubleVector cRe = re2.add(re6);
        DoubleVector cIm = im2.add(im6);
        DoubleVector dRe = re2.sub(re6);
        DoubleVector dIm = im2.sub(im6);
        DoubleVector re1 = DoubleVector.fromArray(SPECIES, x, block + leg + i);
        DoubleVector im1 = DoubleVector.fromArray(SPECIES, x, block + leg + i + LANES);
        DoubleVector re5 = DoubleVector.fromArray(SPECIES, x, block + 5 * leg + i);
        DoubleVector im5 = DoubleVector.fromArray(SPECIES, x, block + 5 * leg + i + LANES);
        DoubleVector eRe = re1.add(re5);
        DoubleVector eIm = im1.add(im5);
        DoubleVector fRe = re1.sub(re5);
        DoubleVector fIm = im1.sub(im5);
        DoubleVector re3 = DoubleVector.fromArray(SPECIES, x, block + 3 * leg + i);
        DoubleVector im3 = DoubleVector.fromArray(SPECIES, x, block + 3 * leg + i + LANES);
        DoubleVector re7 = DoubleVector.fromArray(SPECIES, x, block + 7 * leg + i);
        DoubleVector im7 = DoubleVector.fromArray(SPECIES, x, block + 7 * leg + i + LANES);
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
        iRe.add(kRe).intoArray(x, block + i);
        iIm.add(kIm).intoArray(x, block + i + LANES);
        DoubleVector re = iRe.sub(kRe);
        DoubleVector im = iIm.sub(kIm);
        DoubleVector cos = DoubleVector.broadcast(SPECIES, twiddles[t + 6]);
        DoubleVector sin = DoubleVector.broadcast(SPECIES, twiddles[t + 7]);
        re.mul(cos).sub(im.mul(sin)).intoArray(x, block + 4 * leg + i);
        re.mul(sin).add(im.mul(cos)).intoArray(x, block + 4 * leg + i + LANES);
        re = jRe.add(lIm);
        im = jIm.sub(lRe);
        cos = DoubleVector.broadcast(SPECIES, twiddles[t + 2]);
        sin = DoubleVector.broadcast(SPECIES, twiddles[t + 3]);
        re.mul(cos).sub(im.mul(sin)).intoArray(x, block + 2 * leg + i);
        re.mul(sin).add(im.mul(cos)).intoArray(x, block + 2 * leg + i + LANES);
        re = jRe.sub(lIm);
        im = jIm.add(lRe);
        cos = DoubleVector.broadcast(SPECIES, twiddles[t + 10]);
        sin = DoubleVector.broadcast(SPECIES, twiddles[t + 11]);
        re.mul(cos).sub(im.mul(sin)).intoArray(x, block + 6 * leg + i);
        re.mul(sin).add(im.mul(cos)).intoArray(x, block + 6 * leg + i + LANES);
        // The odd ones are that of the four differences, each turned by a further eighth.
        DoubleVector nRe = fRe.add(hRe).mul(ROOT_HALF);
        DoubleVector nIm = fIm.add(hIm).mul(ROOT_HALF);
        DoubleVector mRe = fRe.sub(hRe).mul(ROOT_HALF);
        DoubleVector mIm = fIm.sub(hIm).mul(ROOT_HALF);
        DoubleVector qRe = bRe.add(mRe);
        DoubleVector qIm = bIm.add(mIm);
        DoubleVector rRe = bRe.sub(mRe);
        DoubleVector rIm = bIm.sub(mIm);
        DoubleVector sRe = nRe.add(dRe);
        DoubleVector sIm = nIm.add(dIm);
        DoubleVector uRe = nRe.sub(dRe);
        DoubleVector uIm = nIm.sub(dIm);
        re = qRe.add(sIm);
        im = qIm.sub(sRe);
        cos = DoubleVector.broadcast(SPECIES, twiddles[t]);
        sin = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(x, block + leg + i);
        re.mul(sin).add(im.mul(cos)).intoArray(x, block + leg + i + LANES);
        re = qRe.sub(sIm);
        im = qIm.add(sRe);
        cos = DoubleVector.broadcast(SPECIES, twiddles[t + 12]);
        sin = DoubleVector.broadcast(SPECIES, twiddles[t + 13]);
        re.mul(cos).sub(im.mul(sin)).intoArray(x, block + 7 * leg + i);
        re.mul(sin).add(im.mul(cos)).intoArray(x, block + 7 * leg + i + LANES);
        re = rRe.add(uIm);
        im = rIm.sub(uRe);
        cos = DoubleVector.broadcast(SPECIES, twiddles[t + 4]);
        sin = DoubleVector.broadcast(SPECIES, twiddles[t + 5]);
        re.mul(cos).sub(im.mul(sin)).intoArray(x, block + 3 * leg + i);
        re.mul(sin).add(im.mul(cos)).intoArray(x, block + 3 * leg + i + LANES);
        re = rRe.sub(uIm);
        im = rIm.add(uRe);
        cos = DoubleVector.broadcast(SPECIES, twiddles[t + 8]);
        sin = DoubleVector.broadcast(SPECIES, twiddles[t + 9]);
        re.mul(cos).sub(im.mul(sin)).intoArray(x, block + 5 * leg + i);
        re.mul(sin).add(im.mul(cos)).intoArray(x, block + 5 * leg + i + LANES);
      }
    }
  }
}
