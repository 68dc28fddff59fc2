package org.poissonkit.spectral.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.apache.commons.math3.primes.Primes;

/**
 * The kernels on the Vector API, with one line in each lane, so that no butterfly needs a shuffle.
 *
 * <p>No vector is passed to or returned from a method: where the compiler declines to inline one,
 * the vector becomes an object on the heap. No kernel fuses a multiplication with an addition,
 * which without hardware support is hundreds of times slower.
 */
final class VectorKernels implements TileKernels {
  /** The machine's own width, unless the property {@code poissonkit.lanes} says 2, 4 or 8. */
  static final VectorSpecies<Double> SPECIES = species();

  static final int LANES = SPECIES.length();
  static final int WIDTH = 2 * LANES;

  /** Beyond this prime, a convolution is quicker than a butterfly. */
  private static final int LARGEST_RADIX = 31;

  static {
    showBothKindsOfOperator();
  }

  private VectorKernels() {}

  /**
   * Addition and subtraction are objects of two classes. If Java 17 compiles the Vector API having
   * met only one, it deoptimises at the other, counts that trap at every inlined use, and from then
   * on puts the vectors of long kernels on the heap. So both are in its profile from the start.
   */
  private static void showBothKindsOfOperator() {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector sum = one;
    for (int round = 0; round < 1000; round++) {
      sum = sum.add(one).sub(one);
    }
  }

  /** Returns the interface, so that verifying a caller does not load this class. */
  static TileKernels create() {
    return new VectorKernels();
  }

  private static VectorSpecies<Double> species() {
    int wanted = Integer.getInteger("poissonkit.lanes", DoubleVector.SPECIES_PREFERRED.length());
    int lanes = Integer.highestOneBit(Math.max(2, Math.min(8, wanted)));
    return VectorSpecies.of(double.class, VectorShape.forBitSize(Double.SIZE * lanes));
  }

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public RowMap compile(RowTable table) {
    return switch (table.operation()) {
      case MOVE -> VectorRowMaps.move(table.rows(), table.factors());
      case TWIST -> VectorRowMaps.twist(table.rows(), table.factors());
      case FOLD -> VectorRowMaps.fold(table.rows());
      case SPLIT -> VectorRowMaps.split(table.rows(), table.factors());
      case MERGE -> VectorRowMaps.merge(table.rows(), table.factors());
      case PRODUCT -> VectorRowMaps.product(table.rows(), table.factors());
    };
  }

  @Override
  public Fourier fourier(int length) {
    return fourier(length, CooleyTukey.passes(length, radices(length)));
  }

  CooleyTukey fourier(int length, List<CooleyTukey.Pass> passes) {
    return CooleyTukey.of(length, WIDTH, passes, VectorKernels::butterflies, this::convolution);
  }

  @Override
  public Series series(RowTable before, int length, RowTable after) {
    return new Fusion(this, length)
        .series(before, after)
        .orElseGet(() -> TileKernels.super.series(before, length, after));
  }

  @Override
  public Optional<Series> mirrored(
      boolean sine, int cells, IntUnaryOperator inRow, IntUnaryOperator outRow) {
    return Optional.of(new MirroredSeries(this, sine, cells).series(inRow, outRow));
  }

  /** The factors of a length that have butterflies, in the order of their passes. */
  static List<Integer> radices(int length) {
    List<Integer> radices = new ArrayList<>();
    int twos = Integer.numberOfTrailingZeros(length);
    int rest = length >> twos;
    for (int radix = 3; radix <= LARGEST_RADIX; radix += 2) {
      for (; rest % radix == 0; rest /= radix) {
        radices.add(radix);
      }
    }
    // The powers of two come last, where their passes need no twiddles.
    while (twos > 0) {
      int taken = twos % 3 == 0 ? 3 : Math.min(2, twos);
      radices.add(1 << taken);
      twos -= taken;
    }
    return radices;
  }

  /** Whether butterflies alone can transform a length. */
  static boolean isSmooth(int length) {
    return radices(length).stream().reduce(1, (a, b) -> a * b) == length;
  }

  private static CooleyTukey.Butterflies butterflies(CooleyTukey.Pass pass) {
    boolean last = pass.span() == 1;
    return switch (pass.radix()) {
      case 2 -> (x, at, scratchAt) -> EvenButterflies.two(pass, x, at);
      case 3 -> (x, at, scratchAt) -> OddButterflies.three(pass, x, at);
      case 4 -> last ? lastInPlace(pass) : (x, at, scratchAt) -> EvenButterflies.four(pass, x, at);
      case 5 -> (x, at, scratchAt) -> OddButterflies.five(pass, x, at);
      case 8 -> last ? lastInPlace(pass) : (x, at, scratchAt) -> EvenButterflies.eight(pass, x, at);
      default -> OddButterflies.any(pass);
    };
  }

  private static CooleyTukey.Butterflies lastInPlace(CooleyTukey.Pass pass) {
    int[] rows = IntStream.range(0, pass.radix() * pass.butterflies()).toArray();
    RowMap map = OuterButterflies.storing(pass.radix(), rows, 1);
    return (x, at, scratchAt) -> map.apply(x, at, WIDTH, x, at, WIDTH);
  }

  /** A transform of a length with no small factor. */
  private Fourier convolution(int length) {
    if (Primes.isPrime(length) && Collections.max(Primes.primeFactors(length - 1)) <= 13) {
      return new Rader(length, this);
    }
    int padded = Integer.MAX_VALUE;
    for (int odd : new int[] {1, 3, 5}) {
      padded = Math.min(padded, 2 * odd * Integer.highestOneBit((2 * length - 2) / odd));
    }
    return new Bluestein(length, padded, this);
  }

  @Override
  public int lineStart(double[] work) {
    return Alignment.lineStart(work);
  }

  @Override
  public void copy(Batch from, int fromLine, Batch to, int toLine, int points, int lines) {
    Transposition.copy(from, fromLine, to, toLine, points, lines);
  }

  @Override
  public void eliminate(
      Chain.Row row,
      double[] x,
      int at,
      int before,
      double[] work,
      int ratiosAt,
      int symbolAt,
      int count) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector lower = DoubleVector.broadcast(SPECIES, row.lower());
    DoubleVector upper = DoubleVector.broadcast(SPECIES, row.upper());
    DoubleVector loss = DoubleVector.broadcast(SPECIES, row.loss());
    int whole = count - count % LANES;
    for (int m = 0; m < whole; m += LANES) {
      DoubleVector c0 = DoubleVector.fromArray(SPECIES, work, symbolAt + m);
      DoubleVector c1 = DoubleVector.fromArray(SPECIES, work, symbolAt + count + m);
      DoubleVector ratio = DoubleVector.fromArray(SPECIES, work, ratiosAt - count + m);
      DoubleVector excess = ratio.mul(lower).add(loss).mul(c1).sub(c0);
      DoubleVector inverse = one.div(c1.mul(upper).add(excess));
      excess.mul(inverse).intoArray(work, ratiosAt + m);
      DoubleVector carried = c1.mul(lower).mul(DoubleVector.fromArray(SPECIES, x, before + m));
      carried.sub(DoubleVector.fromArray(SPECIES, x, at + m)).mul(inverse).intoArray(x, at + m);
    }
    PortableKernels.eliminateFrom(whole, row, x, at, before, work, ratiosAt, symbolAt, count);
  }

  @Override
  public void substitute(double[] x, int at, int next, double[] work, int ratiosAt, int count) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    int whole = count - count % LANES;
    for (int m = 0; m < whole; m += LANES) {
      DoubleVector share = one.sub(DoubleVector.fromArray(SPECIES, work, ratiosAt + m));
      DoubleVector carried = share.mul(DoubleVector.fromArray(SPECIES, x, next + m));
      DoubleVector.fromArray(SPECIES, x, at + m).add(carried).intoArray(x, at + m);
    }
    PortableKernels.substituteFrom(whole, x, at, next, work, ratiosAt, count);
  }

  @Override
  public void divide(double[] work, int tileAt, double[] eigenvalues, int symbolAt, int degree) {
    for (int k = 0; k < eigenvalues.length; k++) {
      DoubleVector eigenvalue = DoubleVector.broadcast(SPECIES, eigenvalues[k]);
      DoubleVector low = DoubleVector.fromArray(SPECIES, work, symbolAt + degree * WIDTH);
      DoubleVector high = DoubleVector.fromArray(SPECIES, work, symbolAt + degree * WIDTH + LANES);
      for (int at = symbolAt + (degree - 1) * WIDTH; at >= symbolAt; at -= WIDTH) {
        low = low.mul(eigenvalue).add(DoubleVector.fromArray(SPECIES, work, at));
        high = high.mul(eigenvalue).add(DoubleVector.fromArray(SPECIES, work, at + LANES));
      }
      int row = tileAt + k * WIDTH;
      DoubleVector.fromArray(SPECIES, work, row).div(low).intoArray(work, row);
      DoubleVector.fromArray(SPECIES, work, row + LANES).div(high).intoArray(work, row + LANES);
    }
  }
}
