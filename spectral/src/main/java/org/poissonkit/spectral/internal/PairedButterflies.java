package org.poissonkit.spectral.internal;

import static org.poissonkit.spectral.internal.VectorKernels.LANES;
import static org.poissonkit.spectral.internal.VectorKernels.SPECIES;
import static org.poissonkit.spectral.internal.VectorKernels.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * Passes of radix 4 that also split or merge the modes of real lines. Frequency k is leg q of one
 * butterfly, a, and its mirror image is leg 3 − q of another, b; so the two are done together.
 *
 * <p>An entry's rows are the first row of a, that of b, and for each leg of a the rows c and d of
 * {@link RowTable.Operation#SPLIT}. Its factors are p, q, r and s for each leg. Both lists are
 * padded to a power of two.
 */
final class PairedButterflies {
  private PairedButterflies() {}

  /**
   * A last pass, and then the split. An entry does the even legs of a, which fit in the registers;
   * the odd ones are left to the entry in which a and b change places.
   */
  static RowMap splitting(int[] rows, double[] factors) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < rows.length; e += 8) {
        int a = inAt + rows[e] * WIDTH;
        DoubleVector re0 = DoubleVector.fromArray(SPECIES, in, a);
        DoubleVector im0 = DoubleVector.fromArray(SPECIES, in, a + LANES);
        DoubleVector re2 = DoubleVector.fromArray(SPECIES, in, a + 2 * WIDTH);
        DoubleVector im2 = DoubleVector.fromArray(SPECIES, in, a + 2 * WIDTH + LANES);
        DoubleVector evenSumRe = re0.add(re2);
        DoubleVector evenSumIm = im0.add(im2);
        DoubleVector re1 = DoubleVector.fromArray(SPECIES, in, a + WIDTH);
        DoubleVector im1 = DoubleVector.fromArray(SPECIES, in, a + WIDTH + LANES);
        DoubleVector re3 = DoubleVector.fromArray(SPECIES, in, a + 3 * WIDTH);
        DoubleVector im3 = DoubleVector.fromArray(SPECIES, in, a + 3 * WIDTH + LANES);
        DoubleVector oddSumRe = re1.add(re3);
        DoubleVector oddSumIm = im1.add(im3);
        int b = inAt + rows[e + 1] * WIDTH;
        re0 = DoubleVector.fromArray(SPECIES, in, b);
        im0 = DoubleVector.fromArray(SPECIES, in, b + LANES);
        re2 = DoubleVector.fromArray(SPECIES, in, b + 2 * WIDTH);
        im2 = DoubleVector.fromArray(SPECIES, in, b + 2 * WIDTH + LANES);
        DoubleVector evenGapRe = re0.sub(re2);
        DoubleVector evenGapIm = im0.sub(im2);
        re1 = DoubleVector.fromArray(SPECIES, in, b + WIDTH);
        im1 = DoubleVector.fromArray(SPECIES, in, b + WIDTH + LANES);
        re3 = DoubleVector.fromArray(SPECIES, in, b + 3 * WIDTH);
        im3 = DoubleVector.fromArray(SPECIES, in, b + 3 * WIDTH + LANES);
        DoubleVector oddGapRe = re1.sub(re3);
        DoubleVector oddGapIm = im1.sub(im3);
        // Leg 0 of a, and leg 3 of b.
        DoubleVector aRe = evenSumRe.add(oddSumRe);
        DoubleVector aIm = evenSumIm.add(oddSumIm);
        DoubleVector bRe = evenGapRe.sub(oddGapIm);
        DoubleVector bIm = evenGapIm.add(oddGapRe);
        DoubleVector sumRe = aRe.add(bRe);
        DoubleVector sumIm = aIm.add(bIm);
        DoubleVector turnRe = bIm.sub(aIm);
        DoubleVector turnIm = aRe.sub(bRe);
        DoubleVector p = DoubleVector.broadcast(SPECIES, factors[e]);
        DoubleVector q = DoubleVector.broadcast(SPECIES, factors[e + 1]);
        int c = outAt + rows[e + 2] * outStride;
        sumRe.mul(p).add(turnRe.mul(q)).intoArray(out, c);
        sumIm.mul(p).add(turnIm.mul(q)).intoArray(out, c + LANES);
        DoubleVector r = DoubleVector.broadcast(SPECIES, factors[e + 2]);
        DoubleVector s = DoubleVector.broadcast(SPECIES, factors[e + 3]);
        int d = outAt + rows[e + 3] * outStride;
        sumRe.mul(r).add(turnRe.mul(s)).intoArray(out, d);
        sumIm.mul(r).add(turnIm.mul(s)).intoArray(out, d + LANES);
        // Leg 2 of a, and leg 1 of b.
        aRe = evenSumRe.sub(oddSumRe);
        aIm = evenSumIm.sub(oddSumIm);
        bRe = evenGapRe.add(oddGapIm);
        bIm = evenGapIm.sub(oddGapRe);
        sumRe = aRe.add(bRe);
        sumIm = aIm.add(bIm);
        turnRe = bIm.sub(aIm);
        turnIm = aRe.sub(bRe);
        p = DoubleVector.broadcast(SPECIES, factors[e + 4]);
        q = DoubleVector.broadcast(SPECIES, factors[e + 5]);
        c = outAt + rows[e + 4] * outStride;
        sumRe.mul(p).add(turnRe.mul(q)).intoArray(out, c);
        sumIm.mul(p).add(turnIm.mul(q)).intoArray(out, c + LANES);
        r = DoubleVector.broadcast(SPECIES, factors[e + 6]);
        s = DoubleVector.broadcast(SPECIES, factors[e + 7]);
        d = outAt + rows[e + 5] * outStride;
        sumRe.mul(r).add(turnRe.mul(s)).intoArray(out, d);
        sumIm.mul(r).add(turnIm.mul(s)).intoArray(out, d + LANES);
      }
    };
  }

  /**
   * The merge, and then a first pass into the layout that {@link Fusion} describes. An entry's
   * factors end with the twiddles of a and of b.
   */
  @SuppressWarnings("checkstyle:MethodLength") // Its vectors must stay in one method.
  static RowMap merging(int[] rows, double[] factors) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < rows.length; e += 16) {
        int f = 2 * e;
        // Leg 0 of a, and leg 3 of b.
        int c = inAt + rows[e + 2] * inStride;
        DoubleVector cRe = DoubleVector.fromArray(SPECIES, in, c);
        DoubleVector cIm = DoubleVector.fromArray(SPECIES, in, c + LANES);
        int d = inAt + rows[e + 3] * inStride;
        DoubleVector dRe = DoubleVector.fromArray(SPECIES, in, d);
        DoubleVector dIm = DoubleVector.fromArray(SPECIES, in, d + LANES);
        DoubleVector p = DoubleVector.broadcast(SPECIES, factors[f]);
        DoubleVector q = DoubleVector.broadcast(SPECIES, factors[f + 1]);
        DoubleVector r = DoubleVector.broadcast(SPECIES, factors[f + 2]);
        DoubleVector s = DoubleVector.broadcast(SPECIES, factors[f + 3]);
        DoubleVector sumRe = cRe.mul(p).add(dRe.mul(r));
        DoubleVector sumIm = cIm.mul(p).add(dIm.mul(r));
        DoubleVector turnRe = cRe.mul(q).add(dRe.mul(s));
        DoubleVector turnIm = cIm.mul(q).add(dIm.mul(s));
        DoubleVector aRe0 = sumRe.sub(turnIm);
        DoubleVector aIm0 = sumIm.add(turnRe);
        DoubleVector bRe3 = sumRe.add(turnIm);
        DoubleVector bIm3 = sumIm.sub(turnRe);
        // Leg 2 of a, and leg 1 of b.
        c = inAt + rows[e + 6] * inStride;
        cRe = DoubleVector.fromArray(SPECIES, in, c);
        cIm = DoubleVector.fromArray(SPECIES, in, c + LANES);
        d = inAt + rows[e + 7] * inStride;
        dRe = DoubleVector.fromArray(SPECIES, in, d);
        dIm = DoubleVector.fromArray(SPECIES, in, d + LANES);
        p = DoubleVector.broadcast(SPECIES, factors[f + 8]);
        q = DoubleVector.broadcast(SPECIES, factors[f + 9]);
        r = DoubleVector.broadcast(SPECIES, factors[f + 10]);
        s = DoubleVector.broadcast(SPECIES, factors[f + 11]);
        sumRe = cRe.mul(p).add(dRe.mul(r));
        sumIm = cIm.mul(p).add(dIm.mul(r));
        turnRe = cRe.mul(q).add(dRe.mul(s));
        turnIm = cIm.mul(q).add(dIm.mul(s));
        DoubleVector aRe2 = sumRe.sub(turnIm);
        DoubleVector aIm2 = sumIm.add(turnRe);
        DoubleVector bRe1 = sumRe.add(turnIm);
        DoubleVector bIm1 = sumIm.sub(turnRe);
        // Leg 1 of a, and leg 2 of b.
        c = inAt + rows[e + 4] * inStride;
        cRe = DoubleVector.fromArray(SPECIES, in, c);
        cIm = DoubleVector.fromArray(SPECIES, in, c + LANES);
        d = inAt + rows[e + 5] * inStride;
        dRe = DoubleVector.fromArray(SPECIES, in, d);
        dIm = DoubleVector.fromArray(SPECIES, in, d + LANES);
        p = DoubleVector.broadcast(SPECIES, factors[f + 4]);
        q = DoubleVector.broadcast(SPECIES, factors[f + 5]);
        r = DoubleVector.broadcast(SPECIES, factors[f + 6]);
        s = DoubleVector.broadcast(SPECIES, factors[f + 7]);
        sumRe = cRe.mul(p).add(dRe.mul(r));
        sumIm = cIm.mul(p).add(dIm.mul(r));
        turnRe = cRe.mul(q).add(dRe.mul(s));
        turnIm = cIm.mul(q).add(dIm.mul(s));
        DoubleVector aRe1 = sumRe.sub(turnIm);
        DoubleVector aIm1 = sumIm.add(turnRe);
        DoubleVector bRe2 = sumRe.add(turnIm);
        DoubleVector bIm2 = sumIm.sub(turnRe);
        // Leg 3 of a, and leg 0 of b.
        c = inAt + rows[e + 8] * inStride;
        cRe = DoubleVector.fromArray(SPECIES, in, c);
        cIm = DoubleVector.fromArray(SPECIES, in, c + LANES);
        d = inAt + rows[e + 9] * inStride;
        dRe = DoubleVector.fromArray(SPECIES, in, d);
        dIm = DoubleVector.fromArray(SPECIES, in, d + LANES);
        p = DoubleVector.broadcast(SPECIES, factors[f + 12]);
        q = DoubleVector.broadcast(SPECIES, factors[f + 13]);
        r = DoubleVector.broadcast(SPECIES, factors[f + 14]);
        s = DoubleVector.broadcast(SPECIES, factors[f + 15]);
        sumRe = cRe.mul(p).add(dRe.mul(r));
        sumIm = cIm.mul(p).add(dIm.mul(r));
        turnRe = cRe.mul(q).add(dRe.mul(s));
        turnIm = cIm.mul(q).add(dIm.mul(s));
        DoubleVector aRe3 = sumRe.sub(turnIm);
        DoubleVector aIm3 = sumIm.add(turnRe);
        DoubleVector bRe0 = sumRe.add(turnIm);
        DoubleVector bIm0 = sumIm.sub(turnRe);
        int a = outAt + rows[e] * WIDTH;
        DoubleVector evenSumRe = aRe0.add(aRe2);
        DoubleVector evenSumIm = aIm0.add(aIm2);
        DoubleVector evenGapRe = aRe0.sub(aRe2);
        DoubleVector evenGapIm = aIm0.sub(aIm2);
        DoubleVector oddSumRe = aRe1.add(aRe3);
        DoubleVector oddSumIm = aIm1.add(aIm3);
        DoubleVector oddGapRe = aRe1.sub(aRe3);
        DoubleVector oddGapIm = aIm1.sub(aIm3);
        evenSumRe.add(oddSumRe).intoArray(out, a);
        evenSumIm.add(oddSumIm).intoArray(out, a + LANES);
        DoubleVector re = evenSumRe.sub(oddSumRe);
        DoubleVector im = evenSumIm.sub(oddSumIm);
        DoubleVector cos = DoubleVector.broadcast(SPECIES, factors[f + 18]);
        DoubleVector sin = DoubleVector.broadcast(SPECIES, factors[f + 19]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, a + 16 * WIDTH);
        re.mul(sin).add(im.mul(cos)).intoArray(out, a + 16 * WIDTH + LANES);
        re = evenGapRe.add(oddGapIm);
        im = evenGapIm.sub(oddGapRe);
        cos = DoubleVector.broadcast(SPECIES, factors[f + 16]);
        sin = DoubleVector.broadcast(SPECIES, factors[f + 17]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, a + 8 * WIDTH);
        re.mul(sin).add(im.mul(cos)).intoArray(out, a + 8 * WIDTH + LANES);
        re = evenGapRe.sub(oddGapIm);
        im = evenGapIm.add(oddGapRe);
        cos = DoubleVector.broadcast(SPECIES, factors[f + 20]);
        sin = DoubleVector.broadcast(SPECIES, factors[f + 21]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, a + 24 * WIDTH);
        re.mul(sin).add(im.mul(cos)).intoArray(out, a + 24 * WIDTH + LANES);
        int b = outAt + rows[e + 1] * WIDTH;
        evenSumRe = bRe0.add(bRe2);
        evenSumIm = bIm0.add(bIm2);
        evenGapRe = bRe0.sub(bRe2);
        evenGapIm = bIm0.sub(bIm2);
        oddSumRe = bRe1.add(bRe3);
        oddSumIm = bIm1.add(bIm3);
        oddGapRe = bRe1.sub(bRe3);
        oddGapIm = bIm1.sub(bIm3);
        evenSumRe.add(oddSumRe).intoArray(out, b);
        evenSumIm.add(oddSumIm).intoArray(out, b + LANES);
        re = evenSumRe.sub(oddSumRe);
        im = evenSumIm.sub(oddSumIm);
        cos = DoubleVector.broadcast(SPECIES, factors[f + 26]);
        sin = DoubleVector.broadcast(SPECIES, factors[f + 27]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, b + 16 * WIDTH);
        re.mul(sin).add(im.mul(cos)).intoArray(out, b + 16 * WIDTH + LANES);
        re = evenGapRe.add(oddGapIm);
        im = evenGapIm.sub(oddGapRe);
        cos = DoubleVector.broadcast(SPECIES, factors[f + 24]);
        sin = DoubleVector.broadcast(SPECIES, factors[f + 25]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, b + 8 * WIDTH);
        re.mul(sin).add(im.mul(cos)).intoArray(out, b + 8 * WIDTH + LANES);
        re = evenGapRe.sub(oddGapIm);
        im = evenGapIm.add(oddGapRe);
        cos = DoubleVector.broadcast(SPECIES, factors[f + 28]);
        sin = DoubleVector.broadcast(SPECIES, factors[f + 29]);
        re.mul(cos).sub(im.mul(sin)).intoArray(out, b + 24 * WIDTH);
        re.mul(sin).add(im.mul(cos)).intoArray(out, b + 24 * WIDTH + LANES);
      }
    };
  }
}
