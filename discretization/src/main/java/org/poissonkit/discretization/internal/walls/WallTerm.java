package org.poissonkit.discretization.internal.walls;

import org.poissonkit.api.Face;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.spi.Box;

/**
 * What the data on one wall adds to {@code A u}, and so takes from b. It touches only the first few
 * planes of unknowns, and is held as those planes.
 */
public abstract class WallTerm {
  public final Face face;
  final Box box;

  /** The term at some depth from the wall is {@code scales[depth] · planes[depth]}. */
  final double[][] planes;

  final double[] scales;

  WallTerm(Face face, Box box, double[] scales) {
    this.face = face;
    this.box = box;
    this.scales = scales;
    planes = new double[scales.length][];
  }

  /** Computes the planes from samples of f, and of g on this wall. */
  public abstract void load(double[] f, double[] g);

  /** Whether the term depends on f. If not, it is zero where g is. */
  public abstract boolean readsSource();

  /** A new array over the unknowns of one plane. */
  final double[] newPlane() {
    return Memory.doubles(
        (long) box.size(face.fastAxis()) * box.size(face.slowAxis()), "the terms of " + face);
  }

  /** Subtracts this term from the x line (j, k) of b. */
  public final void subtractFrom(int j, int k, double[] line, int offset) {
    int length = box.size(0);
    if (face.axis() == 0) {
      for (int depth = 0; depth < planes.length; depth++) {
        line[offset + fromWall(depth)] -= scales[depth] * planes[depth][j + k * box.size(1)];
      }
      return;
    }
    int depth = fromWall(face.axis() == 1 ? j : k);
    if (depth < planes.length) {
      double[] plane = planes[depth];
      double scale = scales[depth];
      int row = (face.axis() == 1 ? k : j) * length;
      for (int i = 0; i < length; i++) {
        line[offset + i] -= scale * plane[row + i];
      }
    }
  }

  /** Turns a depth into an index along the normal, and an index into a depth. */
  private int fromWall(int count) {
    return face.isHigh() ? box.size(face.axis()) - 1 - count : count;
  }
}
