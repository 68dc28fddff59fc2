package org.poissonkit.spectral.internal;

import static org.poissonkit.spectral.internal.EvenButterflies.ROOT_HALF;
import static org.poissonkit.spectral.internal.VectorKernels.LANES;
import static org.poissonkit.spectral.internal.VectorKernels.SPECIES;
import static org.poissonkit.spectral.internal.VectorKernels.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * First and last passes of {@link CooleyTukey} that reorder the points as they go. A table gives
 * the outside row of each leg of each butterfly, and the second half of the legs is multiplied by a
 * sign.
 */
final class OuterButterflies {
  private OuterButterflies() {}

  /** A first pass of radix 8, into the layout that {@link Fusion} describes. */
  @SuppressWarnings("checkstyle:MethodLength") // Its vectors must stay in one method.
  static RowMap loadingEight(int[] rows, double sign, double[] twiddles) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < rows.length; e += 8) {
        int from = inAt + rows[e] * inStride;
        DoubleVector re0 = DoubleVector.fromArray(SPECIES, in, from);
        DoubleVector im0 = DoubleVector.fromArray(SPECIES, in, from + LANES);
        from = inAt + rows[e + 4] * inStride;
        DoubleVector re4 = DoubleVector.fromArray(SPECIES, in, from).mul(sign);
        DoubleVector im4 = DoubleVector.fromArray(SPECIES, in, from + LANES).mul(sign);
        DoubleVector aRe = re0.add(re4);
        DoubleVector aIm = im0.add(im4);
        DoubleVector bRe = re0.sub(re4);
        DoubleVector bIm = im0.sub(im4);
        from = inAt + rows[e + 2] * inStride;
        DoubleVector re2 = DoubleVector.fromArray(SPECIES, in, from);
        DoubleVector im2 = DoubleVector.fromArray(SPECIES, in, from + LANES);
        from = inAt + rows[e + 6] * inStride;
        DoubleVector re6 = DoubleVector.fromArray(SPECIES, in, from).mul(sign);
        DoubleVector im6 = DoubleVector.fromArray(SPECIES, in, from + LANES).mul(sign);
        DoubleVector cRe = re2.add(re6);
        DoubleVector cIm = im2.add(im6);
        DoubleVector dRe = re2.sub(re6);
        DoubleVector dIm = im2.sub(im6);
        from = inAt + rows[e + 1] * inStride;
        DoubleVector re1 = DoubleVector.fromArray(SPECIES, in, from);
        DoubleVector im1 = DoubleVector.fromArray(SPECIES, in, from + LANES);
        from = inAt + rows[e + 5] * inStride;
        DoubleVector re5 = DoubleVector.fromArray(SPECIES, in, from).mul(sign);
        DoubleVector im5 = DoubleVector.fromArray(SPECIES, in, from + LANES).mul(sign);
        DoubleVector eRe = re1.add(re5);
        DoubleVector eIm = im1.add(im5);
        DoubleVector fRe = re1.sub(re5);
        DoubleVector fIm = im1.sub(im5);
        from = inAt + rows[e + 3] * inStride;
        DoubleVector re3 = DoubleVector.fromArray(SPECIES, in, from);
        DoubleVector im3 = DoubleVector.fromArray(SPECIES, in, from + LANES);
        from = inAt + rows[e + 7] * inStride;
        DoubleVector re7 = DoubleVector.fromArray(SPECIES, in, from).mul(sign);
        DoubleVector im7 = DoubleVector.fromArray(SPECIES, in, from + LANES).mul(sign);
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
        int p = outAt + (e / 32 * 32 + e / 8 % 4) * WIDTH;
        int t = 2 * e;
        iRe.add(kRe).intoArray(out, p);
        iIm.add(kIm).intoArray(out, p + LANES);
        DoubleVector re = iRe.sub(kRe);
        DoubleVector im = iIm.sub(kIm);
        DoubleVector cos = DoubleVector.broadcast(SPECIES, twiddles[t + 6]);
        DoubleVector sin = DoubleVector.broadcast(SPECIES, twiddles[t + 7]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, p + 16 * WIDTH);
        re.mul(sin).add(im.mul(cos)).intoArray(out, p + 16 * WIDTH + LANES);
        re = jRe.add(lIm);
        im = jIm.sub(lRe);
        cos = DoubleVector.broadcast(SPECIES, twiddles[t + 2]);
        sin = DoubleVector.broadcast(SPECIES, twiddles[t + 3]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, p + 8 * WIDTH);
        re.mul(sin).add(im.mul(cos)).intoArray(out, p + 8 * WIDTH + LANES);
        re = jRe.sub(lIm);
        im = jIm.add(lRe);
        cos = DoubleVector.broadcast(SPECIES, twiddles[t + 10]);
        sin = DoubleVector.broadcast(SPECIES, twiddles[t + 11]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, p + 24 * WIDTH);
        re.mul(sin).add(im.mul(cos)).intoArray(out, p + 24 * WIDTH + LANES);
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
        re.mul(cos).sub(im.mul(sin)).intoArray(out, p + 4 * WIDTH);
        re.mul(sin).add(im.mul(cos)).intoArray(out, p + 4 * WIDTH + LANES);
        re = qRe.sub(sIm);
        im = qIm.add(sRe);
        cos = DoubleVector.broadcast(SPECIES, twiddles[t + 12]);
        sin = DoubleVector.broadcast(SPECIES, twiddles[t + 13]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, p + 28 * WIDTH);
        re.mul(sin).add(im.mul(cos)).intoArray(out, p + 28 * WIDTH + LANES);
        re = rRe.add(uIm);
        im = rIm.sub(uRe);
        cos = DoubleVector.broadcast(SPECIES, twiddles[t + 4]);
        sin = DoubleVector.broadcast(SPECIES, twiddles[t + 5]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, p + 12 * WIDTH);
        re.mul(sin).add(im.mul(cos)).intoArray(out, p + 12 * WIDTH + LANES);
        re = rRe.sub(uIm);
        im = rIm.add(uRe);
        cos = DoubleVector.broadcast(SPECIES, twiddles[t + 8]);
        sin = DoubleVector.broadcast(SPECIES, twiddles[t + 9]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, p + 20 * WIDTH);
        re.mul(sin).add(im.mul(cos)).intoArray(out, p + 20 * WIDTH + LANES);
      }
    };
  }

  /** A last pass of radix 4 or 8, whose twiddles are all 1. */
  static RowMap storing(int radix, int[] rows, double sign) {
    return radix == 8 ? storingEight(rows, sign) : storingFour(rows, sign);
  }

  private static RowMap storingFour(int[] rows, double sign) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < rows.length; e += 4) {
        int p = inAt + e * WIDTH;
        DoubleVector re0 = DoubleVector.fromArray(SPECIES, in, p);
        DoubleVector im0 = DoubleVector.fromArray(SPECIES, in, p + LANES);
        DoubleVector re2 = DoubleVector.fromArray(SPECIES, in, p + 2 * WIDTH);
        DoubleVector im2 = DoubleVector.fromArray(SPECIES, in, p + 2 * WIDTH + LANES);
        DoubleVector aRe = re0.add(re2);
        DoubleVector aIm = im0.add(im2);
        DoubleVector bRe = re0.sub(re2);
        DoubleVector bIm = im0.sub(im2);
        DoubleVector re1 = DoubleVector.fromArray(SPECIES, in, p + WIDTH);
        DoubleVector im1 = DoubleVector.fromArray(SPECIES, in, p + WIDTH + LANES);
        DoubleVector re3 = DoubleVector.fromArray(SPECIES, in, p + 3 * WIDTH);
        DoubleVector im3 = DoubleVector.fromArray(SPECIES, in, p + 3 * WIDTH + LANES);
        DoubleVector cRe = re1.add(re3);
        DoubleVector cIm = im1.add(im3);
        DoubleVector dRe = re1.sub(re3);
        DoubleVector dIm = im1.sub(im3);
        int to = outAt + rows[e] * outStride;
        aRe.add(cRe).intoArray(out, to);
        aIm.add(cIm).intoArray(out, to + LANES);
        to = outAt + rows[e + 1] * outStride;
        bRe.add(dIm).intoArray(out, to);
        bIm.sub(dRe).intoArray(out, to + LANES);
        to = outAt + rows[e + 2] * outStride;
        aRe.sub(cRe).mul(sign).intoArray(out, to);
        aIm.sub(cIm).mul(sign).intoArray(out, to + LANES);
        to = outAt + rows[e + 3] * outStride;
        bRe.sub(dIm).mul(sign).intoArray(out, to);
        bIm.add(dRe).mul(sign).intoArray(out, to + LANES);
      }
    };
  }

  @SuppressWarnings("checkstyle:MethodLength") // Its vectors must stay in one method.
  private static RowMap storingEight(int[] rows, double sign) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < rows.length; e += 8) {
        int p = inAt + e * WIDTH;
        DoubleVector re0 = DoubleVector.fromArray(SPECIES, in, p);
        DoubleVector im0 = DoubleVector.fromArray(SPECIES, in, p + LANES);
        DoubleVector re4 = DoubleVector.fromArray(SPECIES, in, p + 4 * WIDTH);
        DoubleVector im4 = DoubleVector.fromArray(SPECIES, in, p + 4 * WIDTH + LANES);
        DoubleVector aRe = re0.add(re4);
        DoubleVector aIm = im0.add(im4);
        DoubleVector bRe = re0.sub(re4);
        DoubleVector bIm = im0.sub(im4);
        DoubleVector re2 = DoubleVector.fromArray(SPECIES, in, p + 2 * WIDTH);
        DoubleVector im2 = DoubleVector.fromArray(SPECIES, in, p + 2 * WIDTH + LANES);
        DoubleVector re6 = DoubleVector.fromArray(SPECIES, in, p + 6 * WIDTH);
        DoubleVector im6 = DoubleVector.fromArray(SPECIES, in, p + 6 * WIDTH + LANES);
        DoubleVector cRe = re2.add(re6);
        DoubleVector cIm = im2.add(im6);
        DoubleVector dRe = re2.sub(re6);
        DoubleVector dIm = im2.sub(im6);
        DoubleVector re1 = DoubleVector.fromArray(SPECIES, in, p + WIDTH);
        DoubleVector im1 = DoubleVector.fromArray(SPECIES, in, p + WIDTH + LANES);
        DoubleVector re5 = DoubleVector.fromArray(SPECIES, in, p + 5 * WIDTH);
        DoubleVector im5 = DoubleVector.fromArray(SPECIES, in, p + 5 * WIDTH + LANES);
        DoubleVector eRe = re1.add(re5);
        DoubleVector eIm = im1.add(im5);
        DoubleVector fRe = re1.sub(re5);
        DoubleVector fIm = im1.sub(im5);
        DoubleVector re3 = DoubleVector.fromArray(SPECIES, in, p + 3 * WIDTH);
        DoubleVector im3 = DoubleVector.fromArray(SPECIES, in, p + 3 * WIDTH + LANES);
        DoubleVector re7 = DoubleVector.fromArray(SPECIES, in, p + 7 * WIDTH);
        DoubleVector im7 = DoubleVector.fromArray(SPECIES, in, p + 7 * WIDTH + LANES);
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
        int to = outAt + rows[e] * outStride;
        iRe.add(kRe).intoArray(out, to);
        iIm.add(kIm).intoArray(out, to + LANES);
        to = outAt + rows[e + 4] * outStride;
        iRe.sub(kRe).mul(sign).intoArray(out, to);
        iIm.sub(kIm).mul(sign).intoArray(out, to + LANES);
        to = outAt + rows[e + 2] * outStride;
        jRe.add(lIm).intoArray(out, to);
        jIm.sub(lRe).intoArray(out, to + LANES);
        to = outAt + rows[e + 6] * outStride;
        jRe.sub(lIm).mul(sign).intoArray(out, to);
        jIm.add(lRe).mul(sign).intoArray(out, to + LANES);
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
        to = outAt + rows[e + 1] * outStride;
        qRe.add(sIm).intoArray(out, to);
        qIm.sub(sRe).intoArray(out, to + LANES);
        to = outAt + rows[e + 7] * outStride;
        qRe.sub(sIm).mul(sign).intoArray(out, to);
        qIm.add(sRe).mul(sign).intoArray(out, to + LANES);
        to = outAt + rows[e + 3] * outStride;
        rRe.add(uIm).intoArray(out, to);
        rIm.sub(uRe).intoArray(out, to + LANES);
        to = outAt + rows[e + 5] * outStride;
        rRe.sub(uIm).mul(sign).intoArray(out, to);
        rIm.add(uRe).mul(sign).intoArray(out, to + LANES);
      }
    };
  }
}
