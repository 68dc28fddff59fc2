package org.poissonkit.spectral.internal;

import static org.poissonkit.spectral.internal.VectorKernels.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Copies between contiguous lines and adjacent ones, in squares of four by four. Wider machines use
 * the same squares, and narrower ones copy point by point. A load that starts one place early or
 * late moves its lanes for free, so a square needs only two shuffles.
 */
final class Transposition {
  private static final int SIDE = 4;
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;
  private static final VectorMask<Double> ODD = VectorMask.fromLong(FOUR, 0b1010);
  private static final VectorMask<Double> HIGH = VectorMask.fromLong(FOUR, 0b1100);

  /** Of longs: a shuffle of doubles is checked again after every store to a double array. */
  private static final VectorShuffle<Long> SWAP =
      VectorShuffle.fromValues(LongVector.SPECIES_256, 2, 3, 0, 1);

  private Transposition() {}

  /** Whether squares can cover so many points on this machine. */
  private static boolean suits(int points) {
    return VectorKernels.LANES >= SIDE && points >= SIDE;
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
      int inAt = from.at(0, fromLine + first);
      int outAt = to.at(0, toLine + first);
      int rest = points - SIDE;
      if (gathers && to.along() == WIDTH) {
        gather(from.values(), inAt, from.across(), to.values(), outAt, rest);
        gather(from.values(), inAt + rest, from.across(), to.values(), outAt + rest * WIDTH, 1);
      } else if (scatters && from.along() == WIDTH) {
        scatter(from.values(), inAt, to.values(), outAt, to.across(), rest);
        scatter(from.values(), inAt + rest * WIDTH, to.values(), outAt + rest, to.across(), 1);
      } else {
        strip(from, inAt, to, outAt, points, gathers);
      }
    }
  }

  /** {@link #strip} into a tile, whose constant stride takes the bounds checks out of the loop. */
  private static void gather(double[] in, int inAt, int stride, double[] out, int outAt, int end) {
    int b = inAt + stride;
    int c = b + stride;
    int d = c + stride;
    for (int i = 0; i < end; i += SIDE) {
      int o = outAt + i * WIDTH;
      DoubleVector evenAb =
          DoubleVector.fromArray(FOUR, in, inAt + i)
              .blend(DoubleVector.fromArray(FOUR, in, b + i - 1), ODD);
      DoubleVector oddAb =
          DoubleVector.fromArray(FOUR, in, inAt + i + 1)
              .blend(DoubleVector.fromArray(FOUR, in, b + i), ODD);
      DoubleVector evenCd =
          DoubleVector.fromArray(FOUR, in, c + i)
              .blend(DoubleVector.fromArray(FOUR, in, d + i - 1), ODD);
      DoubleVector oddCd =
          DoubleVector.fromArray(FOUR, in, c + i + 1)
              .blend(DoubleVector.fromArray(FOUR, in, d + i), ODD);
      DoubleVector evenCrossed =
          evenCd.blend(evenAb, HIGH).reinterpretAsLongs().rearrange(SWAP).reinterpretAsDoubles();
      DoubleVector oddCrossed =
          oddCd.blend(oddAb, HIGH).reinterpretAsLongs().rearrange(SWAP).reinterpretAsDoubles();
      evenAb.blend(evenCrossed, HIGH).intoArray(out, o);
      oddAb.blend(oddCrossed, HIGH).intoArray(out, o + WIDTH);
      evenCrossed.blend(evenCd, HIGH).intoArray(out, o + 2 * WIDTH);
      oddCrossed.blend(oddCd, HIGH).intoArray(out, o + 3 * WIDTH);
    }
  }

  /** The same out of a tile. Both do the squares that start below {@code end}. */
  private static void scatter(double[] in, int inAt, double[] out, int outAt, int stride, int end) {
    int b = outAt + stride;
    int c = b + stride;
    int d = c + stride;
    for (int i = 0; i < end; i += SIDE) {
      int a = inAt + i * WIDTH;
      DoubleVector evenAb =
          DoubleVector.fromArray(FOUR, in, a)
              .blend(DoubleVector.fromArray(FOUR, in, a + WIDTH - 1), ODD);
      DoubleVector oddAb =
          DoubleVector.fromArray(FOUR, in, a + 1)
              .blend(DoubleVector.fromArray(FOUR, in, a + WIDTH), ODD);
      DoubleVector evenCd =
          DoubleVector.fromArray(FOUR, in, a + 2 * WIDTH)
              .blend(DoubleVector.fromArray(FOUR, in, a + 3 * WIDTH - 1), ODD);
      DoubleVector oddCd =
          DoubleVector.fromArray(FOUR, in, a + 2 * WIDTH + 1)
              .blend(DoubleVector.fromArray(FOUR, in, a + 3 * WIDTH), ODD);
      DoubleVector evenCrossed =
          evenCd.blend(evenAb, HIGH).reinterpretAsLongs().rearrange(SWAP).reinterpretAsDoubles();
      DoubleVector oddCrossed =
          oddCd.blend(oddAb, HIGH).reinterpretAsLongs().rearrange(SWAP).reinterpretAsDoubles();
      evenAb.blend(evenCrossed, HIGH).intoArray(out, outAt + i);
      oddAb.blend(oddCrossed, HIGH).intoArray(out, b + i);
      evenCrossed.blend(evenCd, HIGH).intoArray(out, c + i);
      oddCrossed.blend(oddCd, HIGH).intoArray(out, d + i);
    }
  }

  private static void copyFour(Batch from, int inAt, Batch to, int outAt, int points) {
    for (int i = 0; i < points; i++) {
      DoubleVector.fromArray(FOUR, from.values(), inAt + i * from.along())
          .intoArray(to.values(), outAt + i * to.along());
    }
  }

  /** Transposes four lines. */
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
      DoubleVector evenAb =
          DoubleVector.fromArray(FOUR, in, a).blend(DoubleVector.fromArray(FOUR, in, b - 1), ODD);
      DoubleVector oddAb =
          DoubleVector.fromArray(FOUR, in, a + 1).blend(DoubleVector.fromArray(FOUR, in, b), ODD);
      DoubleVector evenCd =
          DoubleVector.fromArray(FOUR, in, c).blend(DoubleVector.fromArray(FOUR, in, d - 1), ODD);
      DoubleVector oddCd =
          DoubleVector.fromArray(FOUR, in, c + 1).blend(DoubleVector.fromArray(FOUR, in, d), ODD);
      DoubleVector evenCrossed =
          evenCd.blend(evenAb, HIGH).reinterpretAsLongs().rearrange(SWAP).reinterpretAsDoubles();
      DoubleVector oddCrossed =
          oddCd.blend(oddAb, HIGH).reinterpretAsLongs().rearrange(SWAP).reinterpretAsDoubles();
      int o = outAt + point * outStep;
      evenAb.blend(evenCrossed, HIGH).intoArray(out, o);
      oddAb.blend(oddCrossed, HIGH).intoArray(out, o + outStride);
      evenCrossed.blend(evenCd, HIGH).intoArray(out, o + 2 * outStride);
      oddCrossed.blend(oddCd, HIGH).intoArray(out, o + 3 * outStride);
    }
  }
}
