package org.poissonkit.spectral.internal;

import static org.poissonkit.spectral.internal.VectorKernels.LANES;
import static org.poissonkit.spectral.internal.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** The operations of a {@link RowTable}, with one line in each lane. */
final class VectorRowMaps {
  private VectorRowMaps() {}

  static RowMap move(int[] rows, double[] factors) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < factors.length; e++) {
        int a = inAt + rows[2 * e] * inStride;
        int b = outAt + rows[2 * e + 1] * outStride;
        DoubleVector factor = DoubleVector.broadcast(SPECIES, factors[e]);
        DoubleVector.fromArray(SPECIES, in, a).mul(factor).intoArray(out, b);
        DoubleVector.fromArray(SPECIES, in, a + LANES).mul(factor).intoArray(out, b + LANES);
      }
    };
  }

  static RowMap twist(int[] rows, double[] factors) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < rows.length; e += 2) {
        int a = inAt + rows[e] * inStride;
        int b = outAt + rows[e + 1] * outStride;
        DoubleVector re = DoubleVector.fromArray(SPECIES, in, a);
        DoubleVector im = DoubleVector.fromArray(SPECIES, in, a + LANES);
        DoubleVector p = DoubleVector.broadcast(SPECIES, factors[e]);
        DoubleVector q = DoubleVector.broadcast(SPECIES, factors[e + 1]);
        re.mul(p).sub(im.mul(q)).intoArray(out, b);
        re.mul(q).add(im.mul(p)).intoArray(out, b + LANES);
      }
    };
  }

  static RowMap fold(int[] rows) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < rows.length; e += 4) {
        int a = inAt + rows[e] * inStride;
        int b = inAt + rows[e + 1] * inStride;
        int c = outAt + rows[e + 2] * outStride;
        int d = outAt + rows[e + 3] * outStride;
        DoubleVector aRe = DoubleVector.fromArray(SPECIES, in, a);
        DoubleVector aIm = DoubleVector.fromArray(SPECIES, in, a + LANES);
        DoubleVector bRe = DoubleVector.fromArray(SPECIES, in, b);
        DoubleVector bIm = DoubleVector.fromArray(SPECIES, in, b + LANES);
        aRe.sub(bRe).intoArray(out, d);
        aIm.sub(bIm).intoArray(out, d + LANES);
        aRe.add(bRe).intoArray(out, c);
        aIm.add(bIm).intoArray(out, c + LANES);
      }
    };
  }

  static RowMap split(int[] rows, double[] factors) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < rows.length; e += 4) {
        int a = inAt + rows[e] * inStride;
        int b = inAt + rows[e + 1] * inStride;
        int c = outAt + rows[e + 2] * outStride;
        int d = outAt + rows[e + 3] * outStride;
        DoubleVector aRe = DoubleVector.fromArray(SPECIES, in, a);
        DoubleVector aIm = DoubleVector.fromArray(SPECIES, in, a + LANES);
        DoubleVector bRe = DoubleVector.fromArray(SPECIES, in, b);
        DoubleVector bIm = DoubleVector.fromArray(SPECIES, in, b + LANES);
        DoubleVector sumRe = aRe.add(bRe);
        DoubleVector sumIm = aIm.add(bIm);
        DoubleVector turnRe = bIm.sub(aIm);
        DoubleVector turnIm = aRe.sub(bRe);
        DoubleVector p = DoubleVector.broadcast(SPECIES, factors[e]);
        DoubleVector q = DoubleVector.broadcast(SPECIES, factors[e + 1]);
        DoubleVector r = DoubleVector.broadcast(SPECIES, factors[e + 2]);
        DoubleVector s = DoubleVector.broadcast(SPECIES, factors[e + 3]);
        sumRe.mul(p).add(turnRe.mul(q)).intoArray(out, c);
        sumIm.mul(p).add(turnIm.mul(q)).intoArray(out, c + LANES);
        sumRe.mul(r).add(turnRe.mul(s)).intoArray(out, d);
        sumIm.mul(r).add(turnIm.mul(s)).intoArray(out, d + LANES);
      }
    };
  }

  static RowMap merge(int[] rows, double[] factors) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int e = 0; e < rows.length; e += 4) {
        int c = inAt + rows[e + 2] * inStride;
        int d = inAt + rows[e + 3] * inStride;
        DoubleVector cRe = DoubleVector.fromArray(SPECIES, in, c);
        DoubleVector cIm = DoubleVector.fromArray(SPECIES, in, c + LANES);
        DoubleVector dRe = DoubleVector.fromArray(SPECIES, in, d);
        DoubleVector dIm = DoubleVector.fromArray(SPECIES, in, d + LANES);
        DoubleVector p = DoubleVector.broadcast(SPECIES, factors[e]);
        DoubleVector q = DoubleVector.broadcast(SPECIES, factors[e + 1]);
        DoubleVector r = DoubleVector.broadcast(SPECIES, factors[e + 2]);
        DoubleVector s = DoubleVector.broadcast(SPECIES, factors[e + 3]);
        DoubleVector sumRe = cRe.mul(p).add(dRe.mul(r));
        DoubleVector sumIm = cIm.mul(p).add(dIm.mul(r));
        DoubleVector turnRe = cRe.mul(q).add(dRe.mul(s));
        DoubleVector turnIm = cIm.mul(q).add(dIm.mul(s));
        int a = outAt + rows[e] * outStride;
        int b = outAt + rows[e + 1] * outStride;
        sumRe.sub(turnIm).intoArray(out, a);
        sumIm.add(turnRe).intoArray(out, a + LANES);
        sumRe.add(turnIm).intoArray(out, b);
        sumIm.sub(turnRe).intoArray(out, b + LANES);
      }
    };
  }

  /** Four output rows at a time: eight independent sums hide the delay of an addition. */
  static RowMap product(int[] rows, double[] matrix) {
    int n = rows.length;
    int padded = (n + 3) / 4 * 4;
    // The last row is repeated to fill its group, and each group's columns are contiguous. They
    // are negated so that this long loop subtracts: see VectorKernels.showBothKindsOfOperator.
    int[] targets = new int[padded];
    double[] packed = new double[padded * n];
    for (int k = 0; k < padded; k++) {
      int source = Math.min(k, n - 1);
      targets[k] = rows[source];
      for (int j = 0; j < n; j++) {
        packed[k / 4 * 4 * n + 4 * j + k % 4] = -matrix[source * n + j];
      }
    }
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int k = 0; k < padded; k += 4) {
        DoubleVector re0 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector im0 = re0;
        DoubleVector re1 = re0;
        DoubleVector im1 = re0;
        DoubleVector re2 = re0;
        DoubleVector im2 = re0;
        DoubleVector re3 = re0;
        DoubleVector im3 = re0;
        int a = inAt;
        for (int e = k * n; e < (k + 4) * n; e += 4) {
          DoubleVector re = DoubleVector.fromArray(SPECIES, in, a);
          DoubleVector im = DoubleVector.fromArray(SPECIES, in, a + LANES);
          re0 = re0.sub(re.mul(packed[e]));
          im0 = im0.sub(im.mul(packed[e]));
          re1 = re1.sub(re.mul(packed[e + 1]));
          im1 = im1.sub(im.mul(packed[e + 1]));
          re2 = re2.sub(re.mul(packed[e + 2]));
          im2 = im2.sub(im.mul(packed[e + 2]));
          re3 = re3.sub(re.mul(packed[e + 3]));
          im3 = im3.sub(im.mul(packed[e + 3]));
          a += inStride;
        }
        re0.intoArray(out, outAt + targets[k] * outStride);
        im0.intoArray(out, outAt + targets[k] * outStride + LANES);
        re1.intoArray(out, outAt + targets[k + 1] * outStride);
        im1.intoArray(out, outAt + targets[k + 1] * outStride + LANES);
        re2.intoArray(out, outAt + targets[k + 2] * outStride);
        im2.intoArray(out, outAt + targets[k + 2] * outStride + LANES);
        re3.intoArray(out, outAt + targets[k + 3] * outStride);
        im3.intoArray(out, outAt + targets[k + 3] * outStride + LANES);
      }
    };
  }
}
