package org.poissonkit.discretization.internal.walls;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Face;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Workers;

/** Writes g to the nodes on Dirichlet walls. A node that several share gets their mean. */
public final class DirichletNodes {
  private final Box box;
  private final int[] sizes = new int[3];

  /** For each axis, the low and the high face, or null where its points are unknowns. */
  private final @Nullable Face[] faces = new Face[6];

  /** The nodes around the unknowns of a box. */
  public DirichletNodes(Box box) {
    this.box = box;
    for (int axis = 0; axis < 3; axis++) {
      sizes[axis] = box.grid().size(axis);
    }
    for (Face face : box.grid().walls()) {
      int axis = face.axis();
      if (face.isHigh() ? box.first(axis) + box.size(axis) < sizes[axis] : box.first(axis) > 0) {
        faces[2 * axis + (face.isHigh() ? 1 : 0)] = face;
      }
    }
  }

  /**
   * Writes the Dirichlet values into u. It works one plane of constant z at a time, since the end
   * of an x line shares a cache line with the start of the next.
   */
  public void fill(Function<Face, double[]> data, double[] u, Workers workers) {
    if (box.count() == u.length) {
      return;
    }
    double[][] g = new double[faces.length][];
    for (int side = 0; side < faces.length; side++) {
      Face face = faces[side];
      g[side] = face == null ? new double[0] : data.apply(face);
    }
    workers.forEach(
        sizes[2],
        (k, worker) -> {
          for (int j = 0; j < sizes[1]; j++) {
            fillLine(j, k, g, u);
          }
        });
  }

  private void fillLine(int j, int k, double[][] g, double[] u) {
    int nx = sizes[0];
    int start = nx * (j + sizes[1] * k);
    int ySide = side(1, j);
    int zSide = side(2, k);
    int walls = 0;
    if (ySide >= 0) {
      System.arraycopy(g[ySide], nx * k, u, start, nx);
      walls++;
    }
    if (zSide >= 0 && walls++ == 0) {
      System.arraycopy(g[zSide], nx * j, u, start, nx);
    } else if (zSide >= 0) {
      for (int i = 0; i < nx; i++) {
        u[start + i] += (g[zSide][nx * j + i] - u[start + i]) / 2;
      }
    }
    for (int xSide = 0; xSide < 2; xSide++) {
      if (faces[xSide] != null) {
        int end = start + xSide * (nx - 1);
        double value = g[xSide][j + sizes[1] * k];
        u[end] = walls == 0 ? value : u[end] + (value - u[end]) / (walls + 1);
      }
    }
  }

  /** Which of the faces an index along an axis lies on, or −1. */
  private int side(int axis, int index) {
    int side = index == 0 ? 2 * axis : index == sizes[axis] - 1 ? 2 * axis + 1 : -1;
    return side >= 0 && faces[side] != null ? side : -1;
  }
}
