package org.poissonkit.discretization.internal.walls;

import org.poissonkit.api.Face;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.spi.Box;

/**
 * What the values on and beyond one face add to {@code A u}, and so must be subtracted from b. It
 * touches only the first few planes of unknowns, and is stored for those planes only.
 */
public abstract class FaceTerm {
  public final Face face;
  final Box box;

  /** The term at some depth from the wall is {@code scales[depth] · planes[depth]}. */
  protected final double[][] planes;

  protected final double[] scales;

  protected FaceTerm(Face face, Box box, double[] scales) {
    this.face = face;
    this.box = box;
    this.scales = scales;
    planes = new double[scales.length][];
  }

  /** A new array over the unknowns of one plane. */
  protected final double[] newPlane() {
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
