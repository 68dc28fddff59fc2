package org.poissonkit.spectral.internal;

import static org.poissonkit.spectral.internal.EvenButterflies.ROOT_HALF;
import static org.poissonkit.spectral.internal.VectorKernels.LANES;
import static org.poissonkit.spectral.internal.VectorKernels.SPECIES;
import static org.poissonkit.spectral.internal.VectorKernels.WIDTH;

import jdk.incubator.vector.DoubleVector;

/** The first pass of a {@link MirroredSeries}. */
final class MirroredButterflies {
  private MirroredButterflies() {}

  /**
   * Output q of butterfly j goes to row j of block q, and output 8 − q, with the conjugate twiddle,
   * to row m − j.
   *
   * @param span m
   * @param rows sixteen for each butterfly: the input rows of its legs, and then j and m − j
   * @param sign the factor of legs 5 to 7
   * @param factors sixteen for each: the twiddles of five blocks, and then the factors of legs 0
   *     and 4
   */
  @SuppressWarnings("checkstyle:MethodLength") // Its vectors must stay in one method.
  static RowMap loading(int span, int[] rows, double sign, double[] factors) {
    int block = span * WIDTH;
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < rows.length; e += 16) {
        int from = inAt + rows[e] * inStride;
        DoubleVector weight = DoubleVector.broadcast(SPECIES, factors[e + 10]);
        DoubleVector re0 = DoubleVector.fromArray(SPECIES, in, from).mul(weight);
        DoubleVector im0 = DoubleVector.fromArray(SPECIES, in, from + LANES).mul(weight);
        from = inAt + rows[e + 4] * inStride;
        weight = DoubleVector.broadcast(SPECIES, factors[e + 11]);
        DoubleVector re4 = DoubleVector.fromArray(SPECIES, in, from).mul(weight);
        DoubleVector im4 = DoubleVector.fromArray(SPECIES, in, from + LANES).mul(weight);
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
        int j = outAt + rows[e + 8] * WIDTH;
        int image = outAt + rows[e + 9] * WIDTH;
        DoubleVector re = iRe.add(kRe);
        DoubleVector im = iIm.add(kIm);
        DoubleVector cos = DoubleVector.broadcast(SPECIES, factors[e]);
        DoubleVector sin = DoubleVector.broadcast(SPECIES, factors[e + 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, j);
        re.mul(sin).add(im.mul(cos)).intoArray(out, j + LANES);
        re.mul(cos).add(im.mul(sin)).intoArray(out, image);
        im.mul(cos).sub(re.mul(sin)).intoArray(out, image + LANES);
        re = iRe.sub(kRe);
        im = iIm.sub(kIm);
        cos = DoubleVector.broadcast(SPECIES, factors[e + 8]);
        sin = DoubleVector.broadcast(SPECIES, factors[e + 9]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, j + 4 * block);
        re.mul(sin).add(im.mul(cos)).intoArray(out, j + 4 * block + LANES);
        re.mul(cos).add(im.mul(sin)).intoArray(out, image + 4 * block);
        im.mul(cos).sub(re.mul(sin)).intoArray(out, image + 4 * block + LANES);
        re = jRe.add(lIm);
        im = jIm.sub(lRe);
        cos = DoubleVector.broadcast(SPECIES, factors[e + 4]);
        sin = DoubleVector.broadcast(SPECIES, factors[e + 5]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, j + 2 * block);
        re.mul(sin).add(im.mul(cos)).intoArray(out, j + 2 * block + LANES);
        re = jRe.sub(lIm);
        im = jIm.add(lRe);
        re.mul(cos).add(im.mul(sin)).intoArray(out, image + 2 * block);
        im.mul(cos).sub(re.mul(sin)).intoArray(out, image + 2 * block + LANES);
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
        cos = DoubleVector.broadcast(SPECIES, factors[e + 2]);
        sin = DoubleVector.broadcast(SPECIES, factors[e + 3]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, j + block);
        re.mul(sin).add(im.mul(cos)).intoArray(out, j + block + LANES);
        re = qRe.sub(sIm);
        im = qIm.add(sRe);
        re.mul(cos).add(im.mul(sin)).intoArray(out, image + block);
        im.mul(cos).sub(re.mul(sin)).intoArray(out, image + block + LANES);
        re = rRe.add(uIm);
        im = rIm.sub(uRe);
        cos = DoubleVector.broadcast(SPECIES, factors[e + 6]);
        sin = DoubleVector.broadcast(SPECIES, factors[e + 7]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, j + 3 * block);
        re.mul(sin).add(im.mul(cos)).intoArray(out, j + 3 * block + LANES);
        re = rRe.sub(uIm);
        im = rIm.add(uRe);
        re.mul(cos).add(im.mul(sin)).intoArray(out, image + 3 * block);
        im.mul(cos).sub(re.mul(sin)).intoArray(out, image + 3 * block + LANES);
      }
    };
  }
}
