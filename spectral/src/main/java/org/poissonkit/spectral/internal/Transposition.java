package org.poissonkit.spectral.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Copies between contiguous lines and adjacent ones, in squares of four by four. Wider machines use
 * the same squares, and narrower ones copy point by point.
 */
final class Transposition {
  private static final int SIDE = 4;
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;
  private static final VectorMask<Double> ODD = VectorMask.fromLong(FOUR, 0b1010);
  private static final VectorMask<Double> HIGH = VectorMask.fromLong(FOUR, 0b1100);
  private static final VectorShuffle<Double> SWAP = VectorShuffle.fromValues(FOUR, 2, 3, 0, 1);

  private Transposition() {}

  /** Whether squares can cover so many points on this machine. */
  static boolean suits(int points) {
    return VectorKernels.LANES >= SIDE && points >= SIDE;
  }

  /** As {@link TileKernels#gather}. */
  static RowMap gather(int[] rows, double[] factors) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int m = 0; m < VectorKernels.WIDTH; m += SIDE) {
        for (int i = 0; i < rows.length; i += SIDE) {
          int point = Math.min(i, rows.length - SIDE);
          int a = inAt + m * inStride + point;
          int b = a + inStride;
          int c = b + inStride;
          int d = c + inStride;
          DoubleVector evenAb =
              DoubleVector.fromArray(FOUR, in, a)
                  .blend(DoubleVector.fromArray(FOUR, in, b - 1), ODD);
          DoubleVector oddAb =
              DoubleVector.fromArray(FOUR, in, a + 1)
                  .blend(DoubleVector.fromArray(FOUR, in, b), ODD);
          DoubleVector evenCd =
              DoubleVector.fromArray(FOUR, in, c)
                  .blend(DoubleVector.fromArray(FOUR, in, d - 1), ODD);
          DoubleVector oddCd =
              DoubleVector.fromArray(FOUR, in, c + 1)
                  .blend(DoubleVector.fromArray(FOUR, in, d), ODD);
          DoubleVector evenCrossed = evenCd.blend(evenAb, HIGH).rearrange(SWAP);
          DoubleVector oddCrossed = oddCd.blend(oddAb, HIGH).rearrange(SWAP);
          int o = outAt + m;
          evenAb
              .blend(evenCrossed, HIGH)
              .mul(factors[point])
              .intoArray(out, o + rows[point] * outStride);
          oddAb
              .blend(oddCrossed, HIGH)
              .mul(factors[point + 1])
              .intoArray(out, o + rows[point + 1] * outStride);
          evenCrossed
              .blend(evenCd, HIGH)
              .mul(factors[point + 2])
              .intoArray(out, o + rows[point + 2] * outStride);
          oddCrossed
              .blend(oddCd, HIGH)
              .mul(factors[point + 3])
              .intoArray(out, o + rows[point + 3] * outStride);
        }
      }
    };
  }

  /** As {@link TileKernels#scatter}. */
  static RowMap scatter(int[] rows, double[] factors) {
    return (in, inAt, inStride, out, outAt, outStride) -> {
      for (int m = 0; m < VectorKernels.WIDTH; m += SIDE) {
        for (int i = 0; i < rows.length; i += SIDE) {
          int point = Math.min(i, rows.length - SIDE);
          int a = inAt + m + rows[point] * inStride;
          int b = inAt + m + rows[point + 1] * inStride;
          int c = inAt + m + rows[point + 2] * inStride;
          int d = inAt + m + rows[point + 3] * inStride;
          DoubleVector evenAb =
              DoubleVector.fromArray(FOUR, in, a)
                  .blend(DoubleVector.fromArray(FOUR, in, b - 1), ODD);
          DoubleVector oddAb =
              DoubleVector.fromArray(FOUR, in, a + 1)
                  .blend(DoubleVector.fromArray(FOUR, in, b), ODD);
          DoubleVector evenCd =
              DoubleVector.fromArray(FOUR, in, c)
                  .blend(DoubleVector.fromArray(FOUR, in, d - 1), ODD);
          DoubleVector oddCd =
              DoubleVector.fromArray(FOUR, in, c + 1)
                  .blend(DoubleVector.fromArray(FOUR, in, d), ODD);
          DoubleVector evenCrossed = evenCd.blend(evenAb, HIGH).rearrange(SWAP);
          DoubleVector oddCrossed = oddCd.blend(oddAb, HIGH).rearrange(SWAP);
          DoubleVector factor = DoubleVector.fromArray(FOUR, factors, point);
          int o = outAt + m * outStride + point;
          evenAb.blend(evenCrossed, HIGH).mul(factor).intoArray(out, o);
          oddAb.blend(oddCrossed, HIGH).mul(factor).intoArray(out, o + outStride);
          evenCrossed.blend(evenCd, HIGH).mul(factor).intoArray(out, o + 2 * outStride);
          oddCrossed.blend(oddCd, HIGH).mul(factor).intoArray(out, o + 3 * outStride);
        }
      }
    };
  }

  /** As {@link TileKernels#copy}. */
  static void copy(Batch from, int fromLine, Batch to, int toLine, int points, int lines) {
    if (from.across() == 1 && to.across() == 1 && suits(lines)) {
      for (int line = 0; line < lines; line += SIDE) {
        int first = Math.min(line, lines - SIDE);
        copyFour(from, from.at(0, fromLine + first), to, to.at(0, toLine + first), points);
      }
      return;
    }
    boolean gathers = from.along() == 1 && to.across() == 1;
    boolean scatters = from.across() == 1 && to.along() == 1;
    boolean squares = (gathers || scatters) && suits(points) && suits(lines);
    for (int line = 0; line < lines; line += squares ? SIDE : 1) {
      if (!squares) {
        PortableKernels.copyLine(from, fromLine + line, to, toLine + line, 0, points);
        continue;
      }
      // The last squares overlap their neighbours, rather than leave a ragged edge.
      int first = Math.min(line, lines - SIDE);
      strip(from, from.at(0, fromLine + first), to, to.at(0, toLine + first), points, gathers);
    }
  }

  private static void copyFour(Batch from, int inAt, Batch to, int outAt, int points) {
    for (int i = 0; i < points; i++) {
      DoubleVector.fromArray(FOUR, from.values(), inAt + i * from.along())
          .intoArray(to.values(), outAt + i * to.along());
    }
  }

  private static void strip(
      Batch from, int inAt, Batch to, int outAt, int points, boolean gathers) {
    double[] in = from.values();
    double[] out = to.values();
    int inStride = gathers ? from.across() : from.along();
    int outStride = gathers ? to.along() : to.across();
    int inStep = from.along();
    int outStep = to.along();
    for (int i = 0; i < points; i += SIDE) {
      int point = Math.min(i, points - SIDE);
      int a = inAt + point * inStep;
      int b = a + inStride;
      int c = b + inStride;
      int d = c + inStride;
      // A load that starts one place early or late moves its lanes for free.
      DoubleVector evenAb =
          DoubleVector.fromArray(FOUR, in, a).blend(DoubleVector.fromArray(FOUR, in, b - 1), ODD);
      DoubleVector oddAb =
          DoubleVector.fromArray(FOUR, in, a + 1).blend(DoubleVector.fromArray(FOUR, in, b), ODD);
      DoubleVector evenCd =
          DoubleVector.fromArray(FOUR, in, c).blend(DoubleVector.fromArray(FOUR, in, d - 1), ODD);
      DoubleVector oddCd =
          DoubleVector.fromArray(FOUR, in, c + 1).blend(DoubleVector.fromArray(FOUR, in, d), ODD);
      DoubleVector evenCrossed = evenCd.blend(evenAb, HIGH).rearrange(SWAP);
      DoubleVector oddCrossed = oddCd.blend(oddAb, HIGH).rearrange(SWAP);
      int o = outAt + point * outStep;
      evenAb.blend(evenCrossed, HIGH).intoArray(out, o);
      oddAb.blend(oddCrossed, HIGH).intoArray(out, o + outStride);
      evenCrossed.blend(evenCd, HIGH).intoArray(out, o + 2 * outStride);
      oddCrossed.blend(oddCd, HIGH).intoArray(out, o + 3 * outStride);
    }
  }
}
