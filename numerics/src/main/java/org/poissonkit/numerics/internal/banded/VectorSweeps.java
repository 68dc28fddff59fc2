package org.poissonkit.numerics.internal.banded;

import static org.poissonkit.numerics.internal.Lanes.LANES;
import static org.poissonkit.numerics.internal.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.poissonkit.numerics.internal.HandOver;

/** The sweeps on the Vector API, with one line in each lane. */
final class VectorSweeps extends SweepKernels {
  static final SweepKernels INSTANCE = new VectorSweeps();
  static final HandOver WARM_UP = warmUp();

  private VectorSweeps() {}

  /**
   * The warm-up uses a number of lines that is not a multiple of the lanes, so that both the vector
   * loop and the remainder are compiled.
   */
  private static HandOver warmUp() {
    int lines = 67;
    TridiagonalSweep.Row row = new TridiagonalSweep.Row(1, 1, 0);
    double[] eigenvalues = {0};
    double[] x = new double[lines];
    double[] work = new double[4 * lines];
    return new HandOver(
        () -> {
          INSTANCE.eliminate(row, x, 0, 0, work, 3 * lines, 0, 0, lines);
          INSTANCE.substitute(x, 0, 0, work, 0, 0, lines);
          INSTANCE.divide(work, 2 * lines, eigenvalues, 0, 1, 0, lines);
        });
  }

  @Override
  void eliminate(
      TridiagonalSweep.Row row,
      double[] x,
      int at,
      int before,
      double[] work,
      int ratiosAt,
      int symbolAt,
      int first,
      int count) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector lower = DoubleVector.broadcast(SPECIES, row.lower());
    DoubleVector upper = DoubleVector.broadcast(SPECIES, row.upper());
    DoubleVector loss = DoubleVector.broadcast(SPECIES, row.loss());
    int whole = count - (count - first) % LANES;
    for (int m = first; m < whole; m += LANES) {
      DoubleVector c0 = DoubleVector.fromArray(SPECIES, work, symbolAt + m);
      DoubleVector c1 = DoubleVector.fromArray(SPECIES, work, symbolAt + count + m);
      DoubleVector ratio = DoubleVector.fromArray(SPECIES, work, ratiosAt - count + m);
      DoubleVector excess = ratio.mul(lower).add(loss).mul(c1).sub(c0);
      DoubleVector inverse = one.div(c1.mul(upper).add(excess));
      excess.mul(inverse).intoArray(work, ratiosAt + m);
      DoubleVector carried = c1.mul(lower).mul(DoubleVector.fromArray(SPECIES, x, before + m));
      carried.sub(DoubleVector.fromArray(SPECIES, x, at + m)).mul(inverse).intoArray(x, at + m);
    }
    super.eliminate(row, x, at, before, work, ratiosAt, symbolAt, whole, count);
  }

  @Override
  void substitute(double[] x, int at, int next, double[] work, int ratiosAt, int first, int count) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    int whole = count - (count - first) % LANES;
    for (int m = first; m < whole; m += LANES) {
      DoubleVector share = one.sub(DoubleVector.fromArray(SPECIES, work, ratiosAt + m));
      DoubleVector carried = share.mul(DoubleVector.fromArray(SPECIES, x, next + m));
      DoubleVector.fromArray(SPECIES, x, at + m).add(carried).intoArray(x, at + m);
    }
    super.substitute(x, at, next, work, ratiosAt, whole, count);
  }

  @Override
  public void divide(
      double[] work,
      int tileAt,
      double[] eigenvalues,
      int symbolAt,
      int degree,
      int first,
      int width) {
    int whole = width - (width - first) % LANES;
    for (int k = 0; k < eigenvalues.length; k++) {
      DoubleVector eigenvalue = DoubleVector.broadcast(SPECIES, eigenvalues[k]);
      for (int m = first; m < whole; m += LANES) {
        DoubleVector symbol = DoubleVector.fromArray(SPECIES, work, symbolAt + degree * width + m);
        for (int at = symbolAt + (degree - 1) * width; at >= symbolAt; at -= width) {
          symbol = symbol.mul(eigenvalue).add(DoubleVector.fromArray(SPECIES, work, at + m));
        }
        int row = tileAt + k * width + m;
        DoubleVector.fromArray(SPECIES, work, row).div(symbol).intoArray(work, row);
      }
    }
    super.divide(work, tileAt, eigenvalues, symbolAt, degree, whole, width);
  }
}
